// The tree of the second pass. It is search/tree/tree.hpp without the search for solutions, and it writes
// each step that closes a zone or narrows a bound.
//
// The multipliers are rounded to whole numbers before the safe bound sees them. So whatever that concludes,
// the checker concludes from the same numbers. What doubles cannot settle goes to proof/exact_proof.hpp.
#pragma once

#include <memory>

#include "proof/relaxed_scope.hpp"
#include "search/tree/brancher.hpp"
#include "search/tree/node_cutter.hpp"
#include "search/tree/node_solver.hpp"

namespace paretio {

/// Belongs to one thread.
class ProofTree {
 public:
  /// Needs a relaxed scope with a subproblem.
  ProofTree(const RelaxedScope& relaxed, SolveMonitor& monitor);

  /// Starts on the zones that are open, whose numbers run on from `first`. They have levels in the same
  /// objectives. The scope may have a smaller box than the relaxed one. Both must outlive the proof.
  void begin(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first);
  /// Goes on for about so many seconds. True once all zones are closed.
  bool advance(double seconds);
  /// The steps that close the branch, without its end.
  void write(ProofText& out);

 private:
  /// False when the node is done.
  bool step(Node& node);
  void prune(Node& node, Relaxation::Outcome outcome);
  void round_multipliers(const Node& node, Relaxation::Outcome outcome);
  void write_sum(const Node& node, std::string_view step);
  void write_zones(const Node& node);
  RowName use_row(const Line& row, bool is_upper);
  void write_waiting_steps();
  bool is_worth_listing(const Node& node);
  bool add_cuts(Node& node);
  /// By its zones, or by the values of a variable.
  void split(Node& node);
  void branch(Node& node, const Branch& chosen);
  void retry(Node& node);
  /// Leaves the lead alone in the node on top.
  Node& isolate_lead(Node& node);
  /// Closes the lead with an exact linear program, or else branches on its solution.
  void close_exactly(Node& node);

  const RelaxedScope& relaxed_;
  const PreparedProblem& prepared_;
  SolveMonitor& monitor_;
  std::unique_ptr<Simplex> simplex_;
  ZoneGoals goals_;
  OpenNodes nodes_;
  NodeSolver solver_;
  Domains domains_;
  Brancher brancher_;
  std::optional<NodeCutter> cutter_;
  SafeBound bound_;
  std::vector<Multiplier> multipliers_;
  std::vector<Relaxation::Basic> basics_;

  ProofScope* scope_ = nullptr;
  const std::vector<Corner>* zones_ = nullptr;
  std::optional<Batch> batch_;
  std::optional<OpenZones> open_zones_;
  std::size_t first_zone_ = 0;
  bool lists_ = false;
  ProofText steps_;
  std::vector<ProofText> waiting_;  // By place in the stack: what a node must write once it is on top.
  std::vector<bool> is_used_;       // By the id of a cut.
};

}  // namespace paretio
