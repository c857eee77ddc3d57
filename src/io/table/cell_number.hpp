// Numbers as spreadsheets show them: grouped digits, either decimal mark, currencies, percent signs and
// brackets.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "io/table/sheet.hpp"
#include "io/workbook/number_format.hpp"

namespace paretio {

/// Text such as "1,234" is a number under both conventions, and another under each. The two are unsigned
/// plain decimals, each empty where it is no number.
struct CellDigits {
  std::string with_point = {};
  std::string with_comma = {};
  std::string unit = {};  // A currency, "%", or nothing.
  bool is_negative = false;

  bool is_number() const { return !with_point.empty() || !with_comma.empty(); }
  /// '.' or ',' where only that decimal mark makes it a number, and else 0.
  char mark() const {
    if (with_point.empty() == with_comma.empty()) return 0;
    return with_comma.empty() ? '.' : ',';
  }
};

CellDigits read_cell_digits(std::string_view cell);
/// A number that a workbook stores is the same under both conventions.
CellDigits read_cell_digits(const Cell& cell);
inline bool is_number(std::string_view cell) { return read_cell_digits(cell).is_number(); }
inline bool is_text(std::string_view cell) { return !cell.empty() && !is_number(cell); }

/// The decimal mark of the column's first number that can have only one. 0 for none.
char proved_mark(std::span<const SheetRow> rows, std::size_t column);

// Each gives the currency's code where the spelling has only one, as "EUR" for "€", and else the spelling.
// The result is empty for no currency.

/// The whole word must be a currency.
std::string currency_named(std::string_view word);
/// The first one in a text such as "cost (k€)".
std::string currency_in(std::string_view text);
/// A sign that several currencies share keeps the format's language, as in "kr-41D".
std::string currency_of(const NumberFormat& format);

/// A sign without a language agrees with the same sign in any language.
bool is_same_currency(std::string_view one, std::string_view other);

}  // namespace paretio
