// front() with a number of points, and with a start.
#include "search/search.hpp"
#include "support/elimination.hpp"
#include "support/guarantee.hpp"

namespace paretio {
namespace {

using namespace oracle;

class Points : public EachKind {};

TEST_P(Points, AreEfficientAndReachTheirTolerance) {
  int count = 0;
  for_each_model(
      GetParam(), affordable_seeds(GetParam()) / 3, 0,
      [&](const RandomModel& drawn, const Enumeration& listed) {
        if (listed.divides_by_zero || listed.feasible.empty()) return;
        const Model model = model_of(drawn);
        const std::set<Outcome> expected = efficient(drawn, listed);
        count = count % 6 + 1;
        for_each_setting([&](Options options) {
          options.points = count;
          const Result result = front(model, options);
          std::set<Values> whole;
          for (const Outcome& outcome : expected) whole.insert(merits(outcome.objectives, result));
          if (std::ssize(whole) <= count) return expect_exactly(result, drawn, expected, by_objectives);
          ASSERT_EQ(result.status, Status::approximate);
          ASSERT_EQ(result.solutions.size(), count);
          for (const Solution& solution : result.solutions)
            ASSERT_TRUE(solution.proved_efficient && expected.contains(outcome_of(solution, drawn)));
          expect_guarantee(result, {whole.begin(), whole.end()});
          for (std::size_t i = 0; i < drawn.objectives.size() && count >= std::ssize(drawn.objectives); ++i) {
            const auto merit = [&](const Values& point) { return point[i]; };
            EXPECT_EQ(std::ranges::max(merits_of(result), {}, merit)[i],
                      std::ranges::max(whole, {}, merit)[i]);
          }
        });
      });
}

TEST_P(Points, ToStartFromChangeNoAnswer) {
  for_each_model(GetParam(), affordable_seeds(GetParam()) / 6, 1,
                 [&](const RandomModel& drawn, const Enumeration& listed) {
                   if (listed.divides_by_zero || listed.feasible.empty()) return;
                   const Model model = model_of(drawn);
                   Options options{.method = "zones"};
                   for (const Outcome& outcome : {*listed.feasible.begin(), *listed.feasible.rbegin()}) {
                     for (const int offset : {0, 1}) {
                       std::vector<Assignment>& start = options.start.emplace_back();
                       for (const mpq_class& value : outcome.x)
                         start.push_back({start.size(), Rational::parse(value.get_str()) + offset});
                     }
                   }
                   const std::set<Outcome> expected = efficient(drawn, listed);
                   expect_exactly(front(model, options), drawn, expected, by_objectives);
                   expect_exactly(best(model, options), drawn,
                                  undominated(expected, drawn.preferences, &Outcome::preferences),
                                  [](const Outcome& outcome) { return outcome.preferences; });
                 });
}

INSTANTIATE_TEST_SUITE_P(Choosing, Points, testing::ValuesIn(kFiniteKinds), kind_name);

TEST(StoppedPoints, KeepTheGuaranteeOfTheirRounds) {
  Switches switches = in_short_turns();
  unsigned guaranteed = 0;
  for (unsigned seed = 0; seed < seeds(40) && !HasFailure(); ++seed) {
    RandomModel drawn = draw_mixed(ContinuousKind::generic, seed);
    for (auto& end : drawn.lower) end = end.value_or(-9);
    for (auto& end : drawn.upper) end = end.value_or(9);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const MixedRegion region(drawn);
    if (drawn.integers == 0 || region.is_empty() || region.divides_by_zero()) continue;
    // Each pass over the points makes its own searches, so this stops a later pass with each try.
    for (int passes = 3; passes < 8; ++passes) {
      std::atomic<bool> stop = false;
      switches.make_own_search = [&stop, left = passes](const PreparedProblem&, SolveMonitor&) mutable {
        stop = --left < 0;
        return std::unique_ptr<Search>();
      };
      const Result result =
          front(model_of(drawn),
                {.method = "zones", .threads = 1, .stop = &stop, .points = 3, .switches = &switches});
      ASSERT_LE(result.solutions.size(), 3);
      if (result.status != Status::partial || !result.tolerance) continue;
      ++guaranteed;
      EXPECT_TRUE(region.is_covered_by(reaches_of(result)));
    }
  }
  EXPECT_GT(guaranteed, 0);
}

TEST(FewPoints, AreNotListedFromAHugeFront) {
  const Result result = front(parse(generate("linpref-n60-m2-k10-s1")), {.points = 10});
  EXPECT_EQ(result.stats.method, "zones");
  EXPECT_EQ(result.status, Status::approximate);
}

TEST(MixedPoints, AreEfficientAndReachTheirTolerance) {
  for (unsigned seed = 0; seed < seeds(120) && !HasFailure(); ++seed) {
    RandomModel drawn =
        draw_mixed(seed % 2 == 0 ? ContinuousKind::generic : ContinuousKind::degenerate, seed);
    for (auto& end : drawn.lower) end = end.value_or(-9);
    for (auto& end : drawn.upper) end = end.value_or(9);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const MixedRegion region(drawn);
    if (region.is_empty() || region.divides_by_zero()) continue;
    Result result = front(model_of(drawn), {.method = seed % 3 == 0 ? "sparse" : "auto", .points = 4});
    ASSERT_EQ(result.status, result.tolerance ? Status::approximate : Status::complete);
    ASSERT_LE(result.solutions.size(), 4);
    for (const Solution& solution : result.solutions) {
      const Values x = outcome_of(solution, drawn).x;
      ASSERT_TRUE(solution.proved_efficient && region.contains(x) &&
                  !region.is_dominated(region.objectives_at(x)));
    }
    EXPECT_TRUE(region.is_covered_by(result.tolerance ? reaches_of(result) : merits_of(result)));
  }
}

}  // namespace
}  // namespace paretio
