// Models from a table of choices. docs/tables.md has the grammar.
#pragma once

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
  /// The sheet of a workbook. Empty for the first one that has the columns in use.
  std::string sheet = {};
  std::string encoding = {};  ///< As in ReadOptions.
  bool exact = false;         ///< As in ReadOptions.
};

/// Reads an Excel workbook, or a table that is saved as text. Throws ModelError, with the cell, on what is
/// open to doubt.
Model read_table(const std::filesystem::path& file, const TableQuestion& question);
Model parse_table(std::string_view text, const TableQuestion& question,
                  const std::string& source = "<table>");

}  // namespace paretio
