#include "io/choice_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <set>
#include <span>

#include "exact/arithmetic.hpp"
#include "io/cell_number.hpp"
#include "io/text.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostRowsAboveHeader = 30;
constexpr std::size_t kMostCells = 10'000'000;
constexpr auto kTotals = std::to_array<std::string_view>({"total", "totals", "subtotal", "grand total", "sum",
                                                          "summe", "gesamt", "insgesamt", "totaal", "totale",
                                                          "somme", "suma", "summa", "average", "mean"});

bool mentions_phrase(std::string_view text, std::string_view phrase) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (has_phrase_at(text, at, phrase)) return true;
  }
  return false;
}

bool is_number(const Cell& cell) {
  const CellNumber number = read_cell_number(cell.text);
  return number.with_point || number.with_comma;
}

/// A title that is a number counts only in quotes.
bool is_mentioned(const Cell& title, const std::string& mentions) {
  if (!is_number(title)) return mentions_phrase(mentions, title.text);
  return std::ranges::any_of(std::string_view("'\"`]"), [&](char quote) {
    return mentions.find(title.text + quote) != std::string::npos;
  });
}

std::size_t find_header(const Sheet& sheet, const std::string& mentions) {
  std::size_t best = 0;
  std::pair<std::ptrdiff_t, std::ptrdiff_t> best_score;
  for (std::size_t at = 0; at < std::min(sheet.rows.size(), kMostRowsAboveHeader); ++at) {
    const auto is_title = [](const Cell& cell) { return !cell.text.empty() && !is_number(cell); };
    const auto is_used = [&](const Cell& cell) { return is_mentioned(cell, mentions); };
    const std::vector<Cell>& row = sheet.rows[at];
    const std::pair score(std::count_if(row.begin() + 1, row.end(), is_used),
                          std::count_if(row.begin() + 1, row.end(), is_title));
    if (score <= best_score) continue;
    best = at;
    best_score = score;
  }
  return best;
}

}  // namespace

bool has_phrase_at(std::string_view text, std::size_t at, std::string_view phrase) {
  const auto is_letter = [&](std::size_t place) {
    // Bytes from 0xE2 on start the signs of mathematics, not letters.
    return place < text.size() && (std::isalnum(static_cast<unsigned char>(text[place])) != 0 ||
                                   text[place] == '_' || (text[place] & 0xE0) == 0xC0);
  };
  return !phrase.empty() && lower_case(text.substr(at, phrase.size())) == lower_case(phrase) &&
         !is_letter(at + phrase.size()) &&
         (at == 0 || !is_letter(at - 1) || std::isdigit(static_cast<unsigned char>(text[at - 1])) != 0);
}

ChoiceTable::ChoiceTable(Sheet sheet, const std::string& mentions, char decimal_mark,
                         const std::string& source)
    : source_(source), separator_(sheet.separator), decimal_mark_(decimal_mark) {
  const std::size_t top = find_header(sheet, mentions);
  if (top + 1 >= sheet.rows.size())
    throw error_at(source, {}, "a table needs a header, and below it one row for each choice");
  header_ = std::move(sheet.rows[top]);
  if (header_.size() * sheet.rows.size() > kMostCells)
    throw error_at(source, {}, "a table may have at most 10,000,000 cells");
  for (const Cell& title : header_) is_used_.push_back(is_mentioned(title, mentions));
  const std::size_t narrowest = std::ranges::min(std::span(sheet.widths).subspan(top + 1));
  for (std::size_t at = top + 1; at < sheet.rows.size(); ++at) {
    std::vector<Cell>& row = rows_.emplace_back(std::move(sheet.rows[at]));
    if (sheet.widths[at] > std::max(sheet.widths[top], narrowest) && row.size() <= header_.size()) {
      throw error_at(source, row[0].place,
                     printable(fmt::format("this row has more cells than the header. If a name or a number "
                                           "in it holds '{}', put it in quotes",
                                           separator_)));
    }
    if (row.size() > header_.size()) {
      throw error_at(source, row.back().place,
                     printable(fmt::format("the cell '{}' has no title above it. If a name or a number in "
                                           "this row holds '{}', put it in quotes",
                                           row.back().text, separator_)));
    }
    while (row.size() < header_.size())
      row.push_back({"", {row.back().place.line, row.back().place.column + 1}});
  }
  check_names();
}

ModelError ChoiceTable::error(const Cell& cell, std::size_t column, const std::string& cause) const {
  return error_at(source_, cell.place,
                  printable(fmt::format("in column '{}', {}", header_[column].text, cause)));
}

void ChoiceTable::check_names() const {
  std::map<std::string_view, std::size_t> lines;
  for (const std::vector<Cell>& row : rows_) {
    const Cell& name = row[0];
    if (name.text.empty())
      throw error(name, 0, "this row has no name. Name it, or remove it if it holds totals");
    const std::string word = lower_case(name.text.substr(0, name.text.find_last_not_of(": ") + 1));
    if (std::ranges::count(kTotals, word) > 0)
      throw error(name, 0, fmt::format("'{}' is a row of totals, not a choice; remove it", name.text));
    const auto [entry, is_new] = lines.emplace(name.text, name.place.line);
    if (!is_new)
      throw error(name, 0,
                  fmt::format("'{}' already names the row on line {}; each row needs a name of its own",
                              name.text, entry->second));
  }
}

char ChoiceTable::mark_for(std::size_t column) const {
  if (decimal_mark_ != 0) return decimal_mark_;
  for (const std::vector<Cell>& row : rows_) {
    if (const char mark = read_cell_number(row[column].text).mark()) return mark;
  }
  std::set<char> marks;
  // A column that is not in use may hold lists or codes, so it can only confirm what the separator suggests.
  const char usual = separator_ == ';' ? ',' : '.';
  for (const std::vector<Cell>& row : rows_) {
    for (std::size_t other = 1; other < row.size(); ++other) {
      if (row[other].text.find_first_of(".,") == std::string::npos) continue;
      const char mark = read_cell_number(row[other].text).mark();
      if (mark != 0 && (is_used_[other] || (mark == usual && separator_ != '\t'))) marks.insert(mark);
    }
  }
  if (marks.size() == 1) return *marks.begin();
  // Between commas, "1.234" is what every program writes for a decimal.
  const auto has_comma = [&](const std::vector<Cell>& row) {
    return row[column].text.find(',') != std::string::npos;
  };
  return marks.empty() && separator_ == ',' && std::ranges::none_of(rows_, has_comma) ? '.' : '\0';
}

const std::vector<Rational>& ChoiceTable::numbers(std::size_t column) {
  if (const auto known = numbers_.find(column); known != numbers_.end()) return known->second;
  const char mark = mark_for(column);
  has_decimal_comma_ = has_decimal_comma_ || mark == ',';
  std::vector<Rational> values;
  std::optional<std::string> unit;
  for (const std::vector<Cell>& row : rows_) {
    const Cell& cell = row[column];
    const auto fault = [&](std::string_view cause) {
      return error(cell, column, fmt::format("the cell '{}' of row '{}' {}", cell.text, row[0].text, cause));
    };
    if (cell.text.empty())
      throw error(cell, column,
                  fmt::format("the cell of row '{}' is empty; write 0 if you mean that", row[0].text));
    const CellNumber number = read_cell_number(cell.text);
    if (!number.with_point && !number.with_comma) throw fault("is not a number");
    if (mark == 0 && number.with_point != number.with_comma) {
      throw fault(
          "may have a decimal mark or a thousands separator, and nothing tells which. Say --decimal point or "
          "--decimal comma");
    }
    const std::optional<Rational>& value = mark == ',' ? number.with_comma : number.with_point;
    if (!value)
      throw fault(
          fmt::format("does not fit the decimal {} of the other numbers", mark == ',' ? "comma" : "point"));
    values.push_back(*value);
    if (value->sign() == 0) continue;
    // A plain number may stand among amounts of money, but among percentages it could mean either.
    if (unit && *unit != number.unit &&
        (*unit == "%" || number.unit == "%" || (!unit->empty() && !number.unit.empty())))
      throw fault("has another unit than the cells above it");
    if (!unit || unit->empty()) unit = number.unit;
  }
  return numbers_[column] = std::move(values);
}

void ChoiceTable::refuse_totals() const {
  constexpr std::size_t kFewestParts = 3;
  constexpr std::size_t kLongestRun = 1000;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const Cell& name = rows_[row][0];
    const bool is_named_so =
        std::ranges::any_of(kTotals, [&](std::string_view word) { return mentions_phrase(name.text, word); });
    if (!is_named_so && ((row > 0 && row + 1 < rows_.size()) || rows_.size() <= kFewestParts)) continue;
    const auto adds_up = [&](const auto& column) {
      const std::vector<Rational>& values = column.second;
      // Cells that are shown rounded add up only nearly.
      const auto is_own = [&](const Rational& sum) {
        return sum != 0 && abs(sum - values[row]) * (is_named_so ? 20 : 1000) <= abs(sum);
      };
      Rational run;
      for (std::size_t parts = 1; is_named_so && parts <= std::min(row, kLongestRun); ++parts) {
        run += values[row - parts];
        if (parts > 1 && is_own(run)) return true;
      }
      return is_own(std::accumulate(values.begin(), values.end(), -values[row]));
    };
    // Without the name, one column that adds up may be chance.
    if (std::ranges::count_if(numbers_, adds_up) < (is_named_so ? 1 : 2)) continue;
    throw error(name, 0,
                fmt::format("'{}' adds up other rows, so it looks like a row of totals. Remove it; if it is "
                            "a choice, rename it and move it to the middle",
                            name.text));
  }
}

}  // namespace paretio
