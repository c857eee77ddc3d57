// What each row below the header is: a choice, plainly none, or open to doubt. docs/tables.md has the rules.
#pragma once

#include <span>
#include <vector>

#include "io/table/table_header.hpp"
#include "io/table/table_words.hpp"

namespace paretio {

enum class Role : unsigned char {
  choice,
  // These are left out.
  note,
  total,
  // These are open to doubt.
  named_as_summary,
  unnamed,
  formula,
  sum,
  apart,
  without_numbers,
  second_header,
};

inline bool is_doubtful(Role role) { return role > Role::total; }

struct RowRole {
  const SheetRow* row = nullptr;
  const Cell* label = nullptr;  // Its name or, for want of one, its first text. Null where it has neither.
  Role role = Role::choice;
  Wording wording = Wording::plain;
  bool has_numbers = false;
  bool is_below_gap = false;  // Whether an empty row or a note parts it from the last numbers above.
  bool starts_block = false;  // Whether an empty row or a heading stands above it.
  bool leads_block = false;   // Whether it is the total of the rows below it.
};

/// One for each row below the header, whose names are in the column `labels` if there is such a column.
std::vector<RowRole> find_roles(const Sheet& sheet, const TableHeader& header, std::size_t labels,
                                const TableQuestion& question);

struct SummedColumn {
  std::size_t index = 0;
  char decimal_mark = '.';
  bool is_used = false;
};

/// Gives a row that adds up its block the role `total` where its name says so too, and else the role `sum`.
void mark_totals(std::span<RowRole> lines, std::span<const SummedColumn> columns);

/// Whether a row lacks the numbers in use, and has the title of such a column in their place.
bool is_like_header(const SheetRow& row, const std::vector<TableColumn>& columns);

}  // namespace paretio
