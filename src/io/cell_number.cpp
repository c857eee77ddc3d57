#include "io/cell_number.hpp"

#include <algorithm>
#include <array>

#include "io/text.hpp"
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

std::optional<Rational> unsigned_value(std::string_view text, char mark) {
  const std::size_t end = std::min(text.find_first_of(std::string{mark, 'e', 'E'}), text.size());
  std::optional<std::string> digits = ungrouped(text.substr(0, end), mark == '.' ? ',' : '.');
  if (!digits || text.empty() || text.find('/') != std::string_view::npos ||
      text.substr(end).find(mark == '.' ? ',' : '.') != std::string_view::npos)
    return std::nullopt;
  digits->append(text.substr(end));
  std::ranges::replace(*digits, ',', '.');
  try {
    return Rational::parse(*digits);
  } catch (const ModelError&) {
    return std::nullopt;
  }
}

}  // namespace

CellNumber read_cell_number(std::string_view cell) {
  std::string plain(cell);
  for (const auto& [fancy, ascii] : {std::pair{"\u2019", "'"}, {"\u2013", "-"}, {"\u2009", " "}}) {
    for (std::size_t at = plain.find(fancy); at != std::string::npos; at = plain.find(fancy, at))
      plain.replace(at, 3, ascii);
  }
  std::string_view text = plain;
  CellNumber number;
  int signs = 0;
  bool is_negative = false;
  // The sign may stand outside the currency or inside it.
  for (int round = 0; round < 2; ++round) {
    const bool is_bracketed = text.starts_with('(') && take(text, ")", true) && take(text, "(", false);
    const bool has_minus = is_bracketed || take(text, "-", false) || take(text, "-", true);
    signs += has_minus || take(text, "+", false) ? 1 : 0;
    is_negative = is_negative || has_minus;
    for (const std::string_view unit : kUnits) {
      if (number.unit.empty() && (take(text, unit, true) || take(text, unit, false))) number.unit = unit;
    }
  }
  if (signs > 1) return number;
  // Accounting formats show zero as a currency and a dash.
  if (text.empty() && is_negative && !number.unit.empty()) text = "0";
  const Rational factor(is_negative ? -1 : 1, number.unit == "%" ? 100 : 1);
  if (const std::optional<Rational> value = unsigned_value(text, '.')) number.with_point = *value * factor;
  if (const std::optional<Rational> value = unsigned_value(text, ',')) number.with_comma = *value * factor;
  return number;
}

}  // namespace paretio
