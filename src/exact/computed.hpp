// Numbers that a program computed in floating point, such as 0.30000000000000004 for 0.3.
//
// A number with a fractional part and 15 to 17 significant digits stands for the decimal of at most 12 digits
// next to it, or else for the fraction next to it with a denominator up to 1,000 and a numerator under 10^9.
// "Next to" is within 1e-15 of its size, or within half a unit of its last digit. At most one number of each
// kind lies so near.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "paretio/number.hpp"

namespace paretio {

/// The number that a decimal text stands for, where that differs from `value`, which is what the text says.
std::optional<Rational> short_number(std::string_view text, const Rational& value);

/// A decimal that stands for the value: its own digits, with zeros at the end where they would be taken for a
/// shorter number, or 17 digits of a short fraction. Empty for any other fraction.
std::optional<std::string> decimal_meaning(const Rational& value);

}  // namespace paretio
