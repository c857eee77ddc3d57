// A table of text as spreadsheets save it: any of the usual separators, quotes, and empty rows and columns.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/workbook/worksheet.hpp"

namespace paretio {

inline constexpr std::string_view kTooManyCells = "a table may have at most 10,000,000 cells";
/// So many rows tell the separator, the kinds of the columns, and which of them has the labels.
inline constexpr std::size_t kSampleRows = 200;

/// Its cells have no quotes, and one blank for each run of them. Their places are lines of the file.
struct SheetRow {
  std::vector<Cell> cells = {};  // The last one is not empty.
  std::size_t number = 0;        // As a spreadsheet shows it, for which a cell of several lines is one row.
  std::size_t width = 0;         // With the empty cells at its end.
  bool follows_gap = false;      // Whether an empty row stands above it.
  bool is_hidden = false;

  std::string_view text(std::size_t column) const {
    return column < cells.size() ? std::string_view(cells[column].text) : std::string_view();
  }
};

struct Sheet {
  std::string source;
  char separator = ',';
  std::vector<SheetRow> rows = {};  // None is empty.
};

/// Needs text with plain signs. A data frame's has commas, and quotes around all but its numbers. Throws
/// ModelError on a quote that never ends.
Sheet read_sheet(std::string_view text, const std::string& source, bool is_data_frame);

/// Notes the gaps between the rows, and drops the empty columns on their left.
void finish_rows(Sheet& sheet);

}  // namespace paretio
