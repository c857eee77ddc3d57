// Splits a node: by the values of a variable, or by its zones.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/tree/domains.hpp"
#include "search/tree/open_nodes.hpp"
#include "search/tree/strong_brancher.hpp"

namespace paretio {

class Brancher {
 public:
  Brancher(const PreparedProblem& prepared, Simplex& simplex, OpenNodes& nodes, Domains& domains,
           ProofLog* log = nullptr);

  /// Nothing where every integer variable is within the tolerance of a whole number.
  std::optional<Branch> choose(const Node& node, double tolerance);
  /// The node keeps one side, and a new one on top takes the other.
  void branch(Node& node, Branch branch);
  void halve(Node& node, std::size_t column);
  /// Leaves the lead alone in the node on top, which is a new one if this one has other zones.
  Node& isolate_lead(Node& node);
  /// After a solve, adds to the pseudocosts what the branch that made the node has cost.
  void learn(Node& node, Relaxation::Outcome outcome);

  // These take the slack that the safe bound has left each of the node's zones.
  /// A variable is fixed only if all zones allow it, so zones with much more slack than the lead hold it
  /// back. They wait in the node, while a copy goes on with the others. False where there are none.
  bool split_off_far_zones(Node& node, std::span<const double> slacks);
  /// Makes the zone with the most slack the lead.
  static void choose_lead(Node& node, std::span<const double> slacks);

  const Pseudocosts& pseudocosts() const { return pseudocosts_; }
  /// The nodes that branches have made since the last call.
  std::uint64_t take_count() { return std::exchange(count_, 0); }

 private:
  /// Counts, for each column, the free ones that share a row with it.
  void count_conflicts(const Node& node);

  const Problem& problem_;
  OpenNodes& nodes_;
  Domains& domains_;
  ProofLog* log_;
  Pseudocosts pseudocosts_;
  std::optional<StrongBrancher> strong_;
  bool has_cliques_;
  double share_of_reach_;
  std::vector<double> conflicts_;
  std::vector<Relaxation::Basic> basics_;
  double reach_ = 0;  // How much more slack than the lead a zone may have and stay with it.
  std::uint64_t count_ = 0;
};

}  // namespace paretio
