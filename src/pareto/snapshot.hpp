// The state of one search, as a checkpoint stores it and as a worker gets and returns it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "pareto/archive.hpp"
#include "pareto/level.hpp"
#include "pareto/zone_shift.hpp"

namespace paretio {

/// Every point lies in a zone, or some solution here is as good.
struct Snapshot {
  std::vector<SparseVector> solutions = {};
  std::vector<Corner> open = {};
  std::vector<Corner> closed = {};
  Amounts shift = {};                  // The closed zones are empty once they are moved by this.
  std::optional<Amounts> proved = {};  // The last shift with which all zones were closed.
  std::vector<SparseVector> efficient = {};
  std::vector<Corner> unsettled = {};  // For the best: points whose solutions need another look.
  Amounts spans = {};                  // Of a payoff table.
  std::vector<Corner> presumed = {};   // Zones that only HiGHS holds to be empty.
  /// The last shift with which no zone was open but some were presumed, or the unproved spans of a payoff.
  std::optional<Amounts> unproved = {};
};

/// One solution of each point, and no zones.
inline Snapshot snapshot_of(const std::vector<FrontPoint>& points) {
  Snapshot snapshot;
  for (const FrontPoint& point : points) {
    snapshot.solutions.push_back(point.solutions.front());
    if (point.proved_efficient) snapshot.efficient.push_back(point.solutions.front());
  }
  return snapshot;
}

struct BoundChange {
  std::uint64_t variable = 0;
  Interval bounds;
};

struct SavedNode {
  std::vector<BoundChange> changes;  // From the node before, or from the problem's box.
  std::vector<std::uint64_t> zones;  // Indices into those of the tree.
};

/// Every solution of the problem in one of these zones lies in the box of a node that has the zone.
struct SavedTree {
  std::uint64_t problem = 0;  // Its fingerprint.
  std::uint64_t steps = 0;    // How far the search has come.
  std::vector<Corner> zones = {};
  std::vector<SavedNode> nodes = {};
};

}  // namespace paretio
