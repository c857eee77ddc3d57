#include "io/table/row_roles.hpp"

#include <algorithm>
#include <set>

#include "io/table/cell_number.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

constexpr std::size_t kLongestFooter = 3;

bool is_in_sums(const TableColumn& column) { return column.is_used && column.holds_numbers; }

/// The columns whose numbers make a row look like a choice. A first column that is not in use numbers the
/// rows.
std::vector<std::size_t> columns_of_numbers(const std::vector<TableColumn>& columns) {
  std::vector<std::size_t> all;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    if (columns[at].holds_numbers && (at > 0 || columns[at].is_used)) all.push_back(at);
  }
  return all;
}

const Cell* label_of(const SheetRow& row, std::size_t labels) {
  // A pivot table has its word for a total in the column of the groups.
  const bool starts_as_total = labels > 0 && wording_of(row.text(0)) == Wording::total;
  if (!starts_as_total && !row.text(labels).empty()) return &row.cells[labels];
  const auto first = std::ranges::find_if(row.cells, is_text, &Cell::text);
  return first == row.cells.end() ? nullptr : &*first;
}

/// By what the row holds itself.
Role role_by_cells(const RowRole& line, const std::vector<TableColumn>& columns) {
  Reach reach = Reach::none;
  for (std::size_t at = 0; at < std::min(columns.size(), line.row->cells.size()); ++at) {
    const Cell& cell = line.row->cells[at];
    if (cell.is_declared_total && (is_in_sums(columns[at]) || &cell == line.label)) return Role::total;
    if (is_in_sums(columns[at])) reach = std::max(reach, cell.reach);
  }
  if (!line.has_numbers) return Role::without_numbers;
  if (reach == Reach::column_sum && line.wording >= Wording::starts_with_total) return Role::total;
  if (reach != Reach::none) return Role::formula;
  return line.wording >= Wording::summary ? Role::named_as_summary : Role::choice;
}

void mark_notes(std::span<RowRole> lines, const SheetRow& header, std::size_t labels) {
  // Where choices start with marks too, as in "(a) Ferry", a mark makes no footnote.
  const bool are_marks_notes = std::ranges::none_of(lines, [](const RowRole& line) {
    return line.has_numbers && line.label && !leading_mark(line.label->text).empty();
  });
  bool is_below_heading = false;
  for (RowRole& line : lines) {
    is_below_heading = is_below_heading && !line.has_numbers && !line.row->follows_gap;
    if (line.role != Role::without_numbers || !line.label) continue;
    const std::string& label = line.label->text;
    const bool is_units =
        &line == lines.data() && labels < header.cells.size() && names_units(line.row->text(labels));
    const bool is_rule =
        label.find_first_not_of("-=_` ") == std::string::npos && line.label->kind == Cell::Kind::text;
    if (is_below_heading || is_units || is_rule || starts_as_note(label) ||
        (are_marks_notes && !leading_mark(label).empty()))
      line.role = Role::note;
    if (line.role == Role::note && &line != &lines.back()) (&line + 1)->is_below_gap = true;
    is_below_heading =
        is_below_heading || (starts_as_note(label) && label.ends_with(':') && line.row->cells.size() == 1);
  }
}

/// Whether it opens a block, with another text in each column of numbers.
bool has_other_titles(const RowRole& line, const std::vector<TableColumn>& columns) {
  if (line.role != Role::without_numbers || !line.is_below_gap) return false;
  const std::vector<std::size_t> numbers = columns_of_numbers(columns);
  std::set<std::string_view> titles{""};
  return numbers.size() > 1 && std::ranges::all_of(numbers, [&](std::size_t column) {
           return titles.insert(line.row->text(column)).second;
         });
}

/// A header that a page break repeats has no empty row or heading above it.
void mark_headers(std::span<RowRole> lines, const SheetRow& titles, const std::vector<TableColumn>& columns) {
  for (RowRole& line : lines) {
    const bool is_repeat = std::ranges::equal(line.row->cells, titles.cells, {}, &Cell::text, &Cell::text);
    if (is_repeat || is_like_header(*line.row, columns) || has_other_titles(line, columns)) {
      line.role = is_repeat && !line.starts_block ? Role::note : Role::second_header;
      line.has_numbers = false;
      if (&line != &lines.back()) (&line + 1)->starts_block = (&line + 1)->is_below_gap;
    }
  }
}

/// Marks the choices below the last total, those that end the table with a name like "Spending limit", and
/// short blocks at the end. A total vouches for the rows above it.
void mark_footer(std::span<RowRole> all) {
  std::vector<RowRole*> lines;
  bool is_below_total = false;
  for (RowRole& line : all) {
    if (line.role == Role::second_header) break;
    if (line.role == Role::total && line.has_numbers && !lines.empty() && !line.leads_block) {
      lines.clear();
      is_below_total = true;
    }
    if (line.has_numbers && line.role != Role::total) lines.push_back(&line);
  }
  if (lines.empty()) return;
  const auto hints = [](const RowRole* line) { return line->wording != Wording::plain; };
  const auto first_gap =
      std::find_if(lines.begin() + 1, lines.end(), [](const RowRole* line) { return line->is_below_gap; });
  auto footer = lines.end();
  for (auto start = lines.end() - 1; start >= first_gap; --start) {
    if (!(*start)->is_below_gap) continue;
    const std::span block(start, footer);
    const bool is_short = block.size() == 1 ||
                          (block.size() <= kLongestFooter && std::ssize(block) < first_gap - lines.begin());
    if (!is_short && 2 * std::ranges::count_if(block, hints) < std::ssize(block)) break;
    footer = start;
  }
  // The few rows below an average or a formula belong to its footer.
  const auto opens_footer = [](const RowRole* line) {
    return line->role == Role::formula || line->wording == Wording::footer || line->wording == Wording::total;
  };
  const auto last_rows = lines.end() - std::min<std::ptrdiff_t>(kLongestFooter, std::ssize(lines) - 1);
  footer = std::min(footer, std::find_if(last_rows, lines.end(), opens_footer));
  for (RowRole* line : std::span(is_below_total ? lines.begin() : footer, lines.end())) {
    if (line->role == Role::choice) line->role = Role::apart;
  }
  for (; footer != lines.begin() && hints(*(footer - 1)); --footer) {
    if ((*(footer - 1))->role == Role::choice) (*(footer - 1))->role = Role::named_as_summary;
  }
}

}  // namespace

bool is_like_header(const SheetRow& row, const std::vector<TableColumn>& columns) {
  bool has_title = false;
  for (std::size_t at = 0; at < columns.size(); ++at) {
    if (!is_in_sums(columns[at])) continue;
    if (has_value(row, at)) return false;
    const auto is_its_title = [&](const Cell& cell) {
      return folded(cell.text) == folded(columns[at].title.text);
    };
    has_title = has_title || (row.cells.size() > 1 && std::ranges::any_of(row.cells, is_its_title));
  }
  return has_title;
}

std::vector<RowRole> find_roles(const Sheet& sheet, const TableHeader& header, std::size_t labels,
                                const TableQuestion& question) {
  const std::span<const SheetRow> rows = std::span(sheet.rows).subspan(header.row + 1);
  const std::vector<std::size_t> numbers = columns_of_numbers(header.columns);
  // Where an empty row follows every row, it sets nothing apart.
  const bool heeds_gaps =
      !question.is_data_frame && (rows.size() < 3 || !std::ranges::all_of(rows, &SheetRow::follows_gap));
  std::vector<RowRole> lines;
  lines.reserve(rows.size());
  for (const SheetRow& row : rows) {
    RowRole line{&row, label_of(row, labels)};
    if (line.label) line.wording = wording_of(line.label->text);
    line.has_numbers =
        question.is_data_frame ||
        std::ranges::any_of(numbers, [&](std::size_t column) { return has_value(row, column); }) ||
        (numbers.empty() && !(line.label && starts_as_note(line.label->text)));
    const bool is_below_text = !lines.empty() && !lines.back().has_numbers;
    line.is_below_gap =
        (heeds_gaps && !lines.empty() && row.follows_gap) || (is_below_text && lines.back().is_below_gap);
    line.starts_block = line.is_below_gap || is_below_text;
    line.role = role_by_cells(line, header.columns);
    if (line.role == Role::choice && !line.label && labels < header.columns.size()) line.role = Role::unnamed;
    lines.push_back(line);
  }
  if (!question.is_data_frame) {
    mark_notes(lines, sheet.rows[header.row], labels);
    mark_headers(lines, sheet.rows[header.row], header.columns);
  }
  const char usual_mark = sheet.separator == ';' ? ',' : '.';
  std::vector<SummedColumn> summed;
  for (const std::size_t column : numbers) {
    const char mark = question.decimal_mark != 0 ? question.decimal_mark : proved_mark(rows, column);
    summed.push_back({column, mark != 0 ? mark : usual_mark, header.columns[column].is_used});
  }
  mark_totals(lines, summed);
  mark_footer(lines);
  return lines;
}

}  // namespace paretio
