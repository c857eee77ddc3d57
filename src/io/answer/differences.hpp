// The decisions of an answer in little room: what its solutions share, and what sets each apart.
#pragma once

#include <string>

#include "io/answer/terminal.hpp"
#include "paretio/result.hpp"

namespace paretio {

struct Differences {
  GridColumn column;   // Without cells where one solution is too long for its row.
  std::string remark;  // The lines below the table.
  /// The cells that each solution takes, one below the other. Empty where each takes one.
  std::vector<std::size_t> heights = {};
};

/// Needs at least one solution. No cell of the column is wider than `room`.
Differences describe_differences(const Result& result, Terminal& terminal, std::size_t room);

}  // namespace paretio
