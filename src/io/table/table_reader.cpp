// From the bytes of a file to the sheet that is the table. The public entry points for tables are here.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/table/table_faults.hpp"
#include "io/table/table_header.hpp"
#include "io/table/table_model.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

Sheet read_rows(Workbook& book, const SheetEntry& entry, const std::string& file,
                const TableQuestion& question) {
  // A tab tells nothing about the decimal mark of numbers that are typed as text.
  Sheet sheet{sheet_source(file, entry.name), '\t'};
  Worksheet stored = read_worksheet(book, entry, sheet.source);
  std::size_t cells = 0;
  std::size_t width = 0;
  for (Cell& cell : stored.cells) {
    if (cell.kind == Cell::Kind::text) cell.text = squeezed(with_plain_signs(std::move(cell.text)));
    if (cell.text.empty()) continue;
    const std::size_t line = cell.place.line;
    if (sheet.rows.empty() || sheet.rows.back().number != line)
      sheet.rows.push_back(
          {.number = line, .is_hidden = std::ranges::binary_search(stored.hidden_rows, line)});
    std::vector<Cell>& row = sheet.rows.back().cells;
    cells += cell.place.column - row.size();
    if (cells > kMostCells) throw error_at(sheet.source, cell.place, kTooManyCells);
    while (row.size() + 1 < cell.place.column) row.push_back({"", {line, row.size() + 1}});
    row.push_back(std::move(cell));
    width = std::max(width, row.size());
  }
  // As in a CSV file that Excel saves, every row is as wide as the widest.
  for (SheetRow& row : sheet.rows) row.width = width;
  finish_rows(sheet);
  if (!sheet.rows.empty()) join_stacked_header(sheet, question);
  return sheet;
}

std::vector<std::string> names_of(const std::vector<SheetEntry>& sheets) {
  std::vector<std::string> names(sheets.size());
  std::ranges::transform(sheets, names.begin(), &SheetEntry::name);
  return names;
}

const SheetEntry& sheet_named(const Workbook& book, const std::string& wanted, const std::string& file) {
  auto sheet = std::ranges::find(book.sheets, wanted, &SheetEntry::name);
  if (sheet != book.sheets.end()) return *sheet;
  sheet = std::ranges::find(book.sheets, folded(trim(wanted)),
                            [](const SheetEntry& each) { return folded(trim(each.name)); });
  if (sheet != book.sheets.end()) return *sheet;
  const std::vector<std::string> names = names_of(book.sheets);
  const std::vector<std::string_view> views(names.begin(), names.end());
  throw error_at(file, {},
                 fmt::format("there is no sheet '{}'{}. The workbook has {}", wanted,
                             nearest_remark(wanted, views), quoted_list(names)));
}

/// Of the sheet that has most of the columns in use, provided that no other has those too.
Model model_of_best_sheet(Workbook& book, const TableQuestion& question, const std::string& file) {
  using Titles = std::set<std::string>;
  Sheet best{file};
  Titles wanted;
  std::vector<std::pair<SheetEntry, Titles>> mentioned;
  for (const SheetEntry& entry : book.sheets) {
    Sheet sheet = read_rows(book, entry, file, question);
    if (sheet.rows.size() < 2) continue;
    mentioned.emplace_back(entry, Titles());
    Titles used;
    for (const TableColumn& column : find_header(sheet, question).columns) {
      if (column.is_mentioned) mentioned.back().second.insert(folded(column.title.text));
      if (column.is_used) used.insert(folded(column.title.text));
    }
    if (mentioned.size() > 1 && used.size() <= wanted.size()) continue;
    wanted = std::move(used);
    best = std::move(sheet);
  }
  std::vector<SheetEntry> rivals;
  for (const auto& [entry, titles] : mentioned) {
    if (std::ranges::includes(titles, wanted)) rivals.push_back(entry);
  }
  const bool is_open =
      rivals.size() > 1 || (book.sheets.size() > 1 && rivals.size() == 1 && rivals[0].is_hidden);
  if (!is_open) return model_of_sheet(std::move(best), question);
  // With no column in use every sheet fits, and a misspelt title is the likelier cause.
  if (wanted.empty()) model_of_sheet(std::move(best), question);
  throw error_at(file, {},
                 fmt::format("the columns in use are in {} {}",
                             rivals.size() > 1 ? "each of the sheets" : "the hidden sheet",
                             quoted_list(names_of(rivals))));
}

Model model_of_workbook(std::string_view bytes, const TableQuestion& question, const std::string& file) {
  if (bytes.size() > kLargestFile) throw error_at(file, {}, "a file may hold at most 256 MiB");
  Workbook book(bytes, file);
  Model model;
  try {
    model = question.sheet.empty()
                ? model_of_best_sheet(book, question, file)
                : model_of_sheet(read_rows(book, sheet_named(book, question.sheet, file), file, question),
                                 question);
  } catch (const ModelError& error) {
    if (!question.sheet.empty() || book.sheets.size() == 1) throw;
    throw ModelError(fmt::format("{}\nThe workbook has the sheets {}. Choose one with --sheet NAME.",
                                 error.what(), printable(quoted_list(names_of(book.sheets)))));
  }
  // From here on, messages speak of the file, in which a row and a column are no place.
  model.source = file;
  for (Variable& choice : model.variables) choice.place = {};
  return model;
}

}  // namespace

std::vector<RowRange> parse_row_ranges(std::string_view text) {
  std::vector<RowRange> ranges;
  for (std::size_t start = 0; start <= text.size();) {
    const std::string_view part = text.substr(start, text.find(',', start) - start);
    const std::size_t colon = part.find(':');
    const RowRange range{to_index(trim(part.substr(0, colon))), to_index(trim(part.substr(colon + 1)))};
    if (range.first > range.last || range.last == std::string_view::npos)
      throw error_at({}, {},
                     fmt::format("'{}' is no range of rows; write the first and the last, as in 2:61", part));
    ranges.push_back(range);
    start += part.size() + 1;
  }
  return ranges;
}

Model parse_table(std::string_view text, const TableQuestion& question, const std::string& source) {
  if (question.decimal_mark != 0 && question.decimal_mark != '.' && question.decimal_mark != ',')
    throw ModelError("the decimal mark must be a point or a comma");
  if (is_zip(text)) return model_of_workbook(text, question, source);
  if (!question.sheet.empty())
    throw error_at(source, {}, "this table is text, and only a workbook has sheets to choose from");
  Sheet sheet =
      read_sheet(with_plain_signs(decode(text, source, question.encoding)), source, question.is_data_frame);
  return model_of_sheet(std::move(sheet), question);
}

Model read_table(const std::filesystem::path& file, const TableQuestion& question) {
  return parse_table(read_bytes(file), question, file.string());
}

}  // namespace paretio
