// A header in two rows, such as "cost" above the years 2026 and 2027.
#pragma once

#include "io/table/sheet.hpp"
#include "paretio/table.hpp"

namespace paretio {

/// Joins the header with the row above or below it, where they belong together. A column takes the title
/// that the question mentions, of those that name it alone: both parts with a blank, or either one.
void join_stacked_header(Sheet& sheet, const TableQuestion& question);

}  // namespace paretio
