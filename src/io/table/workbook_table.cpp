#include "io/table/workbook_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "io/table/cell_number.hpp"
#include "io/table/choice_table.hpp"
#include "io/table/stacked_header.hpp"
#include "io/table/table_model.hpp"
#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "io/workbook/worksheet.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

using Kind = StoredCell::Kind;

constexpr std::size_t kMostCells = 10'000'000;

/// Its label and its formulas both say so, or it has nothing but formulas.
bool is_row_of_totals(std::span<const StoredCell> row) {
  const auto says_so = [](const StoredCell& cell) {
    return cell.kind == Kind::text && (is_total_label(cell.text) || mentions_total(cell.text));
  };
  return std::ranges::any_of(row, &StoredCell::sums_column) &&
         (std::ranges::any_of(row, says_so) || std::ranges::all_of(row, &StoredCell::is_formula));
}

std::string line_list(const std::vector<std::size_t>& lines) {
  constexpr std::size_t kMostShown = 8;
  const std::size_t shown = std::min(lines.size(), kMostShown);
  return fmt::format("{} {}{}", lines.size() == 1 ? "row" : "rows",
                     fmt::join(std::span(lines).first(shown), ", "),
                     shown < lines.size() ? fmt::format(" and {} more", lines.size() - shown) : "");
}

std::string describe_fault(const StoredCell& cell) {
  return cell.kind == Kind::error
             ? fmt::format("this cell holds the error {}", cell.text)
             : "this cell holds a formula with no stored value; open the workbook in Excel or LibreOffice, "
               "calculate it, and save it";
}

/// One sheet as a table.
class SheetReader {
 public:
  SheetReader(Workbook& book, const SheetEntry& entry, const std::string& file, const TableQuestion& question)
      : question_(question), source_(sheet_source(file, entry.name)) {
    const Worksheet stored = read_worksheet(book, entry, source_);
    hidden_rows_ = stored.hidden_rows;
    is_stale_ = book.is_calculated_by_hand && std::ranges::any_of(stored.cells, &StoredCell::is_formula);
    for (auto first = stored.cells.begin(); first != stored.cells.end();) {
      const auto end = std::find_if(first, stored.cells.end(), [&](const StoredCell& cell) {
        return cell.place.line != first->place.line;
      });
      add_row({first, end});
      first = end;
    }
    finish_rows();
    if (sheet_.rows.empty()) return;
    const std::string mentions = all_texts(question);
    join_stacked_header(sheet_, mentions);
    header_ = sheet_.rows[find_header(sheet_, mentions)];
    std::erase_if(header_, [&](const Cell& title) { return !is_mentioned(title, mentions); });
  }

  /// The titles that the question mentions.
  std::set<std::string> titles() const {
    std::set<std::string> all;
    for (const Cell& title : header_) all.insert(lower_case(title.text));
    return all;
  }

  /// Only once. Sets `used` to the titles of the columns in use.
  Model model(std::set<std::string>& used) {
    if (width_ * sheet_.rows.size() > kMostCells)
      throw error_at(source_, {}, "a table may have at most 10,000,000 cells");
    for (const StoredCell& cell : faults_) {
      const auto is_above = [&](const Cell& title) {
        return title.place.column == cell.place.column && title.place.line < cell.place.line;
      };
      if (std::ranges::any_of(header_, is_above)) throw error_at(source_, cell.place, describe_fault(cell));
    }
    Model model;
    model.source = source_;
    try {
      used = add_choices(std::move(sheet_), question_, model);
    } catch (const ModelError& error) {
      // A title may be the formula that has no value.
      if (faults_.empty()) throw;
      throw ModelError(fmt::format("{}\n{}", error.what(), fault_at(faults_.front())));
    }
    add_warnings(model);
    return model;
  }

 private:
  std::string fault_at(const StoredCell& cell) const {
    return error_at(source_, cell.place, describe_fault(cell)).what();
  }

  void add_row(std::span<const StoredCell> stored) {
    const std::size_t line = stored.front().place.line;
    if (is_row_of_totals(stored)) {
      total_rows_.push_back(line);
      if (last_line_ + 1 == line) last_line_ = line;
      return;
    }
    std::vector<Cell> row;
    for (const StoredCell& cell : stored) {
      if (cell.kind == Kind::error || cell.kind == Kind::no_value) faults_.push_back(cell);
      std::string text = cell.kind == Kind::no_value ? "" : squeezed(with_plain_signs(cell.text));
      if (text.empty() || (cell.repeats_above && is_number(text))) continue;
      if (cell.sums_column) sums_.push_back(cell.place);
      cells_ += cell.place.column - row.size();
      if (cells_ > kMostCells)
        throw error_at(source_, cell.place, "a table may have at most 10,000,000 cells");
      while (row.size() + 1 < cell.place.column) row.push_back({"", {line, row.size() + 1}});
      row.push_back({std::move(text), cell.place, cell.kind == Kind::number, cell.repeats_above, cell.span});
    }
    if (row.empty()) return;
    sheet_.follows_gap.push_back(last_line_ + 1 < line);
    last_line_ = line;
    sheet_.rows.push_back(std::move(row));
  }

  /// As in a CSV file that Excel saves, every row is as wide as the widest.
  void finish_rows() {
    std::size_t margin = kMostCells;
    for (const std::vector<Cell>& row : sheet_.rows) {
      const auto first = std::ranges::find_if(row, [](const Cell& cell) { return !cell.text.empty(); });
      margin = std::min(margin, static_cast<std::size_t>(first - row.begin()));
    }
    for (std::vector<Cell>& row : sheet_.rows) {
      row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(margin));
      width_ = std::max(width_, row.size());
    }
    sheet_.widths.assign(sheet_.rows.size(), width_);
  }

  void add_warnings(Model& model) const {
    const auto warn = [&](const std::string& cause) {
      model.warnings.emplace_back(error_at(source_, {}, cause).what());
    };
    std::vector<std::size_t> hidden;
    for (const Variable& choice : model.variables) {
      if (std::ranges::binary_search(hidden_rows_, choice.place.line)) hidden.push_back(choice.place.line);
      const auto fault = std::ranges::lower_bound(
          faults_, std::pair(choice.place.line, choice.place.column), {},
          [](const StoredCell& cell) { return std::pair(cell.place.line, cell.place.column); });
      if (fault != faults_.end() && fault->place.line == choice.place.line &&
          fault->place.column == choice.place.column)
        throw ModelError(fault_at(*fault));
    }
    for (const Place& sum : sums_) {
      const auto choice = std::ranges::lower_bound(model.variables, sum.line, {},
                                                   [](const Variable& each) { return each.place.line; });
      const auto is_above = [&](const Cell& title) { return title.place.column == sum.column; };
      if (choice == model.variables.end() || choice->place.line != sum.line ||
          std::ranges::none_of(header_, is_above))
        continue;
      model.warnings.emplace_back(error_at(source_, sum,
                                           fmt::format("this formula sums up other rows, but '{}' counts as "
                                                       "a choice; remove the row if it is none",
                                                       choice->name))
                                      .what());
      break;
    }
    if (!hidden.empty())
      warn(fmt::format("hidden rows count as choices: {}. Delete those that are none", line_list(hidden)));
    if (!total_rows_.empty())
      warn(fmt::format("left out as totals of other rows: {}", line_list(total_rows_)));
    if (!faults_.empty()) {
      model.warnings.push_back(
          fmt::format("{}. The question does not use it{}", fault_at(faults_.front()),
                      faults_.size() > 1 ? fmt::format(", nor {} more such cells", faults_.size() - 1) : ""));
    }
    if (is_stale_) warn("this workbook is set to calculate by hand, so its formulas may hold old values");
  }

  const TableQuestion& question_;
  std::string source_;
  Sheet sheet_{'\t', {}, {}, {}};  // A tab tells nothing about the decimal mark of numbers typed as text.
  std::vector<Cell> header_;       // Only the titles that the question mentions.
  std::vector<StoredCell> faults_;
  std::vector<Place> sums_;  // Of the formulas over their own columns, in rows that are no plain totals.
  std::vector<std::size_t> hidden_rows_;
  std::vector<std::size_t> total_rows_;
  std::size_t last_line_ = 0;
  std::size_t cells_ = 0;
  std::size_t width_ = 0;
  bool is_stale_ = false;
};

std::vector<std::string> names_of(const std::vector<SheetEntry>& sheets) {
  std::vector<std::string> names(sheets.size());
  std::ranges::transform(sheets, names.begin(), &SheetEntry::name);
  return names;
}

/// The sheets that may be the table, with the visible ones first.
std::vector<SheetEntry> candidates(const Workbook& book, const std::string& wanted, const std::string& file) {
  std::vector<SheetEntry> sheets;
  for (const bool is_hidden : {false, true}) {
    for (const SheetEntry& sheet : book.sheets) {
      const bool fits = wanted.empty() || lower_case(trim(sheet.name)) == lower_case(trim(wanted));
      if (fits && sheet.is_hidden == is_hidden) sheets.push_back(sheet);
    }
  }
  if (const auto same = std::ranges::find(sheets, wanted, &SheetEntry::name);
      same != sheets.end() && !wanted.empty())
    return {*same};
  if (!sheets.empty()) return sheets;
  const std::vector<std::string> names = names_of(book.sheets);
  const std::vector<std::string_view> views(names.begin(), names.end());
  throw error_at(file, {},
                 fmt::format("there is no sheet '{}'{}. The workbook has {}", wanted,
                             nearest_remark(wanted, views), quoted_list(names)));
}

struct Failure {
  std::set<std::string> titles;
  std::string message;
};

/// The other sheets that have these columns. One that cannot be read is no reason to refuse the table.
std::vector<std::string> similar_sheets(Workbook& book, std::span<const SheetEntry> others,
                                        const std::set<std::string>& used, const TableQuestion& question) {
  std::vector<std::string> names;
  for (const SheetEntry& other : others) {
    try {
      if (!other.is_hidden && std::ranges::includes(SheetReader(book, other, {}, question).titles(), used))
        names.push_back(other.name);
    } catch (const ModelError&) {
      continue;
    }
  }
  return names;
}

}  // namespace

Model model_of_workbook(std::string_view bytes, const TableQuestion& question, const std::string& file) {
  if (bytes.size() > kLargestFile) throw error_at(file, {}, "a file may hold at most 256 MiB");
  Workbook book(bytes, file);
  const std::vector<SheetEntry> sheets = candidates(book, question.sheet, file);
  const std::string hint = sheets.size() == 1
                               ? ""
                               : fmt::format("\nThe workbook has the sheets {}; choose one with --sheet NAME",
                                             printable(quoted_list(names_of(book.sheets))));
  // Only a sheet that can be read tells which of the question's words are columns.
  std::vector<Failure> failures;
  for (auto sheet = sheets.begin(); sheet != sheets.end(); ++sheet) {
    SheetReader reader(book, *sheet, file, question);
    std::set<std::string> used;
    Model model;
    try {
      model = reader.model(used);
    } catch (const ModelError& error) {
      failures.push_back({reader.titles(), error.what() + hint});
      continue;
    }
    for (const Failure& earlier : failures) {
      if (!used.empty() && std::ranges::includes(earlier.titles, used)) throw ModelError(earlier.message);
    }
    const auto warn = [&](const std::string& cause) {
      model.warnings.emplace_back(
          error_at(file, {}, fmt::format("the sheet '{}' was read{}", sheet->name, cause)).what());
    };
    if (sheet->is_hidden && question.sheet.empty()) warn(", which is hidden");
    const auto passed_over =
        std::ranges::find_if(failures, [](const Failure& each) { return !each.titles.empty(); });
    if (passed_over != failures.end()) {
      warn(fmt::format(", since '{}' has only some of the columns; choose one with --sheet NAME",
                       sheets[static_cast<std::size_t>(passed_over - failures.begin())].name));
    }
    const std::vector<std::string> similar = similar_sheets(book, {sheet + 1, sheets.end()}, used, question);
    if (!similar.empty())
      warn(fmt::format(", but these columns are also in {}; choose one with --sheet NAME",
                       quoted_list(similar)));
    // From here on, messages speak of the file, in which a row and a column are no place.
    model.source = file;
    for (Variable& choice : model.variables) choice.place = {};
    return model;
  }
  throw ModelError(std::ranges::max_element(failures, {}, [](const Failure& each) {
                     return each.titles.size();
                   })->message);
}

}  // namespace paretio
