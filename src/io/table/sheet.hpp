// A table of text as spreadsheets save it: any of the usual separators, quotes, and empty rows and columns.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/model.hpp"

namespace paretio {

struct Cell {
  std::string text;               // Without quotes, and with one blank for each run of them inside.
  Place place;                    // The line of the file, and the number of the cell in its row.
  bool is_stored_number = false;  // In a workbook. Its text then has a decimal point, and no separators.
  bool repeats_above = false;     // In a workbook: whether it is merged with the cell above,
  std::uint16_t span = 1;         // and over how many columns.
};

struct Sheet {
  char separator = ',';
  std::vector<std::vector<Cell>> rows;  // None is empty, and none ends in an empty cell.
  std::vector<std::size_t> widths;      // With the empty cells at their ends.
  std::vector<bool> follows_gap;        // Whether an empty row stands above it.
};

/// Needs text with plain signs. Throws ModelError on a quote that never ends.
Sheet read_sheet(std::string_view text, const std::string& source);

/// With one blank for each run of blanks, and none at the ends.
std::string squeezed(std::string_view text);

}  // namespace paretio
