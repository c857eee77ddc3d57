// Text in aligned columns.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "paretio/number.hpp"

namespace paretio {

struct GridColumn {
  std::string title;
  std::vector<std::string> cells = {};
  bool left = false;  // Numbers stand to the right.
};

void write_grid(std::ostream& out, const std::vector<GridColumn>& columns);

/// Decimals with their points in line, and enough digits that different values look different. A value that
/// its decimal does not state exactly has its fraction beside it if that is short, and "~" if not.
std::vector<std::string> number_cells(const std::vector<Rational>& values);

}  // namespace paretio
