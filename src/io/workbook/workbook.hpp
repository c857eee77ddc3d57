// An Excel workbook (.xlsx or .xlsm, ECMA-376): its sheets, and what their cells share.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/workbook/number_format.hpp"
#include "io/workbook/package.hpp"

namespace paretio {

struct SheetEntry {
  std::string name;
  std::string part;
  bool is_hidden = false;
};

/// A range that Excel treats as a table, with its own name.
struct DeclaredTable {
  std::string name;
  std::string range;
  bool ends_in_totals = false;
};

struct Workbook {
  /// Keeps a view of the bytes. Throws ModelError where they are no workbook.
  Workbook(std::string_view bytes, const std::string& file);

  std::vector<DeclaredTable> tables_on(const SheetEntry& sheet);

  Package package;
  std::vector<SheetEntry> sheets;  // Those with cells, in the order of their tabs.
  std::vector<std::string> strings;
  std::vector<NumberFormat> formats;                       // By a cell's style.
  std::vector<std::pair<std::string, std::string>> names;  // Of ranges, with their formulas.
  bool counts_from_1904 = false;
  bool awaits_calculation = false;     // Set by programs that write formulas and cannot compute them.
  bool is_saved_uncalculated = false;  // Any formula may then hold an old value.
};

/// Collects the text of a string item, which may come in runs with a reading aid beside them.
class RichText {
 public:
  void start(std::string_view element) { is_phonetic_ = is_phonetic_ || element == "rPh"; }
  void end(std::string_view element, const std::string& text);
  /// With escapes such as _x000D_ resolved.
  std::string take();

 private:
  std::string text_;
  bool is_phonetic_ = false;
};

}  // namespace paretio
