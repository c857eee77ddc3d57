// A node of the tree: a box, and the zones that may still hold a solution in it.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "lp/relaxation.hpp"
#include "pareto/batch.hpp"

namespace paretio {

inline constexpr ZoneId kNoZone = ~ZoneId{0};
/// A depth or a fraction below this may be rounding. It steers the search, and decides no result.
inline constexpr double kNoise = 1e-9;
/// A column with more values than this is branched on last.
inline constexpr double kManyValues = 16;

/// Splits a column into x <= cut and x >= cut + 1.
struct Branch {
  std::size_t column;
  double cut;
  bool up_first;
};

/// All that a child inherits, apart from the relaxation.
struct NodeState {
  /// What has been tried since the simplex claimed something that could not be confirmed.
  enum class Retry { none, solving_fully, restarted };

  /// The branch that made the node: how far it has pushed its variable, and the parent's depth and lead.
  struct LastBranch {
    std::size_t variable = 0;
    bool up = false;
    double distance = 0;
    double depth = 0;
    ZoneId lead = kNoZone;
  };

  /// What cuts have done for one lead, since the last branch.
  struct CutRounds {
    ZoneId lead = kNoZone;
    int count = 0;
    std::size_t source = 0;  // The dearest source of cuts that the next round uses.
    int stalls = 0;          // How many in a row have gained little with all sources.
    double gain = 0;         // Of all so far, in depth.
    bool is_over = false;
  };

  std::shared_ptr<const Subproblem> subproblem;
  std::vector<double> saved_box;       // Stands in for the relaxation while it is set: lower, then upper.
  std::vector<ZoneId> zones;           // The last one is the lead.
  ZoneId relaxed_zone = kNoZone;       // The one that the relaxation is turned to.
  std::uint64_t version = 0;           // Of the batch, when `zones` was refreshed.
  std::size_t free = 0;                // How many columns are not fixed,
  std::size_t free_in_subproblem = 0;  // and how many were when the subproblem was made.
  int thin_branches = 0;               // How many branches above took only a little off a wide range.
  Retry retry = Retry::none;
  LastBranch last_branch;
  CutRounds cut_rounds;
  ZoneId dived_for = kNoZone;        // The lead of the last dive since the last branch.
  int sweep_pause = 0;               // Steps to go before the next estimate of its size.
  bool has_branched = false;         // Whether a branch lies between it and the root.
  bool has_only_near_zones = false;  // Whether the others have just been split off.
};

struct Node : NodeState {
  ZoneId lead() const { return zones.back(); }
  simd::BoxView box() const {
    if (saved_box.empty()) return relaxation->box();
    return {saved_box.data(), &saved_box[saved_box.size() / 2], saved_box.size() / 2};
  }
  bool is_whole(const Problem& problem, std::size_t column) const {
    return !problem.is_mixed() || problem.is_whole(subproblem->variable(column));
  }

  /// Needs a variable that the subproblem has kept.
  std::size_t column_of(std::size_t variable) const;

  /// Narrows a column that is not fixed yet.
  void restrict(std::size_t column, double lower, double upper) {
    relaxation->restrict(column, lower, upper);
    if (lower == upper) --free;
  }
  /// The integer columns that are farther than this from a whole number. False where there are none.
  bool list_fractions(const Problem& problem, double tolerance, std::vector<Relaxation::Basic>& out) const;
  /// Leaves out the columns of many values, if there are others. They are often whole once the others are.
  void prefer_few_values(std::vector<Relaxation::Basic>& fractions) const;
  /// The relaxation's values of all the problem's variables.
  void values(const Problem& problem, std::vector<double>& out) const;

  void save_box(simd::BoxView bounds);
  /// In all the problem's variables. Continuous ones keep the problem's bounds.
  Box exact_box(const Problem& problem) const;

  std::unique_ptr<Relaxation> relaxation;
};

/// The floor of a value within the bounds that a subproblem allows.
inline double round_down(double value) {
  const auto truncated = static_cast<double>(static_cast<std::int64_t>(value));
  return truncated > value ? truncated - 1 : truncated;
}

/// The nearest value in the box, or the lower bound for one that is not a number.
inline double clamped(double value, simd::BoxView box, std::size_t column) {
  return value > box.lower[column] ? std::min(value, box.upper[column]) : box.lower[column];
}

}  // namespace paretio
