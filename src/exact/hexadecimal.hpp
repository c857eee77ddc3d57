// Integers in base 16, which takes linear time where decimal digits do not.
#pragma once

#include <string>

#include "paretio/number.hpp"

namespace paretio {

/// With a sign if it is negative, and no prefix.
std::string to_hexadecimal(const Integer& value);
/// Needs such a text.
Integer from_hexadecimal(const std::string& text);

}  // namespace paretio
