// The unit of work: search a batch of zones until each is proved empty.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "lp/frame.hpp"
#include "lp/goal.hpp"
#include "search/gallop.hpp"
#include "model/evaluator.hpp"
#include "model/problem.hpp"
#include "pareto/batch.hpp"
#include "run/watch.hpp"

namespace paretio {

/// What a search does with its finds. Either call may cut or clear the batch.
struct Listener {
  /// Gets a feasible solution in one of the zones, or within the grace of one. If no cut takes it away, the
  /// search goes on to all other solutions of the zone, and may report each more than once. With continuous
  /// variables there are too many for that, and it must be cut away.
  std::function<void(const Point&, Batch&)> found;
  /// Called before each node.
  std::function<void(Batch&)> poll = [](Batch& /*batch*/) {};
  /// A seam for tests, which show that no multipliers can make an answer wrong.
  std::function<void(std::vector<Multiplier>&)> tamper = {};
  /// How many of the criteria make one find better than another, if not all.
  std::optional<std::size_t> compared = {};
  /// Whether the zones are so wide that a rounded relaxation is likely to lie in one.
  bool rounds_early = false;
  /// For each criterion, or for none: how far a rounded relaxation may fall short of a zone and still be
  /// found.
  std::span<const double> grace = {};
};

/// A problem with what all threads' searches of it share.
struct Ground {
  explicit Ground(const Problem& ground_problem);

  /// The solution with its values, if it is feasible.
  std::optional<Point> point_at(SparseVector x) const;

  const Problem& problem;
  Evaluator evaluator;
  std::shared_ptr<const Frame> frame;  // Null where the problem is beyond floating point.
  std::vector<double> floors;          // With a frame: a value that each criterion never falls below,
  std::vector<bool> has_steps;         // and whether its variables are all whole.
};

/// One for each piece. The pieces must outlive them.
std::vector<Ground> prepare(std::span<const Problem> pieces);

class Tree;

/// Belongs to one thread, and starts each search from the basis of the one before.
class Searcher {
 public:
  /// The bytes that the tableaus of a tree's waiting nodes may take.
  static constexpr std::size_t kStackBytes = std::size_t{36} << 20;

  Searcher(const std::vector<Ground>& grounds, Watch& watch, std::size_t stack_bytes = kStackBytes);
  ~Searcher();

  std::size_t criteria() const { return grounds_.front().problem.criteria.size(); }

  /// When this returns, every feasible solution in a live zone has been reported.
  void search(Batch& batch, const Listener& listener);

  struct Sighting {
    std::optional<Point> point;
    bool gave_up = false;
  };
  static constexpr std::size_t kUnlimited = ~std::size_t{0};
  /// The first solution found in any of the zones, within so many steps.
  Sighting find_any(std::vector<Corner> zones, std::size_t most_steps = kUnlimited);

 private:
  void search_pieces(Batch& batch, const Listener& listener);

  const std::vector<Ground>& grounds_;
  Watch& watch_;
  std::size_t stack_bytes_;
  std::vector<std::unique_ptr<Tree>> trees_;
  Gallop gallop_;
  std::unique_ptr<Searcher> scout_;  // Searches for the gallop while the trees are busy.
};

}  // namespace paretio
