// The names and values in the text of a solution, before they mean anything.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "paretio/model.hpp"

namespace paretio {

struct Field {
  std::string text;
  Place place;
  bool before_equals = false;
};
using Fields = std::vector<Field>;

/// The lines that hold any field. Blanks and "=,;:" separate fields, except in quotes and in brackets.
/// A field that starts with "# " or a backslash starts a comment.
std::vector<Fields> split_fields(std::string_view text);

/// The name and the value of each member of the one "x" in a JSON answer, or else of the outermost object.
std::vector<Fields> json_fields(std::string_view text, const std::string& source);

bool looks_like_a_number(std::string_view text);

}  // namespace paretio
