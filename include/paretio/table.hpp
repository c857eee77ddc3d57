// Models from a table of choices. docs/tables.md has the grammar.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/model.hpp"

namespace paretio {

/// An objective or a preference.
struct TableAim {
  std::string text;  ///< Such as "value/cost".
  Sense sense = Sense::maximize;
  bool is_preference = false;
};

/// Rows as a spreadsheet numbers them, with both ends.
struct RowRange {
  std::size_t first = 0;
  std::size_t last = 0;
};

/// Reads "2:61", or a list such as "2:6,9,12:20". Throws ModelError on any other text.
std::vector<RowRange> parse_row_ranges(std::string_view text);

/// What the rows are that a workbook hides or filters out.
enum class HiddenRows { refuse, keep, skip };

/// Each row is a decision, and a column's name stands for its sum over the chosen rows.
struct TableQuestion {
  std::vector<TableAim> aims = {};
  std::vector<std::string> constraints = {};  ///< Such as "cost <= 350" and "count <= 2 per region".
  char decimal_mark = 0;                      ///< '.' or ',', where the table does not tell.
  std::string name_column = {};  ///< The title of the column that names the rows. Empty for the default.
  bool skip_undefined =
      false;  ///< Accepts a ratio that is 0/0 with no row chosen, for Options::skip_undefined.
  /// The title of a column that says how often each row may be chosen. Empty for at most once.
  std::string quantity_column = {};
  /// The sheet of a workbook. Empty for the only one that has the columns in use.
  std::string sheet = {};
  std::string encoding = {};                   ///< As in ReadOptions.
  bool exact = false;                          ///< As in ReadOptions.
  std::vector<std::string> skipped_rows = {};  ///< The names of rows that are no choices.
  /// The rows of the choices. With any, no row is in doubt; notes and plain totals among them are left out.
  std::vector<RowRange> rows = {};
  HiddenRows hidden_rows = HiddenRows::refuse;
  bool is_blank_zero = false;  ///< Whether an empty cell means 0, no, or in no group.
  /// The text is a data frame's: a header and rows without notes, with commas, and quotes around all but
  /// numbers.
  bool is_data_frame = false;
};

/// Reads an Excel workbook, or a table that is saved as text. Throws ModelError on what is open to doubt,
/// with a line for each cell at fault.
Model read_table(const std::filesystem::path& file, const TableQuestion& question);
Model parse_table(std::string_view text, const TableQuestion& question,
                  const std::string& source = "<table>");

}  // namespace paretio
