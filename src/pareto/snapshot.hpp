// The state of one search, as a checkpoint stores it and as a worker gets and returns it.
#pragma once

#include <optional>
#include <vector>

#include "pareto/leeway.hpp"
#include "pareto/level.hpp"

namespace paretio {

/// Every point lies in a zone, or some solution here is as good.
struct Snapshot {
  std::vector<SparseVector> solutions = {};
  std::vector<Corner> open = {};
  std::vector<Corner> closed = {};
  Amounts leeway = {};                 // The closed zones are empty once they are moved by this.
  std::optional<Amounts> proved = {};  // The last leeway with which all zones were closed.
  std::vector<SparseVector> efficient = {};
  std::vector<Corner> unsettled = {};  // For the best: points whose solutions need another look.
  Amounts spans = {};                  // Of a payoff table.
  std::vector<Corner> presumed = {};   // As the closed zones, but only by the word of HiGHS.
  /// The last leeway with which no zone was open, where some were presumed. Or the spans, by HiGHS.
  std::optional<Amounts> unproved = {};
};

}  // namespace paretio
