// A tree with a log, which proves that a batch of zones is empty.
#pragma once

#include "proof/tree_log.hpp"
#include "search/tree/tree.hpp"

namespace paretio {

/// Belongs to one thread.
class TreeProver {
 public:
  /// Needs a relaxed scope with a subproblem.
  TreeProver(const RelaxedScope& relaxed, SolveMonitor& monitor);

  /// Starts on the zones that are open, whose numbers run on from `first`. They have levels in the same
  /// objectives. The scope may have a smaller box than the relaxed one. Both must outlive the proof.
  void start(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first);
  /// Does one node. False once all zones are closed.
  bool step() { return tree_.step(0); }
  std::size_t open_zones() { return tree_.pending().size(); }
  std::size_t bytes() const { return log_.bytes(); }
  /// The steps that close the branch, without its end.
  void write(ProofText& out) { log_.write(out); }

 private:
  const RelaxedScope& relaxed_;
  TreeLog log_;
  Tree tree_;
  Listener listener_;
  std::optional<Batch> batch_;
};

}  // namespace paretio
