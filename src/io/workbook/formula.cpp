#include "io/workbook/formula.hpp"

#include <algorithm>
#include <cctype>
#include <optional>

#include "io/text/text.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

constexpr std::size_t kNoLine = std::string::npos;
constexpr std::size_t kLongestDefinition = 1000;

/// The line is kNoLine where the address has none, and the column is 0 where it is no address.
Place place_at(std::string_view address) {
  std::string plain(address);
  std::erase(plain, '$');
  const std::size_t letters = std::min(plain.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), plain.size());
  if (letters == 0 || letters > 3) return {kNoLine, 0};
  std::size_t column = 0;
  for (const char letter : plain.substr(0, letters))
    column = 26 * column + static_cast<std::size_t>(letter - 'A') + 1;
  return {to_index(plain.substr(letters)), column};
}

bool is_in_word(char byte) {
  return std::isalnum(byte & 0xFF) != 0 || (byte & 0x80) != 0 ||
         std::string_view("_.$:").find(byte) != std::string_view::npos;
}

/// Takes a text in quotes or in brackets, or a word, or else one sign.
std::string_view take_token(std::string_view& rest) {
  std::size_t end = 1;
  if (rest[0] == '"' || rest[0] == '\'') {
    // A quote inside stands twice.
    for (bool is_open = true; end < rest.size() && (is_open || rest[end] == rest[0]); ++end)
      is_open = is_open != (rest[end] == rest[0]);
  } else if (rest[0] == '[') {
    for (int depth = 1; end < rest.size() && depth > 0; ++end)
      depth += static_cast<int>(rest[end] == '[') - static_cast<int>(rest[end] == ']');
  } else if (is_in_word(rest[0])) {
    while (end < rest.size() && is_in_word(rest[end])) ++end;
  }
  return std::exchange(rest, rest.substr(end)).substr(0, end);
}

std::string sheet_named(std::string_view token) {
  if (!token.starts_with('\'')) return folded(token);
  std::string name;
  for (std::size_t at = 1; at + 1 < token.size(); at += token[at] == '\'' ? 2 : 1) name += token[at];
  return folded(name);
}

/// Nothing where the word is no reference.
std::optional<Reach> reach_of_reference(std::string_view word, Place cell) {
  const auto [first, last] = range_at(word);
  if (first.column == 0 || (first.line == kNoLine && word.find(':') == std::string_view::npos))
    return std::nullopt;
  if (first.line == cell.line && last.line == cell.line) return Reach::none;
  if (first.column <= cell.column && cell.column <= last.column) return Reach::own_column;
  return first.line != last.line || first.line == kNoLine ? Reach::other_columns : Reach::none;
}

/// As in Plans[cost]. A number in the brackets stands for another workbook.
bool is_whole_column(std::string_view brackets) {
  return !brackets.starts_with("[@") && brackets.find("#This Row") == std::string_view::npos &&
         to_index(brackets.substr(1, brackets.size() - 2)) == kNoLine;
}

Reach reach_of_text(std::string_view text, Place cell, const FormulaNames& names, bool follows_names) {
  Reach reach = Reach::none;
  for (std::string_view before; !text.empty() && reach != Reach::own_column;) {
    const std::string_view token = take_token(text);
    if (text.size() > 1 && text[0] == '!') {
      text.remove_prefix(1);
      if (sheet_named(token) != names.sheet) take_token(text);
    } else if (token.starts_with('[')) {
      const bool has_table = !before.empty() && is_in_word(before.back());
      if (is_whole_column(token) && (!has_table || names.tables.contains(folded(before))))
        reach = Reach::own_column;
    } else if (text.starts_with('(')) {
      // What these two functions take is known only by calculating them.
      if (token.ends_with("OFFSET") || token == "INDIRECT") reach = Reach::own_column;
    } else if (const std::optional<Reach> own = reach_of_reference(token, cell)) {
      reach = std::max(reach, *own);
    } else if (follows_names) {
      for (auto [name, end] = names.ranges.equal_range(folded(token)); name != end; ++name)
        reach = std::max(reach, reach_of_text(std::string_view(name->second).substr(0, kLongestDefinition),
                                              cell, names, false));
    }
    before = token;
  }
  return reach;
}

}  // namespace

std::pair<Place, Place> range_at(std::string_view range) {
  const std::size_t colon = range.find(':');
  return {place_at(range.substr(0, colon)), place_at(range.substr(colon + 1))};
}

Reach reach_of(std::string_view formula, Place cell, const FormulaNames& names) {
  const Reach reach = reach_of_text(formula, cell, names, true);
  const bool is_sum = (formula.starts_with("SUM(") || formula.starts_with("SUBTOTAL(")) &&
                      formula.find(')') + 1 == formula.size();
  return is_sum && reach == Reach::own_column ? Reach::column_sum : reach;
}

}  // namespace paretio
