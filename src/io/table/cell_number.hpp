// Numbers as spreadsheets show them: grouped digits, either decimal mark, currencies, percent signs and
// brackets.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/table/sheet.hpp"
#include "paretio/number.hpp"

namespace paretio {

/// Text such as "1,234" is a number under both conventions, and another under each.
struct CellNumber {
  std::optional<Rational> with_point;
  std::optional<Rational> with_comma;
  std::string unit;  // A currency, "%", or nothing. A percent sign has divided the values by 100.
};

/// The same as unsigned plain decimals, each empty where it is no number. It costs no arithmetic.
struct CellDigits {
  std::string with_point = {};
  std::string with_comma = {};
  std::string_view unit = {};
  bool is_negative = false;

  bool is_number() const { return !with_point.empty() || !with_comma.empty(); }
  /// '.' or ',' where only that decimal mark makes it a number, and else 0.
  char mark() const {
    if (with_point.empty() == with_comma.empty()) return 0;
    return with_comma.empty() ? '.' : ',';
  }
};

CellNumber read_cell_number(std::string_view cell);
CellDigits read_cell_digits(std::string_view cell);
/// A number that a workbook stores is the same under both conventions.
CellNumber read_cell_number(const Cell& cell);
CellDigits read_cell_digits(const Cell& cell);
inline bool is_number(std::string_view cell) { return read_cell_digits(cell).is_number(); }

}  // namespace paretio
