#include "io/table/table_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "io/table/cell_number.hpp"
#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Cells = std::vector<Cell>;

constexpr std::size_t kMostRowsAboveHeader = 30;
constexpr std::size_t kRowsToGuessFrom = 200;
constexpr std::size_t kMostCells = 10'000'000;

bool is_text(const Cell& cell) { return !cell.text.empty() && !is_number(cell.text); }

/// Whether the row has a number, a yes or a no in this column, with or without a footnote mark.
bool has_value(const Cells& row, std::size_t column) {
  if (column >= row.size()) return false;
  const std::string_view text = row[column].text;
  return is_number(text) || yes_or_no(text).has_value() ||
         is_number(trim(text.substr(0, text.size() - trailing_mark(text).size())));
}

/// The first text of a row, for want of its name.
const Cell& label_of(const Cells& row) {
  const auto cell = std::ranges::find_if(row, is_text);
  return cell == row.end() ? row.back() : *cell;
}

std::size_t word_count(const Cell& cell) {
  return static_cast<std::size_t>(std::ranges::count(cell.text, ' ')) + 1;
}

/// Tells notes and headings from choices, among the rows below the header.
class NoteFinder {
 public:
  enum class Kind { choice, note, doubtful };

  NoteFinder(const Sheet& sheet, std::size_t top, const std::vector<bool>& is_used)
      : sheet_(sheet), top_(top) {
    const auto sample =
        std::span(sheet.rows).subspan(top + 1).first(std::min(kRowsToGuessFrom, sheet.rows.size() - top - 1));
    std::vector<std::size_t> with_values;
    for (std::size_t column = 0; column < is_used.size(); ++column) {
      const auto is_filled = [&](const Cells& row) {
        return column < row.size() && !row[column].text.empty();
      };
      const auto values =
          std::ranges::count_if(sample, [&](const Cells& row) { return has_value(row, column); });
      if (values == 0 || 2 * values < std::ranges::count_if(sample, is_filled)) continue;
      if (column > 0) with_values.push_back(column);
      if (is_used[column]) needed_.push_back(column);
    }
    needs_all_ = !needed_.empty();
    if (!needs_all_) needed_ = with_values;
    for (const Cells& row : sample) {
      if (is_complete(row)) longest_name_ = std::max(longest_name_, word_count(label_of(row)));
    }
  }

  /// One for each row of the sheet.
  std::vector<Kind> kinds() const {
    std::vector<Kind> kinds(sheet_.rows.size(), Kind::choice);
    std::size_t end = kinds.size();
    while (end > top_ + 1 && !is_complete(sheet_.rows[end - 1])) --end;
    if (end == top_ + 1) return kinds;
    bool is_apart = false;
    bool is_below_heading = false;
    for (std::size_t at = end; at < kinds.size(); ++at) {
      const Cells& row = sheet_.rows[at];
      const Cell& label = label_of(row);
      is_apart = is_apart || sheet_.follows_gap[at];
      if (has_any_value(row) && (mentions_total(label.text) || !is_text(label))) continue;
      if (starts_as_note(label.text) || is_below_heading) {
        // An asterisk may as well mark a choice whose numbers are still to come.
        kinds[at] = has_any_value(row) || (!is_apart && !is_sentence(label)) ? Kind::doubtful : Kind::note;
        is_below_heading = is_below_heading || label.text.ends_with(':');
      } else if (is_apart || (!has_any_value(row) && is_sentence(label))) {
        kinds[at] = Kind::doubtful;
      }
      is_apart = is_apart || kinds[at] != Kind::choice;
    }
    mark_headings(kinds, end);
    return kinds;
  }

 private:
  bool has_any_value(const Cells& row) const {
    return std::ranges::any_of(needed_, [&](std::size_t column) { return has_value(row, column); });
  }

  bool is_complete(const Cells& row) const {
    if (!needs_all_) return needed_.empty() || has_any_value(row);
    return std::ranges::all_of(needed_, [&](std::size_t column) { return has_value(row, column); });
  }

  bool is_sentence(const Cell& cell) const {
    return word_count(cell) > longest_name_ || cell.text.find_first_not_of("-=_`") == std::string::npos ||
           cell.text.find(':') != std::string::npos || (word_count(cell) > 2 && cell.text.ends_with('.'));
  }

  /// A lone text that opens a block of rows, units below the titles, and the header where it is repeated.
  void mark_headings(std::vector<Kind>& kinds, std::size_t end) const {
    const auto is_lone_text = [&](std::size_t at) {
      const Cells& row = sheet_.rows[at];
      return needs_all_ && std::ranges::count(row, "", &Cell::text) + 1 == std::ssize(row) &&
             is_text(row.back()) && !sheet_.follows_gap[at + 1];
    };
    bool has_headings = false;
    for (std::size_t at = end - 1; at > top_; --at) {
      if (std::ranges::equal(sheet_.rows[at], sheet_.rows[top_], {}, &Cell::text, &Cell::text)) {
        kinds[at] = Kind::note;
      } else if (at + 1 < end && (sheet_.follows_gap[at] || (at == top_ + 1 && has_headings)) &&
                 is_lone_text(at)) {
        kinds[at] = Kind::doubtful;
        has_headings = true;
      }
    }
    const Cells& first = sheet_.rows[top_ + 1];
    const bool has_no_name = first[0].text.empty() && std::ranges::none_of(first, is_number, &Cell::text);
    const auto has_text = [&](std::size_t column) { return column < first.size() && is_text(first[column]); };
    if (needs_all_ && has_no_name && !has_any_value(first) && std::ranges::any_of(needed_, has_text))
      kinds[top_ + 1] = Kind::doubtful;
  }

  const Sheet& sheet_;
  std::size_t top_;
  std::vector<std::size_t> needed_;  // The columns of numbers in use or, where none is, all of them.
  bool needs_all_ = false;
  std::size_t longest_name_ = 2;  // In words.
};

/// The number of columns. The last ones may lack titles where every line has as many cells as the header's.
std::size_t checked_width(const Sheet& sheet, std::size_t top, const std::vector<std::size_t>& choices,
                          const std::string& source) {
  const bool is_even =
      std::ranges::all_of(choices, [&](std::size_t at) { return sheet.widths[at] == sheet.widths[top]; });
  std::size_t width = sheet.rows[top].size();
  std::size_t narrowest = kMostCells;
  for (const std::size_t at : choices) narrowest = std::min(narrowest, sheet.widths[at]);
  for (const std::size_t at : choices) {
    const Cells& row = sheet.rows[at];
    if (is_even) width = std::max(width, row.size());
    if (row.size() > width) {
      throw error_at(source, row.back().place,
                     printable(fmt::format("the cell '{}' has no title above it. If a name or a number in "
                                           "this row holds '{}', put it in quotes",
                                           row.back().text, sheet.separator)));
    }
    if (sheet.widths[at] > std::max(sheet.widths[top], narrowest)) {
      throw error_at(source, row[0].place,
                     printable(fmt::format("this row has more cells than the header. If a name or a number "
                                           "in it holds '{}', put it in quotes",
                                           sheet.separator)));
    }
  }
  return width;
}

}  // namespace

bool is_mentioned(const Cell& title, const std::string& mentions) {
  if (!is_number(title.text)) return mentions_phrase(mentions, without_asterisks(title.text));
  return std::ranges::any_of(std::string_view("'\"`]"), [&](char quote) {
    return mentions.find(title.text + quote) != std::string::npos;
  });
}

std::size_t find_header(const Sheet& sheet, const std::string& mentions) {
  std::size_t best = 0;
  std::pair<std::size_t, std::ptrdiff_t> best_score;
  for (std::size_t at = 0; at < std::min(sheet.rows.size(), kMostRowsAboveHeader); ++at) {
    const Cells& row = sheet.rows[at];
    const bool has_numbers = std::ranges::any_of(row, is_number, &Cell::text);
    std::pair<std::size_t, std::ptrdiff_t> score(0, std::count_if(row.begin() + 1, row.end(), is_text));
    for (std::size_t column = 1; column < row.size(); ++column) {
      // A question mentions the names of rows too. They stand beside numbers, but not above them.
      const bool may_name_row = at > 0 && has_numbers && is_text(row[column]) &&
                                (at + 1 == sheet.rows.size() || !has_value(sheet.rows[at + 1], column));
      if (!may_name_row && is_mentioned(row[column], mentions)) ++score.first;
    }
    if (score <= best_score) continue;
    best = at;
    best_score = score;
  }
  return best;
}

TableLayout find_layout(Sheet sheet, const std::string& mentions, const std::string& source,
                        std::vector<std::string>& warnings) {
  const std::size_t top = find_header(sheet, mentions);
  if (top + 1 >= sheet.rows.size())
    throw error_at(source, {}, "a table needs a header, and below it one row for each choice");
  TableLayout layout{sheet.rows[top], {}, {}, {}, {}};
  if (layout.header.size() * sheet.rows.size() > kMostCells)
    throw error_at(source, {}, "a table may have at most 10,000,000 cells");
  for (const Cell& title : layout.header) layout.is_used.push_back(is_mentioned(title, mentions));

  const std::vector<NoteFinder::Kind> kinds = NoteFinder(sheet, top, layout.is_used).kinds();
  std::vector<std::size_t> choices;
  std::vector<std::string> doubtful;
  Place first_doubt;
  for (std::size_t at = top + 1; at < kinds.size(); ++at) {
    if (kinds[at] == NoteFinder::Kind::choice) {
      choices.push_back(at);
      continue;
    }
    const Cell& label = label_of(sheet.rows[at]);
    if (const std::string_view mark = leading_mark(label.text); !mark.empty())
      layout.note_marks.emplace_back(mark);
    if (kinds[at] == NoteFinder::Kind::note) continue;
    if (doubtful.empty()) first_doubt = label.place;
    doubtful.push_back(label.text);
  }
  if (choices.empty()) throw error_at(source, {}, "a table needs one row for each choice below its header");
  if (!doubtful.empty()) {
    const std::string cause =
        fmt::format("left out as notes, for lack of numbers: {}. To make a row a choice, fill in its cells",
                    quoted_list(doubtful));
    warnings.emplace_back(error_at(source, first_doubt, printable(cause)).what());
  }
  layout.header.resize(checked_width(sheet, top, choices, source), Cell{"", layout.header.back().place});
  layout.is_used.resize(layout.header.size());

  // Where an empty row follows every row, it sets nothing apart.
  const bool is_double_spaced =
      std::ranges::all_of(choices, [&](std::size_t at) { return sheet.follows_gap[at]; });
  for (const std::size_t at : choices) {
    layout.follows_gap.push_back(!is_double_spaced && !layout.rows.empty() &&
                                 (sheet.follows_gap[at] || kinds[at - 1] != NoteFinder::Kind::choice));
    Cells& row = layout.rows.emplace_back(std::move(sheet.rows[at]));
    while (row.size() < layout.header.size())
      row.push_back({"", {row.back().place.line, row.back().place.column + 1}});
  }
  return layout;
}

std::vector<std::size_t> possible_footers(const TableLayout& layout, std::size_t name_column) {
  const std::vector<Cells>& rows = layout.rows;
  const auto first_block =
      static_cast<std::size_t>(std::ranges::find(layout.follows_gap, true) - layout.follows_gap.begin());
  std::vector<bool> is_filled(layout.header.size(), true);
  for (const Cells& row : std::span(rows).first(first_block)) {
    for (std::size_t column = 0; column < row.size(); ++column)
      is_filled[column] = is_filled[column] && !row[column].text.empty();
  }
  const auto is_unlike_a_choice = [&](const Cells& row) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (is_filled[column] && row[column].text.empty()) return true;
    }
    return row[name_column].text.ends_with(':') || mentions_footer(row[name_column].text);
  };
  // A footer is one or more blocks at the end, each short or with a row that is unlike the choices.
  std::size_t footer = rows.size();
  for (std::size_t start = rows.size() - 1; start >= first_block; --start) {
    if (!layout.follows_gap[start]) continue;
    const auto block = std::span(rows).subspan(start, footer - start);
    const bool is_short = block.size() == 1 || (block.size() < first_block && block.size() <= 3);
    if (!is_short && std::ranges::none_of(block, is_unlike_a_choice)) break;
    footer = start;
  }
  std::vector<std::size_t> footers;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (row >= footer || is_footer_label(rows[row][name_column].text)) footers.push_back(row);
  }
  return footers;
}

std::string quoted_list(const std::vector<std::string>& texts) {
  constexpr std::size_t kMostShown = 8;
  std::string list;
  for (std::size_t at = 0; at < std::min(texts.size(), kMostShown); ++at) {
    if (at > 0) list += at + 1 == texts.size() ? " and " : ", ";
    list += fmt::format("'{}'", texts[at]);
  }
  return texts.size() > kMostShown ? fmt::format("{} and {} more", list, texts.size() - kMostShown) : list;
}

}  // namespace paretio
