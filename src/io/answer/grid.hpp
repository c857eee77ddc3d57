// Text in aligned columns.
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/number.hpp"

namespace paretio {

struct GridColumn {
  std::string title;
  std::vector<std::string> cells = {};
  bool left = false;  // Numbers stand to the right.

  std::size_t width() const;
};

inline constexpr std::size_t kGap = 2;  // Between two columns.

void make_printable(std::vector<GridColumn>& columns);
void write_grid(std::ostream& out, std::vector<GridColumn> columns);

/// The significant digits with which different values look different, and at least six.
std::size_t digits_that_tell_apart(std::vector<Rational> values);

/// Decimals with their points in line, and enough digits that different values look different. A value that
/// its decimal does not state exactly has its fraction beside it if that is short, and "~" if not.
std::vector<std::string> number_cells(const std::vector<Rational>& values);

/// "1 point", or "7 points".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace paretio
