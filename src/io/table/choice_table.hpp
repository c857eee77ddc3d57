// A sheet as choices: a header, and below it one named row for each. Only the columns in use must be numbers.
#pragma once

#include <map>
#include <optional>

#include "io/table/table_layout.hpp"
#include "paretio/error.hpp"
#include "paretio/table.hpp"

namespace paretio {

/// All that the question says about columns, for finding the header.
std::string all_texts(const TableQuestion& question);

class ChoiceTable {
 public:
  /// Throws ModelError where a row has no name of its own, or is plainly a total. Warns of rows that may be
  /// no choices.
  ChoiceTable(Sheet sheet, const TableQuestion& question, const std::string& source,
              std::vector<std::string>& warnings);

  const std::vector<Cell>& header() const { return layout_.header; }
  std::size_t size() const { return layout_.rows.size(); }
  const Cell& cell(std::size_t row, std::size_t column) const { return layout_.rows[row][column]; }
  const Cell& name(std::size_t row) const { return cell(row, name_column_); }
  /// Whether the first column has no title and counts the rows, and another names them.
  bool has_row_numbers() const { return name_column_ > 0 && starts_with_index(); }

  /// Those that are not empty.
  std::vector<std::string_view> titles() const;
  /// The use, such as "to name the rows", words the error where there is not exactly one.
  std::size_t column_titled(const std::string& typed, std::string_view use) const;
  /// "on line 3", or in a workbook "in row 3".
  std::string row_name(const Cell& cell) const;

  /// One for each row. Throws ModelError on a cell that is empty, no number, or open to doubt.
  const std::vector<Rational>& numbers(std::size_t column);
  /// Whether a column that has been used has it.
  bool has_decimal_comma() const { return has_decimal_comma_; }
  ModelError error(const Cell& cell, std::size_t column, const std::string& cause) const;

 private:
  bool starts_with_index() const;
  bool is_distinct(std::size_t column) const;
  std::size_t default_name_column() const;
  void refuse_total_labels() const;
  void check_totals() const;
  void warn_of_plain_among_percentages(std::size_t column, const std::vector<Rational>& values) const;
  void check_names() const;
  /// Takes footnote marks off the numbers, where a note explains them.
  void drop_note_marks();
  std::optional<std::vector<Rational>> yes_and_no(std::size_t column) const;
  /// The decimal mark that the column's cells show or, failing that, the other columns'. 0 for none.
  char mark_for(std::size_t column) const;

  const std::string& source_;
  std::vector<std::string>& warnings_;
  char separator_;
  char decimal_mark_;
  bool has_decimal_comma_ = false;
  TableLayout layout_;
  std::size_t name_column_ = 0;
  std::map<std::size_t, std::vector<Rational>> numbers_;
};

}  // namespace paretio
