#include "io/text/xml.hpp"

#include <expat.h>

#include <exception>
#include <memory>

namespace paretio {
namespace {

constexpr std::size_t kDeepestElement = 100;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

struct XmlReading {
  /// No exception may pass through Expat's C code.
  static void guarded(void* self, const auto& step) {
    XmlReading& own = *static_cast<XmlReading*>(self);
    try {
      if (!own.failure && own.depth <= kDeepestElement) step(own);
    } catch (...) {
      own.failure = std::current_exception();
    }
    if (own.failure || own.depth > kDeepestElement) XML_StopParser(own.parser, XML_FALSE);
  }

  const XmlHandlers& handlers;
  XML_Parser parser;
  std::string text = {};
  std::size_t depth = 0;
  std::exception_ptr failure = {};
};

}  // namespace

std::string_view XmlElement::operator[](std::string_view attribute) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == attribute) return pair[1];
  }
  return {};
}

bool XmlElement::is_set(std::string_view attribute) const {
  return (*this)[attribute] == "1" || (*this)[attribute] == "true";
}

Place XmlElement::place() const {
  return {XML_GetCurrentLineNumber(parser), XML_GetCurrentColumnNumber(parser) + 1};
}

bool read_xml(const std::function<std::string_view()>& next, const XmlHandlers& handlers,
              const char* encoding) {
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(encoding),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  XmlReading reading{handlers, parser.get()};
  XML_SetUserData(parser.get(), &reading);
  XML_SetStartElementHandler(parser.get(), [](void* self, const char* name, const char** attributes) {
    XmlReading::guarded(self, [&](XmlReading& own) {
      ++own.depth;
      own.text.clear();
      own.handlers.start({without_prefix(name), attributes, own.parser});
    });
  });
  XML_SetEndElementHandler(parser.get(), [](void* self, const char* name) {
    XmlReading::guarded(self, [&](XmlReading& own) {
      --own.depth;
      if (own.handlers.end) own.handlers.end(without_prefix(name), own.text);
      own.text.clear();
    });
  });
  XML_SetCharacterDataHandler(parser.get(), [](void* self, const char* text, int length) {
    XmlReading::guarded(self,
                        [&](XmlReading& own) { own.text.append(text, static_cast<std::size_t>(length)); });
  });
  // No format that is read has a document type, so no entity is ever expanded or fetched.
  XML_SetStartDoctypeDeclHandler(parser.get(), [](void* self, const char*, const char*, const char*, int) {
    XML_StopParser(static_cast<XmlReading*>(self)->parser, XML_FALSE);
  });
  while (true) {
    const std::string_view chunk = next();
    const XML_Status status =
        XML_Parse(parser.get(), chunk.data(), static_cast<int>(chunk.size()), chunk.empty() ? 1 : 0);
    if (reading.failure) std::rethrow_exception(reading.failure);
    if (status != XML_STATUS_OK || chunk.empty()) return status == XML_STATUS_OK;
  }
}

}  // namespace paretio
