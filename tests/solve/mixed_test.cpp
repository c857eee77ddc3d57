#include <fmt/format.h>

#include "support/elimination.hpp"
#include "support/faulty_solver.hpp"
#include "support/guarantee.hpp"

namespace paretio {
namespace {

using namespace oracle;

void expect_sound(const Result& result, const RandomModel& drawn, const MixedRegion& region) {
  for (const Solution& solution : result.solutions) {
    const Outcome outcome = outcome_of(solution, drawn);
    ASSERT_TRUE(region.contains(outcome.x));
    ASSERT_EQ(merits(outcome.objectives, result), region.objectives_at(outcome.x));
    ASSERT_FALSE(solution.proved_efficient && region.is_dominated(region.objectives_at(outcome.x)));
  }
}

void expect_checks(const Model& model, const Solution& start, const RandomModel& drawn,
                   const MixedRegion& region, const Options& engine) {
  const Values point = region.objectives_at(outcome_of(start, drawn).x);
  const Result result = check(model, start.x, engine);
  ASSERT_EQ(result.status, Status::complete);
  ASSERT_EQ(result.efficient, !region.is_dominated(point));
  ASSERT_TRUE(result.solutions.front().proved_efficient);
  ASSERT_TRUE(is_at_most(point, merits_of(result).front()));
  expect_sound(result, drawn, region);
}

void expect_ranges(const Model& model, const Result& approximation, const RandomModel& drawn,
                   const MixedRegion& region, const Options& engine) {
  const Result result = ranges(model, engine);
  ASSERT_EQ(result.status, Status::complete);
  expect_sound(result, drawn, region);
  const Values ideal = merits(values_of(*result.ideal), result);
  const Values nadir = merits(values_of(*result.nadir), result);
  for (std::size_t i = 0; i < ideal.size(); ++i) {
    EXPECT_FALSE(region.is_beaten(i, ideal[i]));
    EXPECT_TRUE(ideal[i] == nadir[i] || values_of(*approximation.tolerance)[i] == (ideal[i] - nadir[i]) / 8);
  }
  EXPECT_TRUE(std::ranges::all_of(result.solutions, &Solution::proved_efficient));
}

/// Whether some objective does better on the whole region than in a large box.
bool has_endless_objective(const RandomModel& drawn, const MixedRegion& region) {
  RandomModel boxed = drawn;
  for (auto& end : boxed.lower) end = end.value_or(-1'000'000);
  for (auto& end : boxed.upper) end = end.value_or(1'000'000);
  for (std::size_t i = 0; i < drawn.objectives.size(); ++i) {
    boxed.objectives = {drawn.objectives[i]};
    const Result best = front(model_of(boxed));
    if (best.solutions.empty() || region.is_beaten(i, merits_of(best).front().front())) return true;
  }
  return false;
}

/// False where the model has no front to hold to the oracle.
bool expect_answers(const RandomModel& drawn, const Options& options) {
  const MixedRegion region(drawn);
  const Model model = model_of(drawn);
  Result result;
  const std::string error = error_of([&] { result = front(model, options); });
  const bool is_open = std::ranges::any_of(drawn.upper, [](const auto& end) { return !end; });
  if (is_open && contains(error, " bound")) return false;
  if (result.status == Status::unbounded) {
    EXPECT_TRUE(has_endless_objective(drawn, region));
    return false;
  }
  EXPECT_TRUE(contains(error, region.divides_by_zero() ? "denominator" : "no error"));
  if (error != "no error") return false;
  EXPECT_EQ(result.status, region.is_empty() ? Status::infeasible : Status::approximate);
  if (result.status != Status::approximate) return false;
  expect_sound(result, drawn, region);
  EXPECT_TRUE(region.is_covered_by(reaches_of(result)));
  if (is_open) return true;

  const Options engine{.method = drawn.integers > 0 ? options.method : "auto"};
  if (drawn.objectives.size() <= 2) expect_ranges(model, result, drawn, region, engine);
  expect_checks(model, result.solutions[result.solutions.size() / 2], drawn, region, engine);
  // The optimum of the opposite senses is as a rule dominated.
  Model opposite = model;
  opposite.objectives.resize(1);
  opposite.objectives[0].sense = drawn.objectives[0].maximize ? Sense::minimize : Sense::maximize;
  const Result worst = front(opposite, engine);
  EXPECT_EQ(worst.status, Status::complete);
  expect_checks(model, worst.solutions.at(0), drawn, region, engine);
  return true;
}

class Mixed : public testing::TestWithParam<ContinuousKind> {};

TEST_P(Mixed, AgreesWithElimination) {
  const unsigned count = seeds(GetParam() == ContinuousKind::hairline ? 16 : 60);
  unsigned answered = 0;
  for (unsigned seed = 0; seed < count && !HasFailure(); ++seed) {
    const RandomModel drawn = draw_mixed(GetParam(), seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    Options options{.threads = static_cast<int>(1 + seed % 2), .tolerance = parse_tolerance("12.5%")};
    if (seed % 3 == 0) options.time_limit = 1e6;
    answered += expect_answers(drawn, options) ? 1 : 0;
    options.method = "sparse";
    if (drawn.integers > 0) expect_answers(drawn, options);
  }
  EXPECT_GT(8 * answered, count);
}

TEST_P(Mixed, AgreesWithEliminationWhateverHighsSays) {
  for (unsigned seed = 0; seed < seeds(GetParam() == ContinuousKind::hairline ? 12 : 48) && !HasFailure();
       ++seed) {
    const RandomModel drawn = draw_mixed(GetParam(), seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    for_highs_in_turn(
        [&](Options options) {
          options.tolerance = parse_tolerance("12.5%");
          if (seed % 5 == 0) options.time_limit = 1e6;
          expect_answers(drawn, options);
        },
        seed % 3 == 0 ? Switches() : faulty_solver());
  }
}

INSTANTIATE_TEST_SUITE_P(, Mixed, testing::ValuesIn(kContinuousKinds),
                         [](const auto& each) { return name_of(each.param); });

TEST(MixedOracle, SeesAGapInACover) {
  const Function x{{1, 0, 0}, {0, 0, 1}};
  const Function y{{0, 1, 0}, {0, 0, 1}};
  const RandomModel drawn{{0, 0}, {2, 2}, {x, y}, {}, {{{{1, 1, 0}, {0, 0, 1}}, {}, 2}}, 0, true};
  const MixedRegion region(drawn);
  EXPECT_TRUE(region.is_covered_by({{2, 1}, {1, 2}}));
  EXPECT_FALSE(region.is_covered_by({{2, 1}, {mpq_class(99, 100), 2}}));
}

TEST(MixedModels, GetOnePercentAndALineThatSaysSo) {
  std::string said;
  const Options options{.on_warning = [&](std::string_view line) { said = line; }};
  const Result mixed = front(parse("Max\n a: x - y\n b: y\nst\n 2 x + 3 y <= 9\nGen\n x"), options);
  EXPECT_EQ(mixed.tolerance, std::vector<Rational>({{7, 100}, {3, 100}}));
  EXPECT_EQ(mixed.warnings, std::vector{said});
  EXPECT_TRUE(contains(said, "1%, because variable 'y' is continuous"));
  const Result curved = front(parse("Max\n a: x / (y + 1)\n b: y / (x + 2)\nst\n x + y <= 1"), options);
  EXPECT_EQ(curved.status, Status::approximate);
  EXPECT_TRUE(contains(said, "different denominators"));
}

TEST(MixedModels, HaveAnExactOptimum) {
  const Result result =
      front(parse("Max\n (3 x + 2 y) / (x + 1)\nst\n 3 y - 2 x <= 1\n 2 x + 3 y <= 8\nGen\n x"));
  EXPECT_EQ(result.status, Status::complete);
  EXPECT_EQ(points_of(result), "26/9");
}

TEST(MixedModels, SayWhatTheyCannotAnswer) {
  const Model model = parse("Max\n a: x\n b: y\n c: - y\nPrefer Max\n p: y\nst\n x + 2 y <= 4\nGen\n x");
  EXPECT_TRUE(contains(error_of([&] { best(model); }), "best cannot answer"));
  const Model ratios = parse("Max\n a: x / (y + 1)\n b: y / (x + 2)\nPrefer Max\n p: y\nst\n x + y <= 1");
  EXPECT_TRUE(error_of([&] { best(ratios); }).ends_with("choose by a priority"));
  EXPECT_FALSE(contains(error_of([&] { best(parse("Max\n a: abs(x - 1)\n b: x\nst\n x <= 3")); }), "choice"));
  EXPECT_TRUE(contains(error_of([&] { ranges(model); }), "more than two objectives"));
  EXPECT_TRUE(contains(error_of([&] { front(model, {.all = true}); }), "cannot be listed"));
  EXPECT_TRUE(contains(error_of([&] { front(model, {.method = "listing"}); }), "needs integer"));
  EXPECT_TRUE(contains(error_of([&] { front(model, {.method = "ait-mehdi"}); }), "needs integer"));
}

TEST(MixedModels, AdviseOnlyRulesThatTheyTake) {
  const auto advice = [](const char* second) {
    const Model model = parse(fmt::format("Max\n a: - y\n b: {}\nst\n 2 y - x >= 0\nBin\n x", second));
    return error_of([&] { best(model); });
  };
  EXPECT_TRUE(advice("x / (x + 2)").ends_with("choose with --priority"));
  EXPECT_TRUE(contains(advice("x"), "--weights"));
}

TEST(MixedModels, HaveAnOptimumThoughSomeNodesOnlyApproachALimit) {
  int optima = 0;
  for (unsigned seed = 0; seed < seeds(300) && !HasFailure(); ++seed) {
    // For each choice of the two whole variables, the first objective tends to 1 as the third one grows.
    std::mt19937 random(seed);
    const auto small = [&](int least) { return mpq_class(least + static_cast<int>(random() % 7)); };
    const Function tending{{small(-3), small(-3), 1, small(-5)}, {small(0), 0, 1, small(1)}};
    const Function other{{small(-3), small(-3), 0, 0}, {0, 0, 0, 1}};
    const Limit row{{{small(0), small(0), 0, 0}, {0, 0, 0, 1}}, {}, small(5)};
    const RandomModel drawn{{0, 0, 0}, {3, 3, std::nullopt}, {tending, other}, {}, {row}, 0, true, 2};
    SCOPED_TRACE(drawn.text());
    const MixedRegion region(drawn);
    const bool is_attained = region.reaches({{1, false}, {}});
    const Options options{.method = std::array{"auto", "zones", "sparse", "highs"}[seed % 4]};
    Model alone = model_of(drawn);
    alone.objectives.resize(1);
    Options by_priority = options;
    by_priority.priority = {alone.objectives[0].name};
    for (const Result& result : {front(alone, options), best(model_of(drawn), by_priority)}) {
      ASSERT_EQ(result.status, is_attained ? Status::complete : Status::unbounded);
      EXPECT_FALSE(is_attained && region.is_beaten(0, merits_of(result).front().front()));
    }
    optima += is_attained ? 1 : 0;
  }
  EXPECT_GT(optima, 0);
}

TEST(MixedModels, AreRefusedWhereARowOfThePayoffTableIsOnlyALimit) {
  const Model model = parse("Max\n a: (y + 5 x) / (y + 1)\n b: - x\nBin\n x");
  EXPECT_TRUE(contains(error_of([&] { ranges(model); }), "variable 'y' needs an upper bound"));
}

TEST(MixedModels, MayBeOpen) {
  EXPECT_EQ(front(parse("Max\n a: x + y\n b: - x\nBin\n x")).status, Status::unbounded);
  EXPECT_EQ(front(parse("Max\n a: y / (y + 1)\n b: x\nBin\n x")).status, Status::unbounded);
  EXPECT_EQ(points_of(front(parse("Min\n a: y + z\n b: - x\nst\n y - z - 2 x = 0.5\nBin\n x"))),
            "1/2 0; 5/2 -1");
}

}  // namespace
}  // namespace paretio
