// The numbers and the groups in a table's columns. Only the columns in use are read.
#pragma once

#include <map>

#include "io/table/table_layout.hpp"
#include "io/text/digit_budget.hpp"

namespace paretio {

struct ColumnNumbers {
  std::vector<Rational> values = {};  // One for each row, and 0 where the cell is at fault.
  std::string currency = {};          // Of its cells, or else of its title.
  bool has_percentages = false;
};

/// A cell that cannot be read adds a fault, and throws nothing.
class ChoiceTable {
 public:
  /// The model says how computed numbers are read.
  ChoiceTable(Sheet sheet, const TableQuestion& question, TableFaults& faults, Model& model);

  const std::vector<TableColumn>& columns() const { return layout_.columns; }
  std::size_t size() const { return layout_.rows.size(); }
  const Cell& cell(std::size_t row, std::size_t column) const { return layout_.rows[row].cells[column]; }
  const Cell& name(std::size_t row) const { return cell(row, layout_.name_column); }
  bool has_row_numbers() const { return layout_.has_row_numbers; }

  const ColumnNumbers& numbers(std::size_t column);
  /// The rows of each label. Labels that differ only in letter case or in Unicode's spelling are one.
  const std::map<std::string, std::vector<std::size_t>>& groups(std::size_t column);

  // These speak of the columns that have been read.
  /// Adds a fault where a column gives the rows different currencies, and no amounts state their own.
  void check_currency_columns();
  bool has_decimal_comma() const { return has_decimal_comma_; }

  /// The cause goes on from "the cell of row 'Mill'".
  void add_fault(std::size_t row, std::size_t column, std::string_view cause, const std::string& remedy = {});

 private:
  /// Takes footnote marks off the numbers, where a note explains them.
  void drop_note_marks();
  /// False where the cell is empty, or holds an error or a formula without a value.
  bool check_filled(std::size_t row, std::size_t column);
  bool holds_yes_and_no(std::size_t column) const;
  /// The decimal mark that the column's cells show or, failing that, the other columns'. 0 for none.
  char mark_for(std::size_t column) const;
  /// Sets `unit` to "%" or a currency, where the cell has one.
  Rational read_number(std::size_t row, std::size_t column, char mark, std::string& unit);

  const TableQuestion& question_;
  TableFaults& faults_;
  DigitBudget digits_;
  char separator_;
  TableLayout layout_;
  bool has_decimal_comma_ = false;
  std::map<std::size_t, ColumnNumbers> numbers_;
  std::map<std::size_t, std::map<std::string, std::vector<std::size_t>>> groups_;
  std::map<const NumberFormat*, std::string> currencies_;
};

}  // namespace paretio
