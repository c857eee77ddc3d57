// Which row of a sheet is its header, and what the question asks of each column.
#pragma once

#include <string>
#include <vector>

#include "io/table/sheet.hpp"
#include "paretio/table.hpp"

namespace paretio {

struct TableColumn {
  Cell title;
  bool is_mentioned = false;
  bool holds_numbers = false;  // Or yes and no, in most of its cells.
  /// For its numbers or its groups. A title may also be mentioned as a part of a row's name.
  bool is_used = false;
};

struct TableHeader {
  std::size_t row = 0;  // An index into the sheet's rows.
  std::vector<TableColumn> columns = {};
};

/// All that the question says about columns, without letter case.
std::string all_texts(const TableQuestion& question);
/// `mentions` comes from all_texts. A title that is a number counts there only in quotes.
bool is_mentioned(const std::string& title, const std::string& mentions);

/// The row that has most of the words mentioned: near the top, or above the rows that the question gives.
/// The sheet must have a row.
TableHeader find_header(const Sheet& sheet, const TableQuestion& question);

/// Whether the row has a number, a yes or a no in this column, or a formula that should give one.
bool has_value(const SheetRow& row, std::size_t column);

/// The use, such as "to name the rows", words the error where there is not exactly one.
std::size_t column_titled(const std::vector<TableColumn>& columns, const std::string& typed,
                          std::string_view use, const std::string& source);
/// Those that are not empty.
std::vector<std::string_view> titles_of(const std::vector<TableColumn>& columns);

/// Joins the header with the row above or below it, where they belong together, as "cost" above the years
/// 2026 and 2027 does. A column takes the title
/// that the question mentions, of those that name it alone: both parts with a blank, or either one.
void join_stacked_header(Sheet& sheet, const TableQuestion& question);

}  // namespace paretio
