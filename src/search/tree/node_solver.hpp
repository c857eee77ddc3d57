// Solves a node's relaxation for its lead, and prunes its zones by the safe bound.
#pragma once

#include <memory>
#include <vector>

#include "search/search.hpp"
#include "search/tree/proof_log.hpp"

namespace paretio {

class NodeSolver {
 public:
  NodeSolver(const PreparedProblem& prepared, Simplex& simplex, ZoneGoals& goals, ProofLog* log = nullptr);

  /// The relaxation of the whole problem, warm from the batch before.
  const Node& solve_root(ZoneId zone);
  /// The next root starts with this node's cuts and basis, if it still has all columns and all the problem's
  /// rows.
  void keep_as_root(const Node& node);
  /// The next root starts without a basis.
  void distrust_root() { is_root_sound_ = false; }

  /// Needs a node with a relaxation, which may be blank if its box is saved.
  Relaxation::Outcome solve(Node& node);
  /// About the nanoseconds of the last solve and its pruning. They are counted, so that a run can be
  /// repeated.
  double cost() const { return cost_; }
  /// Gives up the node's basis.
  void restart(Node& node);

  /// Removes the zones that the last solve's multipliers prove empty in the node.
  void prune(Node& node, Relaxation::Outcome outcome, const Listener& listener);
  /// The bound and the multipliers of the last pruning.
  const SafeBound& bound() const { return bound_; }
  std::span<const Multiplier> multipliers() const { return multipliers_; }

 private:
  std::size_t pruning_cost(const Node& node) const;

  const PreparedProblem& prepared_;
  Simplex& simplex_;
  ZoneGoals& goals_;
  ProofLog* log_;
  bool is_linear_;
  Node root_;
  bool is_root_sound_ = false;
  std::unique_ptr<Relaxation> scratch_;
  SafeBound bound_;
  std::vector<Multiplier> multipliers_;
  double cost_ = 0;
};

}  // namespace paretio
