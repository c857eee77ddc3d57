#include "io/table/sheet.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostColumns = 100'000;
constexpr std::size_t kSampleBytes = 1'000'000;

class Splitter {
 public:
  Splitter(std::string_view text, char separator, std::size_t line, bool has_bare_numbers)
      : rest_(text), separator_(separator), line_(line), has_bare_numbers_(has_bare_numbers) {}

  bool at_end() const { return rest_.empty(); }
  std::size_t line() const { return line_; }
  const std::optional<Place>& open_quote() const { return open_quote_; }

  /// Stops inside a row that is too wide.
  SheetRow row() {
    SheetRow row;
    row.cells.reserve(last_size_);
    for (bool goes_on = true; goes_on && row.width <= kMostColumns;) {
      const Place place{line_, ++row.width};
      const bool is_number = has_bare_numbers_ && !rest_.starts_with('"');
      std::string text = quoted(place);
      const auto end = static_cast<std::size_t>(
          std::ranges::find_if(rest_, [&](char byte) { return byte == separator_ || byte == '\n'; }) -
          rest_.begin());
      text = squeezed(text.append(rest_.substr(0, end)));
      while (!text.empty() && row.cells.size() + 1 < row.width)
        row.cells.push_back({"", {place.line, row.cells.size() + 1}});
      if (!text.empty())
        row.cells.push_back({std::move(text), place, is_number ? Cell::Kind::number : Cell::Kind::text});
      goes_on = end < rest_.size() && rest_[end] == separator_;
      rest_.remove_prefix(std::min(end + 1, rest_.size()));
    }
    ++line_;
    last_size_ = row.cells.size();
    return row;
  }

 private:
  /// Takes the part in quotes, if the cell starts with one.
  std::string quoted(Place place) {
    const std::size_t start = rest_.find_first_not_of(' ');
    std::string text;
    if (start == std::string_view::npos || rest_[start] != '"') return text;
    for (rest_.remove_prefix(start); rest_.starts_with('"');) {
      const std::size_t end = rest_.find('"', 1);
      if (end == std::string_view::npos) open_quote_ = place;
      text.append(rest_.substr(1, end - 1));
      rest_.remove_prefix(end == std::string_view::npos ? rest_.size() : end + 1);
      if (rest_.starts_with('"')) text += '"';
    }
    line_ += static_cast<std::size_t>(std::ranges::count(text, '\n'));
    return text;
  }

  std::string_view rest_;
  char separator_;
  std::size_t line_;
  bool has_bare_numbers_;
  std::size_t last_size_ = 0;
  std::optional<Place> open_quote_;
};

/// The one that gives most rows the same number of cells. A decimal comma is in many rows too, so it loses a
/// tie. Notes have no say.
char guess_separator(std::string_view text) {
  std::pair<std::size_t, char> best{0, ','};
  for (const char separator : {'\t', ';', '|', ','}) {
    std::map<std::size_t, std::size_t> rows_by_width;
    Splitter splitter(text.substr(0, kSampleBytes), separator, 1, false);
    for (std::size_t count = 0; count < kSampleRows && !splitter.at_end(); ++count) {
      const SheetRow row = splitter.row();
      const bool is_note = count > 0 && (starts_as_note(row.text(0)) || !leading_mark(row.text(0)).empty());
      if (row.width < 2 || row.cells.empty() || is_note) continue;
      if (++rows_by_width[row.width] > best.first) best = {rows_by_width[row.width], separator};
    }
  }
  return best.second;
}

}  // namespace

Sheet read_sheet(std::string_view text, const std::string& source, bool is_data_frame) {
  // Excel's way to name the separator.
  const bool is_told = text.size() > 5 && lower_case(text.substr(0, 4)) == "sep=" && text[5] == '\n';
  Sheet sheet{source};
  if (!is_data_frame) sheet.separator = is_told ? text[4] : guess_separator(text);
  Splitter splitter(text.substr(is_told ? 6 : 0), sheet.separator, is_told ? 2 : 1, is_data_frame);
  for (std::size_t number = 1, cells = 0; !splitter.at_end(); ++number) {
    const Place place{splitter.line(), 1};
    SheetRow row = splitter.row();
    row.number = number;
    cells += row.width;
    if (row.width > kMostColumns) throw error_at(source, place, "a row may have at most 100,000 cells");
    if (cells > kMostCells) throw error_at(source, place, kTooManyCells);
    if (!row.cells.empty()) sheet.rows.push_back(std::move(row));
  }
  if (splitter.open_quote())
    throw error_at(source, *splitter.open_quote(), "the quote that starts this cell never ends");
  finish_rows(sheet);
  return sheet;
}

void finish_rows(Sheet& sheet) {
  std::ptrdiff_t margin = kMostCells;
  std::size_t last_number = 0;
  for (SheetRow& row : sheet.rows) {
    row.follows_gap = std::exchange(last_number, row.number) + 1 < row.number;
    const auto first = std::ranges::find_if(row.cells, [](const Cell& cell) { return !cell.text.empty(); });
    margin = std::min(margin, first - row.cells.begin());
  }
  for (SheetRow& row : sheet.rows) row.cells.erase(row.cells.begin(), row.cells.begin() + margin);
}

}  // namespace paretio
