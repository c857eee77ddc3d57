// A sheet as choices: a header, and below it one named row for each. Only the columns in use must be numbers.
#pragma once

#include <map>
#include <optional>

#include "io/sheet.hpp"
#include "paretio/error.hpp"

namespace paretio {

class ChoiceTable {
 public:
  /// `mentions` is all that the user asks; the header is the row that has most of its words. `decimal_mark`
  /// may be 0.
  ChoiceTable(Sheet sheet, const std::string& mentions, char decimal_mark, const std::string& source);

  const std::vector<Cell>& header() const { return header_; }
  std::size_t size() const { return rows_.size(); }
  const Cell& cell(std::size_t row, std::size_t column) const { return rows_[row][column]; }

  /// One for each row. Throws ModelError on a cell that is empty, no number, or open to doubt.
  const std::vector<Rational>& numbers(std::size_t column);
  /// Whether a column that has been used has it.
  bool has_decimal_comma() const { return has_decimal_comma_; }
  /// Throws ModelError where a row adds up the others. Looks at the columns that have been used.
  void refuse_totals() const;
  ModelError error(const Cell& cell, std::size_t column, const std::string& cause) const;

 private:
  void check_names() const;
  /// The decimal mark that the column's cells show or, failing that, the other columns'. 0 for none.
  char mark_for(std::size_t column) const;

  const std::string& source_;
  char separator_;
  char decimal_mark_;
  bool has_decimal_comma_ = false;
  std::vector<Cell> header_;
  std::vector<bool> is_used_;
  std::vector<std::vector<Cell>> rows_;  // As wide as the header.
  std::map<std::size_t, std::vector<Rational>> numbers_;
};

/// Whether the phrase stands in the text at this place, in any letter case, and not inside a longer word.
bool has_phrase_at(std::string_view text, std::size_t at, std::string_view phrase);

}  // namespace paretio
