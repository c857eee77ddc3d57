#include "io/table/cell_number.hpp"

#include <algorithm>
#include <optional>

#include "exact/decimal.hpp"
#include "io/table/currencies.hpp"
#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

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

/// Takes the unit off either end. It reaches up to a digit, a sign or a bracket.
void take_unit(std::string_view& text, std::string& unit) {
  constexpr std::string_view kAroundUnits = "0123456789-+()";
  for (const bool at_end : {true, false}) {
    const std::string_view word = trim(at_end ? text.substr(text.find_last_of(kAroundUnits) + 1)
                                              : text.substr(0, text.find_first_of(kAroundUnits)));
    // The point of "$.50" is a decimal one, and that of "kr.50" ends the word.
    const bool has_point =
        !at_end && word.ends_with('.') &&
        (word.ends_with(" .") || word.ends_with("$.") || !is_letter(first_character(word).code));
    const std::string_view own = trim(word.substr(0, word.size() - (has_point ? 1 : 0)));
    if (!unit.empty() || own.empty()) continue;
    unit = own == "%" ? "%" : currency_named(own);
    if (!unit.empty()) take(text, own, at_end);
  }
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
    take_unit(text, number.unit);
  }
  return signs <= 1;
}

}  // namespace

CellDigits read_cell_digits(std::string_view cell) {
  if (is_digits(cell)) return {std::string(cell), std::string(cell)};
  if (cell.find_first_of("0123456789-\u2013") == std::string_view::npos) return {};
  std::string plain(without_asterisks(cell));
  for (const auto& [fancy, ascii] : {std::pair{"\u2019", "'"}, {"\u2013", "-"}, {"\u2009", " "}})
    replace_all(plain, fancy, ascii);
  std::string_view text = plain;
  CellDigits number;
  const bool is_bare = text.find_first_not_of("0123456789.,") == std::string_view::npos;
  if (text.find_first_of("0123456789-") == std::string_view::npos ||
      (!is_bare && !take_sign_and_unit(text, number)))
    return number;
  // Accounting formats show zero as a currency and a dash.
  if (text.empty() && number.is_negative && !number.unit.empty()) text = "0";
  number.with_point = unsigned_decimal(text, '.');
  number.with_comma = unsigned_decimal(text, ',');
  return number;
}

CellDigits read_cell_digits(const Cell& cell) {
  CellDigits digits = read_cell_digits(cell.text);
  if (cell.kind == Cell::Kind::number) digits.with_comma = digits.with_point;
  return digits;
}

char proved_mark(std::span<const SheetRow> rows, std::size_t column) {
  for (const SheetRow& row : rows) {
    if (row.text(column).find_first_of(".,") == std::string_view::npos ||
        row.cells[column].kind != Cell::Kind::text)
      continue;
    if (const char mark = read_cell_digits(row.cells[column]).mark()) return mark;
  }
  return 0;
}

}  // namespace paretio
