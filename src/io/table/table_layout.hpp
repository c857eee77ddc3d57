// The choices of a sheet and their names, after the question has settled what it can about the other rows.
#pragma once

#include <string>
#include <vector>

#include "io/table/table_faults.hpp"
#include "io/table/table_header.hpp"

namespace paretio {

struct TableLayout {
  std::vector<TableColumn> columns;
  std::vector<SheetRow> rows = {};  // The choices, as wide as the header. With faults, some may be none.
  /// It has no title, and holds names such as "row 2", where no column of the sheet can name the rows.
  std::size_t name_column = 0;
  bool has_row_numbers = false;  // Whether the first column only counts the rows, and another names them.
  std::vector<std::string> note_marks = {};  // With which the notes start, such as "[1]".
};

/// Adds a fault for each row that is open to doubt. Throws ModelError where there is no choice at all.
TableLayout find_layout(Sheet sheet, const TableQuestion& question, TableFaults& faults);

}  // namespace paretio
