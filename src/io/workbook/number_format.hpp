// What a cell's number format says about its meaning (ECMA-376, part 1, 18.8.30 and 18.8.31).
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace paretio {

struct NumberFormat {
  enum class Kind { plain, percent, date };  // Times of day and durations count as dates.

  Kind kind = Kind::plain;
  std::string currency = {};  // The text of [$...], with its language, such as "kr-41D".
  std::string literal = {};   // What else it shows beside the digits, which may be a currency too.
};

NumberFormat built_in_format(std::size_t id);
NumberFormat format_of_code(std::string_view code);

/// A stored number as the text of a cell, such as "2.2", "5%" or "2030-01-31". Nothing where it is no
/// number. A cell holds a double, so its value is the shortest decimal that gives this double: Excel writes
/// the 2.2 that somebody typed as 2.2000000000000002.
std::optional<std::string> stored_text(std::string_view value, const NumberFormat& format,
                                       bool counts_from_1904);

}  // namespace paretio
