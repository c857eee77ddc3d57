// Numbers as spreadsheets show them: grouped digits, either decimal mark, currencies, percent signs and
// brackets.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "paretio/number.hpp"

namespace paretio {

/// Text such as "1,234" is a number under both conventions, and another under each.
struct CellNumber {
  std::optional<Rational> with_point;
  std::optional<Rational> with_comma;
  std::string unit;  // A currency, "%", or nothing. A percent sign has divided the values by 100.

  /// '.' or ',' where only that decimal mark makes it a number, and else 0.
  char mark() const {
    if (with_point.has_value() == with_comma.has_value()) return 0;
    return with_point ? '.' : ',';
  }
};

CellNumber read_cell_number(std::string_view cell);

}  // namespace paretio
