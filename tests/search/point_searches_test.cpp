// The searches that only propose points. No answer depends on them, so each has a model on which it must do
// its job.
#include <gtest/gtest.h>

#include "model/scaling.hpp"
#include "paretio/paretio.hpp"
#include "search/doubling_step.hpp"
#include "search/greedy_point.hpp"
#include "search/iterated_search.hpp"
#include "search/local_search.hpp"

namespace paretio {
namespace {

/// Two of four items fit, and the pair of c and d is the best in both objectives.
class TwoOfFourItems : public testing::Test {
 protected:
  /// The one point that the frontier holds.
  std::vector<Rational> known_point() {
    const std::vector<FrontPoint> points = frontier.points();
    EXPECT_EQ(points.size(), 1);
    return {points.front().levels[0].value(), points.front().levels[1].value()};
  }

  const Problem problem = scale(parse("Max\n one: a + 2 b + 5 c + 7 d\n two: a + 3 b + 9 c + 4 d\nst\n"
                                      " a + b + c + d <= 2\nBin\n a b c d"))
                              .problem;
  const Switches switches{{.steps_before_walks = 1, .walks_on_dense = true}};
  const std::vector<PreparedProblem> prepared = prepare({&problem, 1}, {&switches});
  SolveMonitor monitor;
  Frontier frontier{2, Frontier::Borders::excluded, monitor};
  const Point worst_pair = prepared.front().point_at({{0, 1}, {1, 1}}).value();
  const std::vector<Rational> best_pair{12, 13};
};

TEST_F(TwoOfFourItems, AreFoundBySwaps) {
  Archive::Handle handle;
  frontier.offer(worst_pair, &handle);
  LocalSearch(prepared, 2, monitor).explore(worst_pair, handle, 8, frontier);
  EXPECT_EQ(known_point(), best_pair);
}

TEST_F(TwoOfFourItems, AreFoundByRandomWalks) {
  frontier.offer(worst_pair);
  IteratedSearch(prepared, monitor).step(frontier);
  EXPECT_EQ(known_point(), best_pair);
}

TEST_F(TwoOfFourItems, AreFoundGreedily) {
  frontier.offer(greedy_point(prepared.front()).value());
  EXPECT_EQ(known_point(), best_pair);
}

TEST(DoublingStep, CrossesAWideRangeAfterAFewSmallGains) {
  const DoublingStep::Probe probe = [](const Corner& zone) {
    return zone[0].value() <= 1'000'000 ? std::optional(Point{zone, {}}) : std::nullopt;
  };
  DoublingStep doubling;
  std::optional<Point> far;
  int gain = 0;
  while (!far && ++gain < 10) far = doubling.extrapolate(corner_at({gain}), probe);
  EXPECT_GT(gain, 2);
  EXPECT_GT(far.value().levels[0].value(), 500'000);
}

}  // namespace
}  // namespace paretio
