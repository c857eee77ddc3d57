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
      : prepared_(prepared), monitor_(monitor), meter_(monitor), saver_(prepared.problem, monitor) {}

  /// Where an integer variable is open it need not end: the listener must limit it.
  Evidence search(Batch& batch, const Listener& listener) override;

 private:
  /// A box that no tree has searched for these zones yet.
  struct Part {
    Box box;
    std::vector<ZoneId> zones;
    std::size_t depth = 0;
  };

  /// Searches the domain until the zone is settled, or the open nodes have become parts. False if the
  /// listener ends the search.
  bool search_zone(Domain& domain, ZoneId zone, std::size_t depth, Batch& batch, const Listener& listener);
  /// Reports the relaxation's point if it is a solution. Returns the branch, if the box has more to search.
  std::optional<Bound> solve_node(const Box& box, ZoneId zone, std::size_t depth, Batch& batch,
                                  const Listener& listener);

  const PreparedProblem& prepared_;
  SolveMonitor& monitor_;
  WorkMeter meter_;
  NodeSaver saver_;
  std::deque<Part> parts_;  // The next one is the last.
};

}  // namespace paretio
