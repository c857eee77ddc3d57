// The cells of one sheet of a workbook, by their stored values.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/workbook/formula.hpp"
#include "io/workbook/workbook.hpp"
#include "paretio/model.hpp"

namespace paretio {

inline constexpr std::size_t kMostCells = 10'000'000;

/// One cell of a workbook, or of a table that is saved as text. Most fields are only a workbook's.
struct Cell {
  enum class Kind : unsigned char { text, number, error, uncalculated };

  std::string text;  // For a number, as stored_text gives it.
  Place place;
  Kind kind = Kind::text;
  Reach reach = Reach::none;             // Of its formula, unless most cells of its column have the same.
  bool is_declared_total = false;        // Whether it is in an Excel table's row of totals.
  bool repeats_above = false;            // Whether it is merged with the cell above,
  std::uint16_t span = 1;                // and over how many columns.
  const NumberFormat* format = nullptr;  // Of a number. The workbook owns it.
};

struct Worksheet {
  /// Those that are not empty, row by row. A cell that is merged down one column stands in each row.
  std::vector<Cell> cells;
  std::vector<std::size_t> hidden_rows;  // Rising.
};

/// Messages call the sheet `source`. Throws ModelError where it is damaged or too large.
Worksheet read_worksheet(Workbook& book, const SheetEntry& sheet, const std::string& source);

}  // namespace paretio
