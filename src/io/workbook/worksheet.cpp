#include "io/workbook/worksheet.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "io/text/text.hpp"
#include "model/characters.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

using Kind = Cell::Kind;

constexpr std::size_t kLastRow = 1'048'576;
constexpr std::size_t kLastColumn = 16'384;

std::tuple<std::size_t, std::size_t> order_of(const Cell& cell) {
  return {cell.place.line, cell.place.column};
}

class WorksheetReader {
 public:
  WorksheetReader(Workbook& book, const SheetEntry& sheet, const std::string& source)
      : book_(book), source_(source), tables_(book.tables_on(sheet)), names_{folded(sheet.name)} {
    for (const DeclaredTable& table : tables_) names_.tables.insert(folded(table.name));
    for (const auto& [name, text] : book.names) names_.ranges.emplace(folded(name), text);
  }

  void start(const XmlElement& element) {
    inline_text_.start(element.name);
    if (element.name == "row") {
      cell_.place = {element["r"].empty() ? cell_.place.line + 1 : to_index(element["r"]), 0};
      if (element.is_set("hidden") || element["ht"] == "0") sheet_.hidden_rows.push_back(cell_.place.line);
    } else if (element.name == "c") {
      const Place place = element["r"].empty() ? Place{cell_.place.line, cell_.place.column + 1}
                                               : range_at(element["r"]).first;
      if (!is_on_sheet(place))
        throw error_at(source_, {}, "this sheet is damaged: a cell has no valid address");
      cell_ = {{}, place};
      type_ = element["t"];
      style_ = element["s"].empty() ? 0 : to_index(element["s"]);
      has_value_ = false;
      has_formula_ = false;
    } else if (element.name == "f") {
      has_formula_ = true;
      shared_index_ = element["t"] == "shared" ? element["si"] : "";
      const auto [first, last] = range_at(element["ref"]);
      fills_rows_ = element["t"] == "array" && first.line != last.line;
    } else if (element.name == "mergeCell") {
      const auto [first, last] = range_at(element["ref"]);
      if (is_on_sheet(first) && is_on_sheet(last)) merges_.emplace_back(first, last);
    }
  }

  void end(std::string_view name, const std::string& text) {
    inline_text_.end(name, text);
    if (name == "f") {
      // Of the cells that share a formula, only the first has its text.
      if (!text.empty()) shared_[shared_index_] = reach_of(text, cell_.place, names_);
      if (!fills_rows_) cell_.reach = shared_[shared_index_];
    } else if (name == "v" || name == "is") {
      if (name == "v") inline_text_.end("t", text);
      cell_.text = inline_text_.take();
      has_value_ = !cell_.text.empty() || type_ == "str" || name == "is";
    } else if (name == "c") {
      interpret();
      if (cell_.text.empty() && cell_.kind == Kind::text) return;
      count(1, cell_.text.size());
      sheet_.cells.push_back(cell_);
    }
  }

  Worksheet finish() {
    std::ranges::sort(sheet_.hidden_rows);
    sort_cells();
    resolve_merges();
    mark_declared_totals();
    unmark_usual_formulas();
    return std::move(sheet_);
  }

 private:
  static bool is_on_sheet(Place place) {
    return place.line >= 1 && place.line <= kLastRow && place.column >= 1 && place.column <= kLastColumn;
  }

  void interpret() {
    // XlsxWriter stores 0 for a formula, and asks Excel to calculate it.
    const bool is_placeholder = book_.awaits_calculation && cell_.text == "0" && type_ != "b";
    if (has_formula_ && (!has_value_ || is_placeholder || book_.is_saved_uncalculated)) {
      cell_.kind = Kind::uncalculated;
      cell_.text = "=";
      return;
    }
    if (!has_value_) return;
    if (type_ == "s") {
      const std::size_t index = to_index(trim(cell_.text));
      if (index >= book_.strings.size()) throw damaged("its text is missing");
      cell_.text = book_.strings[index];
    } else if (type_ == "b") {
      cell_.text = cell_.text == "1" || cell_.text == "true" ? "TRUE" : "FALSE";
    } else if (type_ == "e") {
      cell_.kind = Kind::error;
    } else if (type_.empty() || type_ == "n") {
      static const NumberFormat kGeneral;
      const NumberFormat& format = style_ < book_.formats.size() ? book_.formats[style_] : kGeneral;
      cell_.format = &format;
      std::optional<std::string> text = stored_text(cell_.text, format, book_.counts_from_1904);
      if (!text) throw damaged("it should hold a number");
      cell_.text = std::move(*text);
      if (format.kind != NumberFormat::Kind::date) cell_.kind = Kind::number;
    }
  }

  ModelError damaged(const std::string& cause) const {
    return error_at(source_, cell_.place, "this cell is damaged: " + cause);
  }

  /// A shared or merged text can stand in any number of cells, so the limit on the file does not cover it.
  void count(std::size_t cells, std::size_t bytes) {
    cells_ += cells;
    bytes_ += bytes;
    if (cells_ > kMostCells || bytes_ > kLargestFile)
      throw error_at(source_, {}, "a table may have at most 10,000,000 cells, with 256 MiB of text");
  }

  void sort_cells() {
    std::vector<Cell>& cells = sheet_.cells;
    if (!std::ranges::is_sorted(cells, {}, order_of)) std::ranges::sort(cells, {}, order_of);
    const auto twin = std::ranges::adjacent_find(cells, {}, order_of);
    if (twin != cells.end())
      throw error_at(source_, twin->place, "this sheet is damaged: it has the cell twice");
  }

  /// A merged range shows its first cell alone, whatever the others still hold.
  void resolve_merges() {
    std::vector<Cell>& cells = sheet_.cells;
    std::vector<Cell> copies;
    std::vector<bool> is_covered(cells.size());
    for (const auto& [first, last] : merges_) {
      const Cell* shown = nullptr;
      for (std::size_t line = first.line; line <= last.line; ++line) {
        count(1, shown == nullptr ? 0 : shown->text.size());
        auto cell = std::ranges::lower_bound(cells, std::tuple(line, first.column), {}, order_of);
        for (; cell != cells.end() && order_of(*cell) <= std::tuple(line, last.column); ++cell) {
          count(1, 0);
          if (order_of(*cell) != std::tuple(first.line, first.column)) {
            is_covered[static_cast<std::size_t>(cell - cells.begin())] = true;
          } else {
            cell->span = static_cast<std::uint16_t>(last.column - first.column + 1);
            if (cell->span == 1) shown = &*cell;
          }
        }
        if (shown != nullptr && line > first.line)
          copies.push_back({.text = shown->text,
                            .place = {line, first.column},
                            .kind = shown->kind,
                            .repeats_above = true});
      }
    }
    for (std::size_t at = 0; at < cells.size(); ++at) {
      if (!is_covered[at]) copies.push_back(std::move(cells[at]));
    }
    cells = std::move(copies);
    sort_cells();
  }

  void mark_declared_totals() {
    std::vector<Cell>& cells = sheet_.cells;
    for (const DeclaredTable& table : tables_) {
      const auto [first, last] = range_at(table.range);
      if (!table.ends_in_totals) continue;
      auto cell = std::ranges::lower_bound(cells, std::tuple(last.line, first.column), {}, order_of);
      for (; cell != cells.end() && order_of(*cell) <= std::tuple(last.line, last.column); ++cell)
        cell->is_declared_total = true;
    }
  }

  /// Where most cells of a column take other rows alike, they look up, share out or accumulate, and are no
  /// totals.
  void unmark_usual_formulas() {
    std::map<std::pair<std::size_t, Reach>, std::size_t> counts;
    std::vector<std::size_t> values(kLastColumn + 1);
    for (const Cell& cell : sheet_.cells) {
      if (cell.reach != Reach::none) ++counts[{cell.place.column, cell.reach}];
      if (cell.kind != Kind::text || cell.reach != Reach::none) ++values[cell.place.column];
    }
    for (Cell& cell : sheet_.cells) {
      if (cell.reach != Reach::none &&
          2 * counts[{cell.place.column, cell.reach}] > values[cell.place.column])
        cell.reach = Reach::none;
    }
  }

  const Workbook& book_;
  const std::string& source_;
  std::vector<DeclaredTable> tables_;
  FormulaNames names_;
  std::map<std::string, Reach> shared_;
  Worksheet sheet_;
  std::vector<std::pair<Place, Place>> merges_;
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;

  Cell cell_;  // The one being read.
  std::string type_;
  std::size_t style_ = 0;
  bool has_value_ = false;
  bool has_formula_ = false;
  bool fills_rows_ = false;   // Whether it is an array formula with a value for each of several rows.
  std::string shared_index_;  // Empty for a formula of its own.
  RichText inline_text_;
};

}  // namespace

Worksheet read_worksheet(Workbook& book, const SheetEntry& sheet, const std::string& source) {
  WorksheetReader reader(book, sheet, source);
  book.package.read(sheet.part,
                    {[&](const XmlElement& element) { reader.start(element); },
                     [&](std::string_view name, const std::string& text) { reader.end(name, text); }});
  return reader.finish();
}

}  // namespace paretio
