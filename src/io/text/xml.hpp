// XML as a stream of elements. No other file sees Expat.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "paretio/model.hpp"

struct XML_ParserStruct;  // NOLINT(readability-identifier-naming): Expat's name.

namespace paretio {

/// The start of an XML element. Names are given without their prefixes, which differ between writers.
struct XmlElement {
  std::string_view name;
  const char** attributes;  // Names and values by turns, up to a null.
  XML_ParserStruct* parser;

  /// Empty where it is missing.
  std::string_view operator[](std::string_view attribute) const;
  bool is_set(std::string_view attribute) const;
  Place place() const;
};

struct XmlHandlers {
  std::function<void(const XmlElement&)> start;
  /// Gets the element's name, and its text since the last start or end of any element.
  std::function<void(std::string_view, const std::string&)> end = {};
};

/// `next` gives the text piece by piece, and then an empty one. An encoding overrides the one that the text
/// declares. False where the text is not well formed.
bool read_xml(const std::function<std::string_view()>& next, const XmlHandlers& handlers,
              const char* encoding = nullptr);

}  // namespace paretio
