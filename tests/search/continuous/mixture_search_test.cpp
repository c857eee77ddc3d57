#include "support/elimination.hpp"
#include "support/guarantee.hpp"

namespace paretio {
namespace {

using namespace oracle;

class Sandwich : public testing::TestWithParam<ContinuousKind> {};

TEST_P(Sandwich, AgreesWithElimination) {
  unsigned answered = 0;
  for (unsigned seed = 0; seed < seeds(GetParam() == ContinuousKind::hairline ? 16 : 60) && !HasFailure();
       ++seed) {
    RandomModel drawn = draw_continuous(GetParam(), seed);
    drawn.preferences.clear();
    drawn.objectives.resize(std::min<std::size_t>(drawn.objectives.size(), 3));
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const MixedRegion region(drawn);
    if (region.divides_by_zero()) continue;
    const Model model = model_of(drawn);
    Options options{.threads = static_cast<int>(1 + seed % 2)};
    options.tolerance = parse_tolerance("12.5%");
    if (seed % 3 == 0) options.time_limit = 1e6;
    Result result;
    // A row of the payoff table may be only a limit.
    if (const std::string error = error_of([&] { result = front(model, options); }); error != "no error") {
      EXPECT_TRUE(contains(error, " bound"));
      continue;
    }
    EXPECT_EQ(result.stats.method, "hull");
    EXPECT_EQ(result.status == Status::infeasible, region.is_empty());
    if (result.status == Status::unbounded) {
      const Polyhedron polyhedron(drawn);
      EXPECT_TRUE(!polyhedron.is_pointed() || polyhedron.is_endless() || !polyhedron.rays().empty());
    }
    if (result.status != Status::approximate) continue;
    ++answered;
    for (const Solution& solution : result.solutions) {
      const Outcome outcome = outcome_of(solution, drawn);
      ASSERT_TRUE(region.contains(outcome.x));
      ASSERT_EQ(merits(outcome.objectives, result), region.objectives_at(outcome.x));
      ASSERT_FALSE(solution.proved_efficient && region.is_dominated(region.objectives_at(outcome.x)));
    }
    EXPECT_TRUE(region.is_covered_by(reaches_of(result)));
  }
  EXPECT_GT(answered, 0);
}

TEST_P(Sandwich, GivesAFewPointsThatAreEfficientAndReachTheirTolerance) {
  for (unsigned seed = 0; seed < seeds(16) && !HasFailure(); ++seed) {
    RandomModel drawn = draw_continuous(GetParam(), seed);
    drawn.preferences.clear();
    drawn.objectives.resize(std::min<std::size_t>(drawn.objectives.size(), 3));
    for (auto& end : drawn.lower) end = end.value_or(-9);
    for (auto& end : drawn.upper) end = end.value_or(9);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const MixedRegion region(drawn);
    if (region.is_empty() || region.divides_by_zero()) continue;
    const Result result = front(model_of(drawn), {.points = 6});
    for (const Solution& solution : result.solutions) {
      const Values x = outcome_of(solution, drawn).x;
      ASSERT_TRUE(solution.proved_efficient && region.contains(x));
      ASSERT_FALSE(region.is_dominated(region.objectives_at(x)));
    }
    EXPECT_TRUE(region.is_covered_by(result.tolerance ? reaches_of(result) : merits_of(result)));
  }
}

INSTANTIATE_TEST_SUITE_P(, Sandwich, testing::ValuesIn(kContinuousKinds),
                         [](const auto& each) { return name_of(each.param); });

TEST(ContinuousFronts, TakeAToleranceThatDoublesCannotHold) {
  const Model model = parse("Max\n a: 1e30 w + x\n b: y\nst\n x + y <= 1\nBounds\n w = 1");
  const Result result = front(model, {.method = "hull", .tolerance = parse_tolerance("0.1,0.1")});
  std::vector<Values> line;
  for (int step = 0; step <= 100; ++step)
    line.push_back(
        {mpq_class("1000000000000000000000000000000") + mpq_class(step) / 100, mpq_class(100 - step) / 100});
  Result unmarked = result;
  for (Solution& solution : unmarked.solutions) solution.proved_efficient = false;
  ASSERT_EQ(result.status, Status::approximate);
  expect_guarantee(unmarked, line);
}

TEST(ContinuousFronts, GiveSomePointsInFewerPivotsThanAllCorners) {
  const Model model = parse(generate("shared-n400-m250-k2-s7"));
  const Result some = front(model, {.threads = 1, .points = 10});
  EXPECT_EQ(std::ranges::count(some.solutions, true, &Solution::proved_efficient), 10);
  EXPECT_LT(some.stats.pivots, front(model, {.threads = 1}).stats.pivots);
}

/// The corners, and the middle of each face.
std::vector<Values> sample_of(const Result& whole) {
  std::vector<Values> points = merits_of(whole);
  for (const Face& face : whole.faces.value()) {
    Values middle(whole.objectives.size());
    for (const std::size_t corner : face.solutions) {
      for (std::size_t i = 0; i < middle.size(); ++i) middle[i] += points[corner][i] / face.solutions.size();
    }
    points.push_back(std::move(middle));
  }
  return points;
}

TEST(Stopping, LeavesAContinuousFrontWithAToleranceThatHolds) {
  const Model model = parse(generate("shared-n200-m30-k3-s1"));
  const Result whole = front(model, {.threads = 1});
  const std::vector<Values> sample = sample_of(whole);
  for (const auto& tolerance : {std::vector<Tolerance>(), parse_tolerance("0.001%")}) {
    int guarantees = 0;
    for (const double share : {0.0, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8}) {
      Result part = front(model, {.time_limit = share * whole.stats.seconds, .tolerance = tolerance});
      guarantees += part.status == Status::partial && part.tolerance ? 1 : 0;
      for (Solution& solution : part.solutions) solution.proved_efficient = false;
      expect_guarantee(part, sample);
    }
    EXPECT_GT(guarantees, 0);
  }
}

}  // namespace
}  // namespace paretio
