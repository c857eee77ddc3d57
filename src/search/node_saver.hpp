// Saves a tree's open nodes now and then, between two of its steps, and starts the next tree from such nodes.
// It does nothing in a run without a checkpoint.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "pareto/batch.hpp"
#include "run/work.hpp"
#include "search/prepared_problem.hpp"
#include "store/node_store.hpp"

namespace paretio {

/// Whether the run's checkpoint holds an unfinished tree of this problem.
bool has_saved_nodes(const PreparedProblem& prepared);

/// Belongs to one tree.
class NodeSaver {
 public:
  /// Gets a node's box, and the zones that may have a solution in it.
  using Visit = std::function<void(const Box&, std::vector<ZoneId>)>;

  explicit NodeSaver(const PreparedProblem& prepared);

  /// Begins the search of a batch. Visits the saved nodes of its zones, in the order in which they were
  /// saved, and returns the zones of which nothing is known.
  std::vector<ZoneId> begin(const Batch& batch, const Visit& visit);
  /// Follows the report of a solution, which stays in the zones unless the listener has cut it away.
  void note_solution(const Point& point);
  /// The tree gives up these zones without a proof.
  void note_skipped(std::span<const ZoneId> zones);

  /// Counts a step. If true, the tree should call save().
  bool is_due() { return store_ != nullptr && count_step(); }
  /// `list(visit)` must visit every open node.
  void save(const std::function<void(const Visit&)>& list);
  /// Ends a search that has no open node left.
  void finish();

 private:
  bool count_step();
  std::uint64_t fingerprint();
  void resume(const std::vector<std::pair<ZoneId, NodeStore::Cover>>& covered, const Visit& visit);

  const Problem& problem_;
  NodeStore* store_;
  const std::function<void()>& after_saving_;
  std::optional<std::uint64_t> fingerprint_;

  const Batch* batch_ = nullptr;
  WorkClock clock_;  // From the start of the batch.
  double next_save_ = 0;
  std::uint64_t steps_ = 0;
  bool has_resumed_ = false;
  std::vector<NodeStore::Id> replaced_;  // The saved trees that the next save makes needless.
  std::vector<ZoneId> skipped_;
  std::set<SparseVector> solutions_;  // Reported, and still in some zone.
};

}  // namespace paretio
