#include "io/table/row_names.hpp"

#include <algorithm>
#include <unordered_set>

namespace paretio {
namespace {

std::size_t count_distinct(RowList rows, std::size_t column) {
  std::unordered_set<std::string_view> seen(rows.size());
  for (const SheetRow* row : rows) seen.insert(row->text(column));
  seen.erase("");
  return seen.size();
}

}  // namespace

bool starts_with_index(RowList rows, const std::vector<TableColumn>& columns) {
  if (rows.empty() || !columns[0].title.text.empty()) return false;
  std::size_t next = rows[0]->text(0) == "0" ? 0 : 1;
  return std::ranges::all_of(rows,
                             [&](const SheetRow* row) { return row->text(0) == std::to_string(next++); });
}

std::size_t default_name_column(RowList rows, const std::vector<TableColumn>& columns, bool prefers_text) {
  const bool is_second_best = columns[0].holds_numbers && (prefers_text || starts_with_index(rows, columns));
  if (!columns[0].is_used && !is_second_best && count_distinct(rows, 0) == rows.size()) return 0;
  // Names that mostly differ are still the names, so that a repeated one is a fault.
  std::size_t fallback = columns[0].is_used ? columns.size() : 0;
  for (std::size_t column = 1; column < columns.size(); ++column) {
    if (columns[column].is_used || columns[column].holds_numbers) continue;
    const std::size_t distinct = count_distinct(rows, column);
    if (distinct == rows.size()) return column;
    if (fallback == columns.size() && 2 * distinct > rows.size() + 1) fallback = column;
  }
  return fallback;
}

}  // namespace paretio
