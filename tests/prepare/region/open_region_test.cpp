#include <algorithm>

#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// A finite enumeration can refute an answer on an open region, though not confirm it.
void expect_unrefuted(const Result& result, const RandomModel& drawn, const Enumeration& listed, bool all) {
  std::set<Outcome> known = listed.feasible;
  for (const Solution& solution : result.solutions) {
    const std::optional<Outcome> outcome = outcome_at(drawn, outcome_of(solution, drawn).x);
    ASSERT_TRUE(outcome);
    known.insert(*outcome);
  }
  expect_exactly(result, drawn, undominated(known, drawn.objectives, &Outcome::objectives),
                 all ? by_solution : by_objectives);
}

bool improves_farther_out(const RandomModel& drawn, const Enumeration& near) {
  const Enumeration far = enumerate(drawn, 16);
  for (std::size_t i = 0; i < drawn.objectives.size(); ++i) {
    const auto merit = [&](const Outcome& outcome) -> mpq_class {
      return outcome.objectives[i] * (drawn.objectives[i].maximize ? 1 : -1);
    };
    if (near.feasible.empty() || merit(std::ranges::max(far.feasible, {}, merit)) >
                                     merit(std::ranges::max(near.feasible, {}, merit))) {
      return true;
    }
  }
  return false;
}

TEST(OpenRegion, IsNeverAnsweredWrongly) {
  int models = 0;
  int refused = 0;
  for_each_model(ModelKind::open, 400, 0, [&](const RandomModel& drawn, const Enumeration& listed) {
    ++models;
    for (const bool all : {false, true}) {
      Result result;
      const std::string error = error_of([&] { result = front(model_of(drawn), {.all = all}); });
      if (error != "no error") {
        EXPECT_TRUE(contains(error, "' needs a"));
        refused += all ? 0 : 1;
      } else if (result.status == Status::unbounded) {
        EXPECT_TRUE(improves_farther_out(drawn, listed));
      } else if (result.status == Status::infeasible) {
        EXPECT_TRUE(listed.feasible.empty());
      } else {
        expect_unrefuted(result, drawn, listed, all);
      }
    }
  });
  EXPECT_LE(refused, 1 + models / 20);
}

TEST(OpenRegion, GivesNoWrongBest) {
  unsigned answered = 0;
  for_each_model(ModelKind::open, 200, 1, [&](const RandomModel& drawn, const Enumeration& listed) {
    const Model model = model_of(drawn);
    Result chosen;
    Result whole;
    if (error_of([&] { chosen = best(model), whole = front(model); }) != "no error") return;
    ASSERT_EQ(chosen.status, whole.status);
    if (chosen.status != Status::complete) return;
    ++answered;
    std::set<Outcome> known = listed.feasible;
    for (const Solution& solution : whole.solutions) known.insert(outcome_of(solution, drawn));
    known.insert(outcome_at(drawn, outcome_of(chosen.solutions.at(0), drawn).x).value());
    const std::set<Outcome> efficient_set = undominated(known, drawn.objectives, &Outcome::objectives);
    expect_exactly(chosen, drawn, undominated(efficient_set, drawn.preferences, &Outcome::preferences),
                   [](const Outcome& outcome) { return outcome.preferences; });
  });
  EXPECT_GT(answered, 0);
}

Result solve(const std::string& text, bool all = false) {
  return front(parse(text + "\nGeneral\n x y"), {.all = all});
}

TEST(OpenRegion, CoveringModelsHaveFiniteFronts) {
  EXPECT_EQ(points_of(solve("Min\n a: 2 x + 7 y\n b: 5 x + y\nst\n x + 2 y >= 4")), "8 20; 11 11; 14 2");
  EXPECT_EQ(points_of(solve("Min\n a: x\n b: y\nst\n x + y >= 2")), "0 2; 1 1; 2 0");
  EXPECT_EQ(points_of(solve("Min\n a: x + y\nst\n 1000 x - 1001 y = 1")), "1999");
}

TEST(OpenRegion, RowsBoundWhatNoSingleRowDoes) {
  EXPECT_EQ(points_of(solve("Max\n x + y\nst\n 2 x - y <= 4\n 2 y - x <= 4\nBounds\n x free\n y free")), "8");
}

TEST(OpenRegion, MayHoldALineAndALongFront) {
  EXPECT_EQ(solve("Max\n a: x - y\nMin\n b: x - y\nst\n 0 <= x - y <= 3000").solutions.size(), 3001);
}

TEST(OpenRegion, TellsEndlessObjectives) {
  EXPECT_EQ(solve("Max\n x - y\nst\n x - 2 y <= 0").status, Status::unbounded);
  EXPECT_EQ(solve("Max\n x / (x + y + 1)").status, Status::unbounded);
  EXPECT_EQ(points_of(solve("Max\n (x + 3) / (x + y + 1)")), "3");
  EXPECT_EQ(solve("Max\n x\nst\n 2 x - 2 y = 1").status, Status::infeasible);
}

TEST(OpenRegion, NamesTheVariableThatNeedsABound) {
  EXPECT_EQ(points_of(solve("Min\n x\nst\n y - x >= 2")), "0");
  EXPECT_TRUE(contains(error_of([] { solve("Min\n x\nst\n y - x >= 2", true); }),
                       "'y' needs an upper bound: endlessly many"));
  // Each objective has a maximum, yet with y = 0 the first never reaches its limit.
  EXPECT_TRUE(contains(error_of([] { solve("Max\n a: (x + 2 y) / (x + 1)\n b: -y\nBounds\n y <= 1"); }),
                       "'x' needs an upper bound"));
}

}  // namespace
}  // namespace paretio
