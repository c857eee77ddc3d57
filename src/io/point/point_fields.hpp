// The names and values in the text of a solution, before they mean anything.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/model.hpp"

namespace paretio {

inline constexpr std::string_view kFieldSeparators = " \t=,;:";

struct Field {
  std::string text;
  Place place;
  bool before_equals = false;
};
using Fields = std::vector<Field>;

/// The lines that hold any field. Blanks and "=,;:" separate fields, except in quotes and in brackets.
/// A field that starts with "# " or a backslash starts a comment. `own_name` gives the length of a name with
/// separators in it that starts some text, or 0.
std::vector<Fields> split_fields(std::string_view text,
                                 const std::function<std::size_t(std::string_view)>& own_name);

bool looks_like_a_number(std::string_view text);

}  // namespace paretio
