// Lists a node's solutions by a sweep, where that is cheaper than branching. Only for integer problems.
#pragma once

#include <vector>

#include "search/sweep/sweep.hpp"
#include "search/sweep/sweep_policy.hpp"
#include "search/tree/solution_finder.hpp"

namespace paretio {

class Enumerator {
 public:
  Enumerator(const PreparedProblem& prepared, WorkMeter& meter, ZoneGoals& goals, SolutionFinder& finder)
      : prepared_(prepared),
        meter_(meter),
        goals_(goals),
        finder_(finder),
        is_partitioning_(is_partitioning(prepared.problem)),
        policy_(prepared.tuning().sweep_share, is_partitioning_) {}

  /// Reports all solutions of the node. False where that would cost too much. The bound must have just pruned
  /// the node.
  bool list_all(Node& node, const SafeBound& bound, std::size_t depth);
  /// Follows a list_all() that declined. Lists the solutions nearest the relaxation; true if one cuts the
  /// batch.
  bool list_nearby(Node& node);

  /// These tell it what branching costs, which it weighs against a sweep.
  void note_step(double cost) { policy_.spend(cost); }
  void note_return(std::size_t depth) { policy_.note_return(depth); }

 private:
  double count_free_basics(const Node& node);
  bool run_sweep(const Node& node, double allowance);
  void report_candidates(Node& node);

  const PreparedProblem& prepared_;
  WorkMeter& meter_;
  ZoneGoals& goals_;
  SolutionFinder& finder_;
  bool is_partitioning_;
  Sweep sweep_;
  SweepPolicy policy_;
  std::vector<Relaxation::Basic> basics_;
};

}  // namespace paretio
