// The cells of one sheet of a workbook, by their stored values.
#pragma once

#include <string>
#include <vector>

#include "io/workbook/workbook.hpp"
#include "paretio/model.hpp"

namespace paretio {

struct StoredCell {
  enum class Kind : unsigned char { text, number, error, no_value };

  Place place;
  std::string text;  // For a number, as stored_text gives it.
  Kind kind = Kind::text;
  bool is_formula = false;
  bool sums_column =
      false;  // Whether its formula takes several cells of its own column, as =SUM(C2:C9) does.
  bool repeats_above = false;
  std::uint16_t span = 1;  // The columns over which it is merged.
};

struct Worksheet {
  /// Those that are not empty, row by row. A text that is merged down one column stands in each of its rows.
  std::vector<StoredCell> cells;
  std::vector<std::size_t> hidden_rows;  // Rising.
};

/// Messages call the sheet `source`. Throws ModelError where it is damaged or too large.
Worksheet read_worksheet(Workbook& book, const SheetEntry& sheet, const std::string& source);

}  // namespace paretio
