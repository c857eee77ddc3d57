// The batch that a tree is searching, with its zones as goals in doubles.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/prepared_problem.hpp"
#include "search/tree/node.hpp"

namespace paretio {

class ZoneGoals {
 public:
  ZoneGoals(const PreparedProblem& prepared, SolveMonitor& monitor)
      : prepared_(prepared), monitor_(monitor) {}

  void begin(Batch& batch);
  Batch& batch() const { return *batch_; }

  /// Whether the batch has been cut since the node's zones were refreshed.
  bool is_stale(const Node& node) const { return node.version != batch_->version(); }
  /// Replaces the node's zones by what is left of them.
  void refresh(Node& node) {
    if (!is_stale(node)) return;
    node.version = batch_->version();
    batch_->refresh(node.zones);
    add_new_zones();
  }

  /// Those of zone z start at z * criteria.
  std::span<const Goal> all() const { return goals_; }
  std::span<const Goal> of(ZoneId zone) const {
    return all().subspan(zone * prepared_.floors.size(), prepared_.floors.size());
  }
  /// Null unless the subproblem has made up some bounds.
  OpenZones* open_zones() { return open_zones_ ? &*open_zones_ : nullptr; }

  /// Whether doubles cannot tell the lead's inside from its edge: a strict level has no step, or one that is
  /// lost in the rounding errors of its row.
  bool is_below_precision(const Node& node) const;

 private:
  void add_new_zones();

  const PreparedProblem& prepared_;
  SolveMonitor& monitor_;
  Batch* batch_ = nullptr;
  std::vector<Goal> goals_;
  std::optional<OpenZones> open_zones_;
};

}  // namespace paretio
