// The searches that rules are made of. Each is over the solutions that meet some levels, and sees only the
// criteria that it needs, so that presolve and bounds are as strong as they can be, and so that a criterion
// need have a maximum only there.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "methods/answer.hpp"
#include "search/searcher.hpp"

namespace paretio {

/// Each step throws Stopped and NoMaximum. Its points have a level for every criterion.
class RuleSteps {
 public:
  /// Lists the front of some pieces, where that is the method asked for.
  using Lister = std::function<Answer(const Pieces&)>;

  RuleSteps(const Pieces& pieces, std::span<const FrontPoint> starts, Lister lister, SolveMonitor& monitor,
            const SearchSettings& settings);

  /// Starts the same sequence of steps again. Those that were proved are not repeated.
  void restart(SearchMode mode);
  bool rests_on_highs() const { return rests_on_highs_; }
  /// The best solution of the last step that had one.
  const std::optional<Point>& incumbent() const { return incumbent_; }

  /// Nothing where no solution meets the levels.
  std::optional<Point> maximize(std::size_t criterion, const Corner& levels);
  /// One solution for each vector of the weighted criteria at which their sum is greatest. Needs an integer
  /// problem.
  std::vector<Point> maximize_sum(std::span<const Rational> weights);
  /// Maximises the least of (z_i - target_i) / span_i. Needs an incumbent, and an integer problem or one
  /// denominator.
  Point maximize_margin(std::span<const Rational> target, std::span<const Rational> spans);

 private:
  using Found = std::function<void(const Point&, Batch&)>;

  std::vector<Point> step(const std::function<std::vector<Point>()>& search);
  const Point& adopt(SparseVector x);
  /// Closes the boxes. `criteria` are those of the region, for NoMaximum.
  void enclose_region(Pieces& region, std::span<const std::size_t> criteria);
  /// Raises the region's one criterion, from a start if there is one. Calls `take` with the best, also when
  /// stopped.
  void raise_in(Pieces region, std::size_t criterion, const std::vector<FrontPoint>& start,
                const std::function<void(SparseVector)>& take);
  /// Calls `found` with the known solutions, and then searches the zones that it has left in the batch.
  void explore(std::span<const std::size_t> criteria, const Found& found);

  const Pieces& pieces_;
  Lister lister_;
  SolveMonitor& monitor_;
  SearchSettings settings_;
  SearchMode mode_;
  std::vector<Point> known_;
  std::optional<Point> incumbent_;
  std::vector<std::vector<Point>> proved_;  // The outcomes of the first steps.
  std::size_t steps_ = 0;
  bool rests_on_highs_ = false;
};

/// The least of (z_i - target_i) / span_i.
Rational least_margin(const Corner& point, std::span<const Rational> target, std::span<const Rational> spans);

}  // namespace paretio
