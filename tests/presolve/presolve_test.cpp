#include "presolve/presolve.hpp"

#include "model/scaling.hpp"
#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

Presolved presolve(const std::string& text, bool keep_ties = false) {
  SolveMonitor monitor;
  return {scale(parse(text)).problem, keep_ties, monitor};
}

/// Calls `use` for each solution of a small problem of whole variables.
void for_each_solution(const Problem& problem, paretio::Values& x, const std::function<void()>& use) {
  if (x.size() == problem.box.size()) {
    if (is_solution(problem, x)) use();
    return;
  }
  for (Integer value = *problem.box[x.size()].lower; value <= *problem.box[x.size()].upper; value += 1) {
    x.emplace_back(value);
    for_each_solution(problem, x, use);
    x.pop_back();
  }
}

std::set<Outcome> restored_solutions(const RandomModel& drawn, const Presolved& smaller) {
  std::set<Outcome> restored;
  paretio::Values x;
  for_each_solution(smaller.problem, x, [&] {
    oracle::Values values(drawn.lower.size());
    for (const auto& [j, value] : smaller.restore(solution_of(x)))
      values.at(j) = mpq_class(value.to_string());
    EXPECT_TRUE(restored.insert(outcome_at(drawn, values).value()).second);
  });
  return restored;
}

TEST(Presolve, LeadsBackToEverySolutionOrToEveryPoint) {
  std::size_t dropped = 0;
  for_each_model(ModelKind::structured, 150, 0, [&](const RandomModel& drawn, const Enumeration& listed) {
    EXPECT_EQ(restored_solutions(drawn, presolve(drawn.text(), true)), listed.feasible);
    const std::set<Outcome> kept = restored_solutions(drawn, presolve(drawn.text()));
    dropped += listed.feasible.size() - kept.size();
    for (const Outcome& best : efficient(drawn, listed))
      EXPECT_GT(std::ranges::count(kept, best.objectives, &Outcome::objectives), 0);
  });
  EXPECT_GT(dropped, 0);
}

TEST(Presolve, NarrowsBoundsByARow) {
  const std::string text = "Max\n a: x\n b: y\nst\n 2 x + 3 y <= 13\nBounds\n x <= 50\n y <= 50\nGen\n x y";
  EXPECT_EQ(presolve(text, true).problem.box, (Box{{0, 6}, {0, 4}}));
}

TEST(Presolve, CapsAColumnThatHelpsNoObjective) {
  const std::string text = "Min\n a: x\n b: y\nst\n 2 x + 3 y >= 13\nBounds\n x <= 50\n y <= 50\nGen\n x y";
  EXPECT_EQ(presolve(text).problem.box, (Box{{0, 7}, {0, 5}}));
  EXPECT_EQ(presolve(text, true).problem.box, (Box{{0, 50}, {0, 50}}));
}

TEST(Presolve, ShrinksABigM) {
  const Problem smaller =
      presolve("Max\n a: x\n b: - y\nst\n x - 1e12 y <= 0\nBounds\n x <= 40\nBin\n y").problem;
  ASSERT_EQ(smaller.rows.size(), 1);
  EXPECT_EQ(smaller.rows[0].terms, (SparseVector{{0, 1}, {1, -40}}));
}

TEST(Presolve, FollowsAChainOfEquations) {
  const Presolved smaller = presolve(
      "Max\n a: x\n b: - z\nst\n x - y = 1\n y - 2 z = 0\nBounds\n x <= 9\n y <= 9\n z <= 9\nGen\n x y z");
  ASSERT_EQ(smaller.problem.box, (Box{{0, 4}}));
  EXPECT_EQ(smaller.restore({{0, 3}}), (SparseVector{{0, 7}, {1, 3}, {2, 6}}));
}

TEST(Presolve, JoinsParallelRowsAndColumns) {
  const std::string text =
      "Max\n a: x + y + 5 z\n b: - x - y - z\nst\n 2 x + 2 y + 3 z <= 8\n - 4 x - 4 y - 6 z <= -7\n"
      "Bounds\n x <= 2\n y <= 2\n z <= 2\nGen\n z";
  EXPECT_EQ(presolve(text).problem.rows.size(), 1);
  EXPECT_EQ(presolve(text).problem.box.size(), 2);
  EXPECT_EQ(presolve(text, true).problem.box.size(), 3);
}

TEST(Presolve, FixesAColumnOnlyIfAnotherIsAsGoodInEveryObjective) {
  const auto variables_left = [](const std::string& second) {
    return presolve("Max\n a: 3 x + 2 y + z\n b: " + second + "\nst\n x + y + z <= 1\nBin\n x y z")
        .problem.box.size();
  };
  EXPECT_EQ(variables_left("2 x + y + 5 z"), 2);
  EXPECT_EQ(variables_left("2 x + 3 y + 5 z"), 3);
}

TEST(Presolve, FindsImpliedIntegers) {
  const auto stays_mixed = [](const std::string& equation) {
    const Model model = parse("Max\n a: s\n b: x - z\nst\n" + equation +
                              "\n 2 s + 3 x <= 9\n s - y <= 3\n s + y >= 1\n"
                              "Bounds\n s <= 5\n x <= 5\n y <= 5\n z <= 5\nGen\n x y z");
    SolveMonitor monitor;
    // Scaling would find the whole variable itself, unless it is told which are whole.
    return Presolved(scale(model, {false, true, true, true}).problem, true, monitor).problem.is_mixed();
  };
  EXPECT_FALSE(stays_mixed("s - x - y + z = 0"));
  EXPECT_TRUE(stays_mixed("2 s - x - y + z = 0"));
}

TEST(Presolve, ProbesBinaryVariables) {
  const Presolved smaller =
      presolve("Max\n a: x\n b: y - z\nst\n x - y <= 0\n x - z <= 0\n y + z <= 1\nBin\n x y z", true);
  EXPECT_EQ(smaller.problem.box.size(), 2);
  EXPECT_TRUE(presolve("Max\n x\nst\n x + y = 1\n y + z = 1\n x + z = 1\nBin\n x y z").is_infeasible);
}

}  // namespace
}  // namespace paretio
