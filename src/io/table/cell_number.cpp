#include "io/table/cell_number.hpp"

#include <algorithm>
#include <array>

#include "exact/decimal.hpp"
#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "paretio/error.hpp"

namespace paretio {
namespace {

constexpr auto kUnits = std::to_array<std::string_view>(
    {"%",      "US$",    "R$",      "$",   "\u20AC", "\u00A3", "\u00A5", "\u20B9", "\u20A9",
     "\u20BD", "\u20BA", "z\u0142", "kr.", "kr",     "EUR",    "USD",    "GBP",    "CHF",
     "JPY",    "CNY",    "INR",     "CAD", "AUD",    "SEK",    "NOK",    "DKK",    "PLN"});

bool take(std::string_view& text, std::string_view part, bool at_end) {
  if (!(at_end ? text.ends_with(part) : text.starts_with(part))) return false;
  text = trim(at_end ? text.substr(0, text.size() - part.size()) : text.substr(part.size()));
  return true;
}

bool is_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// The digits of a whole part whose groups are right: threes, or in India twos before the last three.
std::optional<std::string> ungrouped(std::string_view text, char other_mark) {
  const std::size_t first = text.find_first_not_of("0123456789");
  if (first == std::string_view::npos) return std::string(text);
  const char separator = text[first];
  if (first == 0 || first > 3 || text[0] == '0' ||
      (separator != other_mark && separator != ' ' && separator != '\''))
    return std::nullopt;
  std::string digits(text.substr(0, first));
  for (text.remove_prefix(first); !text.empty();) {
    const std::string_view group = text.substr(1, text.find(separator, 1) - 1);
    text.remove_prefix(group.size() + 1);
    if (!is_digits(group) || (group.size() != 3 && (group.size() != 2 || text.empty() || separator != ',')))
      return std::nullopt;
    digits += group;
  }
  return digits;
}

/// As a plain decimal; empty where it is no number with this mark.
std::string unsigned_decimal(std::string_view text, char mark) {
  const std::size_t end = std::min(text.find_first_of(std::string{mark, 'e', 'E'}), text.size());
  std::optional<std::string> digits = ungrouped(text.substr(0, end), mark == '.' ? ',' : '.');
  if (!digits || text.substr(end).find(mark == '.' ? ',' : '.') != std::string_view::npos) return {};
  digits->append(text.substr(end));
  std::ranges::replace(*digits, ',', '.');
  return decimal_length(*digits) == digits->size() ? *digits : std::string();
}

/// Takes the sign and the unit off both ends. False where there are several signs.
bool take_sign_and_unit(std::string_view& text, CellDigits& number) {
  int signs = 0;
  // The sign may stand outside the currency or inside it.
  for (int round = 0; round < 2; ++round) {
    const bool is_bracketed = text.starts_with('(') && take(text, ")", true) && take(text, "(", false);
    const bool has_minus = is_bracketed || take(text, "-", false) || take(text, "-", true);
    signs += has_minus || take(text, "+", false) ? 1 : 0;
    number.is_negative = number.is_negative || has_minus;
    for (const std::string_view unit : kUnits) {
      if (number.unit.empty() && (take(text, unit, true) || take(text, unit, false))) number.unit = unit;
    }
  }
  return signs <= 1;
}

}  // namespace

CellDigits read_cell_digits(std::string_view cell) {
  if (is_digits(cell)) return {std::string(cell), std::string(cell)};
  std::string plain(without_asterisks(cell));
  for (const auto& [fancy, ascii] : {std::pair{"\u2019", "'"}, {"\u2013", "-"}, {"\u2009", " "}}) {
    for (std::size_t at = plain.find(fancy); at != std::string::npos; at = plain.find(fancy, at))
      plain.replace(at, 3, ascii);
  }
  std::string_view text = plain;
  CellDigits number;
  const bool is_bare = text.find_first_not_of("0123456789.,") == std::string_view::npos;
  if (text.find_first_of("0123456789-(") == std::string_view::npos ||
      (!is_bare && !take_sign_and_unit(text, number)))
    return number;
  // Accounting formats show zero as a currency and a dash.
  if (text.empty() && number.is_negative && !number.unit.empty()) text = "0";
  number.with_point = unsigned_decimal(text, '.');
  number.with_comma = unsigned_decimal(text, ',');
  return number;
}

CellNumber read_cell_number(std::string_view cell) {
  const CellDigits digits = read_cell_digits(cell);
  const Rational factor(digits.is_negative ? -1 : 1, digits.unit == "%" ? 100 : 1);
  const auto value = [&](const std::string& decimal) -> std::optional<Rational> {
    if (decimal.empty()) return std::nullopt;
    try {
      return Rational::parse(decimal) * factor;
    } catch (const ModelError&) {
      return std::nullopt;
    }
  };
  return {value(digits.with_point), value(digits.with_comma), std::string(digits.unit)};
}

CellNumber read_cell_number(const Cell& cell) {
  CellNumber number = read_cell_number(cell.text);
  if (cell.is_stored_number) number.with_comma = number.with_point;
  return number;
}

CellDigits read_cell_digits(const Cell& cell) {
  CellDigits digits = read_cell_digits(cell.text);
  if (cell.is_stored_number) digits.with_comma = digits.with_point;
  return digits;
}

}  // namespace paretio
