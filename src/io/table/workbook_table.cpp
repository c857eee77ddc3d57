#include "io/table/workbook_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/table/stacked_header.hpp"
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

struct SheetTitles {
  const SheetEntry* entry = nullptr;
  std::set<std::string> mentioned = {};
  std::set<std::string> used = {};
};

/// Reads the sheet that has most of the columns in use. `rivals` gets it, and the others that have those too.
Sheet best_sheet(Workbook& book, const std::string& file, const TableQuestion& question,
                 std::vector<SheetEntry>& rivals) {
  Sheet best{file};
  std::vector<SheetTitles> all;
  SheetTitles wanted;
  for (const SheetEntry& entry : book.sheets) {
    Sheet sheet = read_rows(book, entry, file, question);
    if (sheet.rows.size() < 2) continue;
    SheetTitles& titles = all.emplace_back(&entry);
    for (const TableColumn& column : find_header(sheet, question).columns) {
      if (column.is_mentioned) titles.mentioned.insert(folded(column.title.text));
      if (column.is_used) titles.used.insert(folded(column.title.text));
    }
    if (wanted.entry && titles.used.size() <= wanted.used.size()) continue;
    wanted = titles;
    best = std::move(sheet);
  }
  for (const SheetTitles& titles : all) {
    if (std::ranges::includes(titles.mentioned, wanted.used)) rivals.push_back(*titles.entry);
  }
  return best;
}

Model model_of_best_sheet(Workbook& book, const TableQuestion& question, const std::string& file) {
  std::vector<SheetEntry> rivals;
  Sheet sheet = best_sheet(book, file, question, rivals);
  const bool is_open =
      rivals.size() > 1 || (book.sheets.size() > 1 && rivals.size() == 1 && rivals[0].is_hidden);
  if (!is_open) return model_of_sheet(std::move(sheet), question);
  const std::vector<TableColumn> columns = find_header(sheet, question).columns;
  // With no column in use every sheet fits, and a misspelt title is the likelier cause.
  if (std::ranges::none_of(columns, &TableColumn::is_used)) model_of_sheet(std::move(sheet), question);
  throw error_at(file, {},
                 fmt::format("the columns in use are in {} {}",
                             rivals.size() > 1 ? "each of the sheets" : "the hidden sheet",
                             quoted_list(names_of(rivals))));
}

}  // namespace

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

}  // namespace paretio
