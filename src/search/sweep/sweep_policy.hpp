// When a tree should sweep a node, and when branch. It learns what both cost at the same size estimate, and
// moves its limit to where the sweep is still the cheaper. Costs are counted, not timed, so that a run can be
// repeated; the unit is about a nanosecond. Nothing here decides a result.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace paretio {

class SweepPolicy {
 public:
  /// The sweeps that are counted lie below the limit and the subtrees above it, so they should cost only a
  /// share.
  SweepPolicy(double fair_share, bool is_partitioning)
      : fair_share_(is_partitioning ? kFactorIfPartitioning * fair_share : fair_share) {}

  /// Counts a step of the tree.
  void spend(double cost) {
    if (spent_ == 0) branching_cost_ = 4 * std::min(cost, kDearestFirstStep);
    spent_ += cost;
  }

  /// Whether to sweep a node at this depth of the stack.
  bool favours(double size_estimate, std::size_t depth) {
    if (size_estimate <= limit_) return true;
    if (size_estimate <= limit_ + kFar) limit_ += creep_;
    if (probe_depth_ == 0 && size_estimate <= limit_ + window()) {
      probe_depth_ = depth;
      probe_start_ = spent_;
    }
    return false;
  }
  /// How many steps a node of this size estimate can go without another.
  int pause(double size_estimate) const {
    return static_cast<int>(std::clamp((size_estimate - limit_) / kFar, 0.0, 8.0));
  }
  /// What a sweep may cost before it is given up.
  double allowance() const { return std::min(3 * branching_cost_, kHighestAllowance); }

  void note_sweep(double size_estimate, double cost, bool succeeded) {
    spent_ += cost;
    if (succeeded && size_estimate < limit_ - 2 * window()) return;
    const double saving = fair_share_ - cost / branching_cost_ - (succeeded ? 0 : 1);
    limit_ += 0.1 * window() * std::max(saving, -3.0);
    if (!succeeded) creep_ *= 0.9;
  }

  /// The stack has shrunk to this depth.
  void note_return(std::size_t depth) {
    if (depth >= probe_depth_) return;
    probe_depth_ = 0;
    branching_cost_ += (std::min(spent_ - probe_start_, 4 * branching_cost_) - branching_cost_) / 8;
  }

  double nearby_limit() const { return nearby_limit_; }
  double nearby_allowance() const { return std::max(allowance(), kLeastNearbyAllowance); }
  void note_nearby(double cost, bool succeeded) {
    const double change = cost < nearby_allowance() / 3 ? 0.5 : -0.25;
    nearby_limit_ += succeeded ? change : -1;
  }

 private:
  // This bounds the memory of the states.
  static constexpr double kHighestAllowance = 100'000;
  static constexpr double kLeastNearbyAllowance = 20'000;
  static constexpr double kDearestFirstStep = 5'000;
  static constexpr double kFactorIfPartitioning =
      16.0 / 9;  // Degenerate pivots make branching there erratic.
  static constexpr double kFar = 20;

  /// Estimates this near the limit tell where it should be.
  double window() const { return 1 + std::abs(limit_) / 12; }

  double fair_share_;
  double limit_ = 11;
  double creep_ = 0.035;  // Raises a limit that is too low ever to be tried.
  double nearby_limit_ = 7;
  double spent_ = 0;
  double branching_cost_ = 0;    // Of a subtree just above the limit.
  std::size_t probe_depth_ = 0;  // Of the node whose subtree is being counted, or 0.
  double probe_start_ = 0;
};

}  // namespace paretio
