// Which cells a formula takes (ECMA-376, part 1, 18.17.2). Nothing here calculates one.
#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "paretio/model.hpp"

namespace paretio {

/// The corners of a range such as "B2:$C$9", or of one cell. A line is npos where that is no address.
std::pair<Place, Place> range_at(std::string_view range);

/// What a formula takes from the other rows of its sheet.
enum class Reach : unsigned char {
  none,
  other_columns,  // Several rows of them, as in =VLOOKUP(A2,H2:I9,2).
  own_column,     // As in =C2+C5.
  column_sum,     // The formula is one SUM or SUBTOTAL of its own column.
};

/// The names that a sheet's formulas may use, each without letter case.
struct FormulaNames {
  std::string sheet;
  std::set<std::string> tables = {};                    // Those on this sheet.
  std::multimap<std::string, std::string> ranges = {};  // A name may be defined once for each sheet.
};

Reach reach_of(std::string_view formula, Place cell, const FormulaNames& names);

}  // namespace paretio
