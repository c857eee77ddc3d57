// Branch and cut, with known solutions carried through presolve, the cuts and the tree.
#include "model/scaling.hpp"
#include "search/idle_block.hpp"
#include "search/presolved_problem.hpp"
#include "search/searcher.hpp"
#include "support/elimination.hpp"
#include "support/guarantee.hpp"

namespace paretio {
namespace {

using namespace oracle;

Switches knowing(const std::set<Outcome>& outcomes) {
  constexpr std::size_t kMostKnown = 24;
  Switches switches;
  std::size_t count = 0;
  for (const Outcome& outcome : outcomes) {
    if (count++ % (1 + outcomes.size() / kMostKnown) != 0) continue;
    std::vector<Rational>& x = switches.known_solutions.emplace_back();
    for (const mpq_class& value : outcome.x) x.push_back(Rational::parse(value.get_str()));
  }
  return switches;
}

class BranchAndCut : public EachKind {};

TEST_P(BranchAndCut, KeepsEveryEfficientSolution) {
  const unsigned count = GetParam() == ModelKind::structured ? 500 : affordable_seeds(GetParam()) / 2;
  for_each_model(GetParam(), count, 0, [](const RandomModel& drawn, const Enumeration& listed) {
    if (listed.divides_by_zero || listed.feasible.empty()) return;
    const std::set<Outcome> expected = efficient(drawn, listed);
    const Switches switches = knowing(expected);
    for (const bool all : {false, true}) {
      expect_exactly(
          front(model_of(drawn), {.all = all, .method = "sparse", .threads = 1, .switches = &switches}),
          drawn, expected, all ? by_solution : by_objectives);
    }
  });
}

INSTANTIATE_TEST_SUITE_P(, BranchAndCut, testing::ValuesIn(kFiniteKinds), kind_name);

TEST(AnIdleBlock, IsSolvedOnceAndLosesNoPoint) {
  std::string sum;
  std::string names;
  for (int j = 0; j < 18; ++j) {
    sum += " + " + std::to_string(101 + 7 * j * j) + " y" + std::to_string(j);
    names += " y" + std::to_string(j);
  }
  const auto model_with = [&](const std::string& end) {
    return parse("Max\n a: p\n b: q\nst\n p + q <= 2\n idle: " + sum + end + "\nGen\n p q\nBin\n" + names);
  };
  const auto problem_with = [&](const std::string& end) {
    Problem problem = scale(model_with(end)).problem;
    problem.box[0] = problem.box[1] = {0, 2};
    return problem;
  };
  SolveMonitor monitor;
  const Problem fixed = with_idle_block_fixed(problem_with(" = 373"), monitor);
  EXPECT_EQ(std::ranges::count_if(fixed.box, &Interval::is_fixed), 18);
  EXPECT_TRUE(idle_block(problem_with(" + p = 373")).empty());
  EXPECT_EQ(points_of(front(model_with(" = 373"), {.method = "zones"})), "2 0; 1 1; 0 2");
  EXPECT_EQ(front(model_with(" = 374"), {.method = "zones"}).status, Status::infeasible);
}

TEST(MixedBranchAndCut, CoversWhatEliminationFinds) {
  for (unsigned seed = 0; seed < seeds(150) && !HasFailure(); ++seed) {
    RandomModel drawn = draw_structured(seed, true);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const MixedRegion region(drawn);
    RandomModel whole = drawn;
    whole.continuous = false;
    for (std::size_t j = drawn.integers; j < whole.upper.size(); ++j)
      whole.upper[j] = std::min<mpz_class>(*whole.upper[j], *whole.lower[j] + 5);
    const Switches switches = knowing(efficient(whole, enumerate(whole)));
    const Result result = front(
        model_of(drawn),
        {.method = "sparse", .threads = 1, .tolerance = parse_tolerance("12.5%"), .switches = &switches});
    ASSERT_EQ(result.status, Status::approximate);
    for (const Solution& solution : result.solutions)
      ASSERT_TRUE(region.contains(outcome_of(solution, drawn).x));
    EXPECT_TRUE(region.is_covered_by(reaches_of(result)));
  }
}

/// Searches all of a problem, and returns the rules of the rows that it has derived.
std::set<Derivation::Rule> rules_used(const std::string& text) {
  const Problem problem = scale(parse(text)).problem;
  SolveMonitor monitor;
  const std::vector<PreparedProblem> prepared = prepare({&problem, 1}, {.trees = Trees::sparse});
  Batch batch({whole_space(problem.criteria.size())});
  Searcher(prepared, monitor).search(batch, {[](const Point& point, Batch& own) {
                                       own.cut(strictly(point.levels));
                                     }});
  std::vector<const PoolRow*> rows;
  const CutPool& pool = prepared.front().presolved(false, monitor).pool.value();
  pool.update(rows);
  std::set<Derivation::Rule> rules;
  for (const PoolRow* row : rows) {
    rules.insert(row->derivation.rule);
    if (row->derivation.rule != Derivation::Rule::rounding && row->derivation.rule != Derivation::Rule::cover)
      continue;
    // A certificate needs no more than the derivation.
    const Row again = derive(row->derivation, pool.problem, rows, pool.units).value();
    EXPECT_TRUE(again.terms == row->exact.terms && again.range == row->exact.range);
  }
  return rules;
}

TEST(BranchAndCutRules, AreAllReachedBySmallModels) {
  std::set<Derivation::Rule> rules;
  for (unsigned seed = 0; seed < 60; ++seed)
    rules.merge(rules_used(draw_model(ModelKind::structured, seed).text()));
  for (unsigned seed = 0; seed < 3; ++seed)
    rules.merge(rules_used(draw_model(ModelKind::packing, seed).text()));
  EXPECT_EQ(rules.size(), 5);
}

TEST(BranchAndCutAudit, NoticesARowThatCutsOffASolution) {
  const Problem problem = scale(parse("Max\n a: x\n b: y\nst\n 2 x + 3 y <= 7\nGen\n x y")).problem;
  const Switches switches{.known_solutions = {{2, 1}}};
  Problem bounded = problem;
  bounded.box = {{0, 3}, {0, 2}};
  SolveMonitor monitor;
  PresolvedProblem smaller(bounded, true, {&switches}, monitor);
  EXPECT_THROW(smaller.pool->add({{{0, 1}}, {.upper = 1}}, {}), std::logic_error);
}

}  // namespace
}  // namespace paretio
