// Branch and bound with no floating point at all, for boxes and numbers that doubles cannot hold.
//
// It shares its nodes and its propagation with proof/exact_proof.hpp. Its relaxation is its own, because it
// also closes nodes by divisibility, for which a certificate has no step.
#pragma once

#include <deque>

#include "run/monitor.hpp"
#include "search/exact/domain_tree.hpp"
#include "search/node_saver.hpp"
#include "search/prepared_problem.hpp"
#include "search/search.hpp"

namespace paretio {

class ExactTree final : public Search {
 public:
  ExactTree(const PreparedProblem& prepared, SolveMonitor& monitor)
      : prepared_(prepared), monitor_(monitor), meter_(monitor), saver_(prepared) {}

  /// Where an integer variable is open it need not end: the listener must limit it.
  void begin(Batch& batch, const Listener& listener) override;
  bool step(double seconds) override;
  std::vector<ZoneId> pending() override;
  void skip(std::span<const ZoneId> zones) override;

 private:
  /// A box that no tree has searched for these zones yet.
  struct Part {
    Box box;
    std::vector<ZoneId> zones;
    std::size_t depth = 0;
  };

  /// Starts a tree for one zone of the last part. False if no part is left.
  bool plant_tree();
  /// Does the node at which the tree stands.
  void process();
  /// Reports the relaxation's point if it is a solution. Returns the branch, if the box has more to search.
  std::optional<Bound> solve_node();

  const PreparedProblem& prepared_;
  SolveMonitor& monitor_;
  WorkMeter meter_;
  NodeSaver saver_;
  std::deque<Part> parts_;  // The next one is the last.
  Batch* batch_ = nullptr;
  const Listener* listener_ = nullptr;

  std::optional<Domain> domain_;
  Domain::Mark root_{};
  DomainLog no_log_;
  std::optional<DomainTree> tree_;  // It searches one zone, in a part of this depth.
  ZoneId zone_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace paretio
