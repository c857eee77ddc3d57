// Rows that add up the block of rows above or below them.
//
// A block ends at an empty row, a heading or another total, and a total may take several blocks. A number
// adds up a column where the rounding of the digits shown explains the difference, up to 2 % of the sum. The
// sums are in floating point, since they only tell what a row is.
#pragma once

#include <span>

#include "io/table/row_roles.hpp"

namespace paretio {

struct SummedColumn {
  std::size_t index = 0;
  char decimal_mark = '.';
  bool is_used = false;
};

/// Gives such a row the role `total` where its name says so too, and else the role `sum`.
void mark_totals(std::span<RowRole> lines, std::span<const SummedColumn> columns);

}  // namespace paretio
