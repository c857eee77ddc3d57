#include "io/table/table_layout.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "io/table/row_roles.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using RowList = std::span<const SheetRow* const>;

constexpr std::size_t kLongestAdvice = 50;  // In names or in ranges.

std::size_t count_distinct(RowList rows, std::size_t column) {
  std::unordered_set<std::string_view> seen(rows.size());
  for (const SheetRow* row : rows) seen.insert(row->text(column));
  seen.erase("");
  return seen.size();
}

/// Whether the first column has no title and counts the rows, from 0 or from 1.
bool starts_with_index(RowList rows, const std::vector<TableColumn>& columns) {
  if (rows.empty() || !columns[0].title.text.empty()) return false;
  std::size_t next = rows[0]->text(0) == "0" ? 0 : 1;
  return std::ranges::all_of(rows,
                             [&](const SheetRow* row) { return row->text(0) == std::to_string(next++); });
}

/// The first column where its cells differ, and else the first column of texts that do. A column in use is
/// never the one. With `prefers_text`, such texts also go before a first column of numbers. The result is the
/// number of columns where none can name the rows.
std::size_t default_name_column(RowList rows, const std::vector<TableColumn>& columns, bool prefers_text) {
  const bool is_second_best = columns[0].holds_numbers && (prefers_text || starts_with_index(rows, columns));
  if (!columns[0].is_used && !is_second_best && count_distinct(rows, 0) == rows.size()) return 0;
  // Names that mostly differ are still the names, so that a repeated one is a fault.
  std::size_t fallback = columns[0].is_used ? columns.size() : 0;
  for (std::size_t column = 1; column < columns.size(); ++column) {
    if (columns[column].is_used || columns[column].holds_numbers) continue;
    const std::size_t distinct = count_distinct(rows, column);
    if (distinct == rows.size()) return column;
    if (fallback == columns.size() && 2 * distinct > rows.size() + 1) fallback = column;
  }
  return fallback;
}

std::string_view doubt_of(Role role) {
  switch (role) {
    case Role::named_as_summary:
      return "may be no choice: it is named like a total or a limit";
    case Role::formula:
      return "may be no choice: its formula takes other rows";
    case Role::sum:
      return "may be no choice: it is the total of the rows above or below it";
    case Role::apart:
      return "may be no choice: it stands apart at the end";
    case Role::without_numbers:
      return "has no numbers: it may be a note, a heading, or a choice with empty cells";
    default:
      return "may be no choice";
  }
}

/// Such as "2:6,9:12". Rows that are left out anyway do not split a range.
std::string ranges_of(std::span<const RowRole> lines, bool with_doubtful) {
  std::vector<std::string> ranges;
  std::size_t first = 0;
  for (const RowRole& line : lines) {
    if (is_doubtful(line.role) && !with_doubtful) {
      first = 0;
      continue;
    }
    if (first == 0) {
      first = line.row->number;
      ranges.emplace_back();
    }
    ranges.back() = fmt::format("{}:{}", first, line.row->number);
  }
  return ranges.empty() || ranges.size() > kLongestAdvice ? "FIRST:LAST"
                                                          : fmt::format("{}", fmt::join(ranges, ","));
}

class LayoutFinder {
 public:
  LayoutFinder(Sheet sheet, const TableQuestion& question, TableFaults& faults)
      : sheet_(std::move(sheet)),
        question_(question),
        faults_(faults),
        header_(find_header(sheet_, question)) {}

  TableLayout find() {
    if (header_.columns.size() * sheet_.rows.size() > kMostCells)
      throw error_at(sheet_.source, {}, kTooManyCells);
    const std::vector<const SheetRow*> sample = sample_of_choices();
    lines_ = find_roles(sheet_, header_, name_column(sample, true), question_);
    TableLayout layout;
    for (const RowRole& line : lines_) {
      if (line.role == Role::note && line.label)
        layout.note_marks.emplace_back(leading_mark(line.label->text));
    }
    std::erase(layout.note_marks, "");
    skip_named_rows(name_column(sample, false));
    if (question_.rows.empty()) {
      refuse_other_tables();
    } else {
      keep_given_rows();
    }
    std::erase_if(lines_,
                  [](const RowRole& line) { return line.role == Role::note || line.role == Role::total; });
    settle_hidden_rows();
    refuse_doubtful_rows();
    std::erase_if(lines_, [](const RowRole& line) { return line.role == Role::without_numbers; });
    check_widths();
    if (lines_.empty()) {
      faults_.add({}, "a table needs a header, and below it one row for each choice");
      throw faults_.error();
    }
    name_rows(layout);
    return layout;
  }

 private:
  /// Rows that are surely choices, to find the names by before the other rows are known.
  std::vector<const SheetRow*> sample_of_choices() const {
    std::vector<const SheetRow*> sample;
    for (const SheetRow& row : std::span(sheet_.rows).subspan(header_.row + 1)) {
      if (sample.size() == kSampleRows || is_like_header(row, header_.columns)) break;
      bool is_plain = !row.text(0).empty() || !row.text(1).empty();
      for (std::size_t at = 0; at < header_.columns.size() && is_plain; ++at) {
        const TableColumn& column = header_.columns[at];
        is_plain = column.is_used && column.holds_numbers ? has_value(row, at)
                                                          : wording_of(row.text(at)) < Wording::footer;
      }
      if (is_plain && (!row.text(0).empty() || !has_value(row, 1))) sample.push_back(&row);
    }
    return sample;
  }

  std::size_t name_column(RowList rows, bool prefers_text) const {
    if (question_.name_column.empty()) {
      const bool has_index = question_.is_data_frame && header_.columns[0].title.text.empty();
      return default_name_column(rows, header_.columns, prefers_text || has_index);
    }
    return column_titled(header_.columns, question_.name_column, "to name the rows", sheet_.source);
  }

  /// A row goes by its label or its name. Where several have it, those in doubt are meant, and then those of
  /// the very spelling.
  void skip_named_rows(std::size_t names) {
    for (const std::string& typed : question_.skipped_rows) {
      const std::string name = squeezed(with_plain_signs(typed));
      const std::string key = folded(name);
      std::map<std::pair<bool, bool>, std::vector<RowRole*>> matches;
      for (RowRole& line : lines_) {
        const std::string_view label = line.label ? std::string_view(line.label->text) : "";
        if (!name.empty() && (folded(label) == key || folded(line.row->text(names)) == key))
          matches[{is_doubtful(line.role), label == name || line.row->text(names) == name}].push_back(&line);
      }
      if (!matches.empty()) {
        for (RowRole* line : matches.rbegin()->second) {
          if (line->role != Role::second_header) line->role = Role::note;
        }
        continue;
      }
      std::vector<std::string_view> labels;
      for (const RowRole& line : lines_) {
        if (line.label) labels.emplace_back(line.label->text);
      }
      faults_.add({}, fmt::format("there is no row '{}' to skip{}", name, nearest_remark(name, labels)));
    }
  }

  void keep_given_rows() {
    const SheetRow& titles = sheet_.rows[header_.row];
    if (std::ranges::min(question_.rows, {}, &RowRange::first).first <= titles.number) {
      throw error_at(
          sheet_.source, titles.cells[0].place,
          fmt::format("the rows of the choices must start below the header, which is row {}", titles.number));
    }
    for (RowRole& line : lines_) {
      const auto holds_it = [&](const RowRange& range) {
        return range.first <= line.row->number && line.row->number <= range.last;
      };
      if (std::ranges::none_of(question_.rows, holds_it) ||
          std::ranges::equal(line.row->cells, titles.cells, {}, &Cell::text, &Cell::text))
        line.role = Role::note;
      if (is_doubtful(line.role)) line.role = Role::choice;
    }
  }

  /// Drops a table below this one, since its rows would only add faults.
  void refuse_other_tables() {
    for (std::size_t at = 0; at + 1 < header_.row; ++at) {
      const SheetRow& next = sheet_.rows[at + 1];
      if (!is_like_header(sheet_.rows[at], header_.columns) || !has_value(next, next.cells.size() - 1))
        continue;
      faults_.add(sheet_.rows[at].cells[0].place, "this row starts a second table");
      has_other_table_ = true;
    }
    const auto second = std::ranges::find(lines_, Role::second_header, &RowRole::role);
    if (second == lines_.end()) return;
    faults_.add(second->row->cells[0].place, "this row starts a second table");
    has_other_table_ = true;
    lines_.erase(second, lines_.end());
  }

  void settle_hidden_rows() {
    const auto is_hidden = [](const RowRole& line) { return line.row->is_hidden; };
    if (question_.hidden_rows == HiddenRows::skip) std::erase_if(lines_, is_hidden);
    for (const RowRole& line : lines_) {
      if (is_hidden(line) && question_.hidden_rows == HiddenRows::refuse)
        add_fault(line, "is hidden or filtered out",
                  "Say --hidden keep if hidden rows are choices, or --hidden skip if not.");
    }
  }

  void add_fault(const RowRole& line, std::string_view cause, const std::string& remedy = {}) {
    if (line.label) {
      faults_.add(line.label->place, fmt::format("'{:.100}' {}", line.label->text, cause), remedy);
    } else {
      faults_.add(line.row->cells[0].place, fmt::format("this row has no name, and {}", cause), remedy);
    }
  }

  /// The remedies are written out, so that they can be copied.
  void refuse_doubtful_rows() {
    std::vector<std::string> flags;
    bool can_skip = !has_other_table_;
    bool lacks_numbers = false;
    for (const RowRole& line : lines_) {
      if (!is_doubtful(line.role)) continue;
      add_fault(line, doubt_of(line.role));
      lacks_numbers = lacks_numbers || line.role == Role::without_numbers;
      // A shell would change these signs.
      can_skip = can_skip && line.label && line.label->text.find_first_of("\"$`\\!") == std::string::npos;
      const std::string flag = can_skip ? fmt::format("--skip-row \"{}\"", line.label->text) : "";
      if (flags.size() <= kLongestAdvice && std::ranges::count(flags, flag) == 0) flags.push_back(flag);
    }
    if (has_other_table_) {
      faults_.add_remedy(
          fmt::format("Give the rows of the choices, as in --rows {}.", ranges_of(lines_, false)));
    } else if (!flags.empty()) {
      const bool is_short = can_skip && flags.size() <= kLongestAdvice;
      faults_.add_remedy(fmt::format(
          "To leave such rows out, say {}, or give the rows of the choices: --rows {}. If they are choices, "
          "say --rows {}{}.",
          is_short ? fmt::format("{}", fmt::join(flags, " ")) : "--skip-row NAME", ranges_of(lines_, false),
          ranges_of(lines_, true), lacks_numbers && !question_.is_blank_zero ? " --blank 0" : ""));
    }
  }

  /// The last columns may lack titles where every line has as many cells as the header's.
  void check_widths() {
    const SheetRow& titles = sheet_.rows[header_.row];
    const bool is_even =
        std::ranges::all_of(lines_, [&](const RowRole& line) { return line.row->width == titles.width; });
    std::size_t narrowest = kMostCells;
    for (const RowRole& line : lines_) narrowest = std::min(narrowest, line.row->width);
    for (const RowRole& line : lines_) {
      const std::vector<Cell>& cells = line.row->cells;
      if (is_even && cells.size() > header_.columns.size())
        header_.columns.resize(cells.size(), {{"", titles.cells.back().place}});
      if (cells.size() <= header_.columns.size() && line.row->width <= std::max(titles.width, narrowest))
        continue;
      faults_.add(
          cells.back().place,
          fmt::format("this row has more cells than the header has titles. If a name or a number in it "
                      "holds '{}', put it in quotes",
                      sheet_.separator));
    }
    if (header_.columns.size() * lines_.size() > kMostCells) throw error_at(sheet_.source, {}, kTooManyCells);
  }

  void check_names(RowList rows, std::size_t column) {
    std::unordered_map<std::string_view, const SheetRow*> named(rows.size());
    for (const SheetRow* row : rows) {
      const std::string_view name = row->text(column);
      const auto [entry, is_new] = named.emplace(name, row);
      if (is_new && !name.empty()) continue;
      faults_.add({row->cells[0].place.line, row->cells[0].place.column + column},
                  name.empty() ? "this row has no name"
                               : fmt::format("'{:.100}' already names row {}", name, entry->second->number));
      faults_.add_remedy(
          "Each row needs a name of its own. If another column has the names, say --name COLUMN.");
    }
  }

  /// Moves the rows into the layout.
  void name_rows(TableLayout& layout) {
    std::vector<const SheetRow*> choices;
    for (const RowRole& line : lines_) {
      if (line.role == Role::choice) choices.push_back(line.row);
    }
    layout.name_column = name_column(choices, false);
    layout.has_row_numbers = layout.name_column > 0 && starts_with_index(choices, header_.columns);
    const bool has_names = layout.name_column < header_.columns.size();
    if (has_names) check_names(choices, layout.name_column);
    layout.columns = std::move(header_.columns);
    if (!has_names) layout.columns.emplace_back();
    layout.rows.reserve(lines_.size());
    for (const RowRole& line : lines_) {
      SheetRow& row = layout.rows.emplace_back(
          std::move(sheet_.rows[static_cast<std::size_t>(line.row - sheet_.rows.data())]));
      while (row.cells.size() < layout.columns.size())
        row.cells.push_back({"", {row.cells.back().place.line, row.cells.back().place.column + 1}});
      if (!has_names) row.cells[layout.name_column].text = fmt::format("row {}", row.number);
    }
  }

  Sheet sheet_;
  const TableQuestion& question_;
  TableFaults& faults_;
  TableHeader header_;
  std::vector<RowRole> lines_;  // The rows that are still in question.
  bool has_other_table_ = false;
};

}  // namespace

TableLayout find_layout(Sheet sheet, const TableQuestion& question, TableFaults& faults) {
  if (sheet.rows.size() < 2)
    throw error_at(sheet.source, {}, "a table needs a header, and below it one row for each choice");
  return LayoutFinder(std::move(sheet), question, faults).find();
}

}  // namespace paretio
