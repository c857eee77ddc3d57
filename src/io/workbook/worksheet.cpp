#include "io/workbook/worksheet.hpp"

#include <algorithm>
#include <tuple>

#include "io/text/text.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

using Kind = StoredCell::Kind;

constexpr std::size_t kMostCells = 10'000'000;
constexpr std::size_t kLastRow = 1'048'576;
constexpr std::size_t kLastColumn = 16'384;

/// Of an address such as "B7". The line is npos where it is none.
Place place_at(std::string_view address) {
  const std::size_t letters =
      std::min(address.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), address.size());
  if (letters == 0 || letters > 3) return {std::string::npos, 0};
  std::size_t column = 0;
  for (const char letter : address.substr(0, letters))
    column = 26 * column + static_cast<std::size_t>(letter - 'A') + 1;
  return {to_index(address.substr(letters)), column};
}

std::pair<Place, Place> range_at(std::string_view range) {
  const std::size_t colon = range.find(':');
  return {place_at(range.substr(0, colon)), place_at(range.substr(colon + 1))};
}

bool sums_column(std::string formula, std::size_t column) {
  std::erase(formula, '$');
  // A table's column goes by its title, as in SUBTOTAL(109,Plans[cost]).
  if (formula.find('[') != std::string::npos && formula.find("This Row") == std::string::npos) {
    return formula.find_first_of("*/+-!") == std::string::npos &&
           (formula.starts_with("SUBTOTAL(") || formula.starts_with("SUM(") ||
            formula.starts_with("AVERAGE("));
  }
  constexpr std::string_view kInReference = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789:";
  std::size_t cells = 0;
  for (std::size_t at = formula.find_first_of(kInReference); at != std::string::npos;) {
    const std::size_t end = formula.find_first_not_of(kInReference, at);
    const auto [first, last] = range_at(std::string_view(formula).substr(at, end - at));
    const bool is_elsewhere = at > 0 && formula[at - 1] == '!';
    if (!is_elsewhere && first.column == column && last.column == column && first.line != std::string::npos)
      cells += first.line == last.line ? 1 : 2;
    at = formula.find_first_of(kInReference, end);
  }
  return cells > 1;
}

std::tuple<std::size_t, std::size_t> order_of(const StoredCell& cell) {
  return {cell.place.line, cell.place.column};
}

class WorksheetReader {
 public:
  WorksheetReader(const Workbook& book, const std::string& source) : book_(book), source_(source) {}

  void start(const XmlElement& element) {
    inline_text_.start(element.name);
    if (element.name == "row") {
      cell_.place = {element["r"].empty() ? cell_.place.line + 1 : to_index(element["r"]), 0};
      if (element.is_set("hidden")) sheet_.hidden_rows.push_back(cell_.place.line);
    } else if (element.name == "c") {
      const Place place =
          element["r"].empty() ? Place{cell_.place.line, cell_.place.column + 1} : place_at(element["r"]);
      if (!is_on_sheet(place))
        throw error_at(source_, {}, "this sheet is damaged: a cell has no valid address");
      cell_ = {place, {}};
      type_ = element["t"];
      style_ = element["s"].empty() ? 0 : to_index(element["s"]);
      has_value_ = false;
    } else if (element.name == "mergeCell") {
      const auto [first, last] = range_at(element["ref"]);
      if (is_on_sheet(first) && is_on_sheet(last)) merges_.emplace_back(first, last);
    }
  }

  void end(std::string_view name, const std::string& text) {
    inline_text_.end(name, text);
    if (name == "f") {
      cell_.is_formula = true;
      cell_.sums_column = sums_column(text, cell_.place.column);
    } else if (name == "v" || name == "is") {
      if (name == "v") inline_text_.end("t", text);
      cell_.text = inline_text_.take();
      has_value_ = !cell_.text.empty() || type_ == "str" || name == "is";
    } else if (name == "c") {
      interpret();
      if (!cell_.text.empty() || cell_.kind != Kind::text) add(cell_);
    }
  }

  Worksheet finish() {
    std::ranges::sort(sheet_.hidden_rows);
    sort_cells();
    resolve_merges();
    mark_placeholders();
    unmark_running_sums();
    return std::move(sheet_);
  }

 private:
  static bool is_on_sheet(Place place) {
    return place.line >= 1 && place.line <= kLastRow && place.column >= 1 && place.column <= kLastColumn;
  }

  void interpret() {
    if (!has_value_) {
      if (cell_.is_formula) cell_.kind = Kind::no_value;
    } else if (type_ == "s") {
      const std::size_t index = to_index(trim(cell_.text));
      if (index >= book_.strings.size()) throw damaged("its text is missing");
      cell_.text = book_.strings[index];
    } else if (type_ == "b") {
      cell_.text = cell_.text == "1" || cell_.text == "true" ? "TRUE" : "FALSE";
    } else if (type_ == "e") {
      cell_.kind = Kind::error;
    } else if (type_.empty() || type_ == "n") {
      const NumberFormat format = style_ < book_.formats.size() ? book_.formats[style_] : NumberFormat();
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

  void add(StoredCell cell) {
    count(1, cell.text.size());
    sheet_.cells.push_back(std::move(cell));
  }

  void sort_cells() {
    std::vector<StoredCell>& cells = sheet_.cells;
    if (!std::ranges::is_sorted(cells, {}, order_of)) std::ranges::sort(cells, {}, order_of);
    const auto twin = std::ranges::adjacent_find(cells, {}, order_of);
    if (twin != cells.end())
      throw error_at(source_, twin->place, "this sheet is damaged: it has the cell twice");
  }

  /// A merged range shows its first cell alone, whatever the others still hold. A number is not repeated,
  /// since it may be meant for its rows together.
  void resolve_merges() {
    std::vector<StoredCell>& cells = sheet_.cells;
    std::vector<StoredCell> copies;
    std::vector<bool> is_covered(cells.size());
    for (const auto& [first, last] : merges_) {
      const StoredCell* shown = nullptr;
      for (std::size_t line = first.line; line <= last.line; ++line) {
        count(1, shown == nullptr ? 0 : shown->text.size());
        auto cell = std::ranges::lower_bound(cells, std::tuple(line, first.column), {}, order_of);
        for (; cell != cells.end() && order_of(*cell) <= std::tuple(line, last.column); ++cell) {
          count(1, 0);
          if (order_of(*cell) != std::tuple(first.line, first.column)) {
            is_covered[static_cast<std::size_t>(cell - cells.begin())] = true;
          } else {
            cell->span = static_cast<std::uint16_t>(last.column - first.column + 1);
            if (cell->kind == Kind::text && cell->span == 1) shown = &*cell;
          }
        }
        if (shown != nullptr && line > first.line)
          copies.push_back({.place = {line, first.column}, .text = shown->text, .repeats_above = true});
      }
    }
    for (std::size_t at = 0; at < cells.size(); ++at) {
      if (!is_covered[at]) copies.push_back(std::move(cells[at]));
    }
    cells = std::move(copies);
    sort_cells();
  }

  /// XlsxWriter stores 0 for every formula, and asks Excel to compute them.
  void mark_placeholders() {
    const auto is_computed = [](const StoredCell& cell) {
      return cell.is_formula && cell.kind != Kind::no_value && cell.text != "0" && cell.text != "0%" &&
             !cell.text.starts_with("0 ");
    };
    if (!book_.awaits_calculation) return;
    std::vector<bool> has_values(kLastColumn + 1);
    for (const StoredCell& cell : sheet_.cells) {
      if (is_computed(cell)) has_values[cell.place.column] = true;
    }
    for (StoredCell& cell : sheet_.cells) {
      if (cell.is_formula && !has_values[cell.place.column]) cell.kind = Kind::no_value;
    }
  }

  /// Where most cells of a column refer to others in it, they count or accumulate, and are no totals.
  void unmark_running_sums() {
    std::vector<std::ptrdiff_t> majority(kLastColumn + 1);
    for (const StoredCell& cell : sheet_.cells) majority[cell.place.column] += cell.sums_column ? 1 : -1;
    for (StoredCell& cell : sheet_.cells)
      cell.sums_column = cell.sums_column && majority[cell.place.column] <= 0;
  }

  const Workbook& book_;
  const std::string& source_;
  Worksheet sheet_;
  std::vector<std::pair<Place, Place>> merges_;
  std::size_t cells_ = 0;
  std::size_t bytes_ = 0;

  StoredCell cell_;  // The one being read.
  std::string type_;
  std::size_t style_ = 0;
  bool has_value_ = false;
  RichText inline_text_;
};

}  // namespace

Worksheet read_worksheet(Workbook& book, const SheetEntry& sheet, const std::string& source) {
  WorksheetReader reader(book, source);
  book.package.read(sheet.part,
                    {[&](const XmlElement& element) { reader.start(element); },
                     [&](std::string_view name, const std::string& text) { reader.end(name, text); }});
  return reader.finish();
}

}  // namespace paretio
