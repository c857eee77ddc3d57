// One branch-and-bound tree for a batch of zones, depth first, on any simplex.
//
// A node carries the zones that may still hold a solution in its box. It solves the relaxation of one of
// them, the lead. The multipliers of that one solve give every zone a safe bound: zones that it proves empty
// leave the node, and variables that it fixes for all the others are fixed. If the lead is gone another zone
// leads, and if not the node branches, with the zones that are near the lead. As variables get fixed, a
// subtree moves to a smaller subproblem, and once few solutions are left, a sweep lists them.
//
// The simplex may claim what the safe bound cannot prove, or propose a solution that fails the exact test.
// The lead is then retried: with a solve to the end, alone in the node, without a basis, and at last exactly.
//
// Continuous variables are never branched on or swept. Once the relaxation is whole in the others,
// an exact linear program gives them their values. Where they lack bounds, see lp/open_ends.hpp.
//
// Where the problem has a pool of cuts, this is branch and cut: a node gets rounds of cuts and a dive before
// it branches, and the waiting node that lies deepest in its zone comes next.
//
// With a proof log, it is the second pass, which writes a certificate. Its zones are known to be empty then,
// so it seeks no solutions, and it keeps to the depth-first order in which the checker reads.
//
// The tree only decides what comes next. Each of its parts owns its own state.
#pragma once

#include <memory>

#include "search/tree/brancher.hpp"
#include "search/tree/diver.hpp"
#include "search/tree/enumerator.hpp"
#include "search/tree/node_cutter.hpp"
#include "search/tree/node_solver.hpp"

namespace paretio {

class Tree final : public Search {
 public:
  /// Needs a prepared problem with a subproblem.
  Tree(const PreparedProblem& prepared, std::unique_ptr<Simplex> simplex, SolveMonitor& monitor,
       std::size_t stack_bytes, ProofLog* log = nullptr);

  void begin(Batch& batch, const Listener& listener) override;
  bool step(double seconds) override;
  void end() override;
  std::vector<ZoneId> pending() override { return nodes_.zones(goals_.batch()); }
  void skip(std::span<const ZoneId> zones) override;

 private:
  bool seeks_solutions() const { return log_ == nullptr; }
  void pop();

  /// One solve and what follows from it. False when the node is done.
  bool process(Node& node);
  Relaxation::Outcome solve_and_prune(Node& node);
  bool may_sweep(const Node& node) const;
  /// True where that has changed the node or the batch.
  bool cut_or_dive(Node& node);
  /// Whether the simplex sees no point in the lead, which the safe bound has not proved empty.
  bool is_unconfirmed(const Node& node, Relaxation::Outcome outcome) const;
  void branch_or_report(Node& node);
  /// After a report: goes on to the other solutions of the node, unless the batch was cut.
  void branch_beyond(Node& node);

  void retry(Node& node);
  void solve_exactly(Node& node);
  void end_thin_branches(Node& node, std::size_t column);

  const Problem& problem_;
  const SearchSettings& settings_;
  const Tuning& tuning_;
  SolveMonitor& monitor_;
  ProofLog* log_;
  const Listener* listener_ = nullptr;
  std::unique_ptr<Simplex> simplex_;
  ZoneGoals goals_;
  NodeSaver saver_;
  TreeAudit audit_;
  OpenNodes nodes_;
  NodeSolver solver_;
  Domains domains_;
  Brancher brancher_;
  SolutionFinder finder_;
  Enumerator enumerator_;
  std::optional<NodeCutter> cutter_;  // Only where the problem has a pool of cuts,
  std::optional<Diver> diver_;        // and this only if the tree seeks solutions too.
  std::uint64_t version_ = 0;         // Of the batch, when the last node ended.
};

}  // namespace paretio
