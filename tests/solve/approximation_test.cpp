#include "support/guarantee.hpp"

namespace paretio {
namespace {

using namespace oracle;

Values payoff_spans(const std::vector<Values>& front) {
  std::vector<Values> table;
  table.reserve(front.front().size());
  for (std::size_t j = 0; j < front.front().size(); ++j) {
    table.push_back(std::ranges::max(
        front, [&](const Values& a, const Values& b) { return std::tie(a[j], a) < std::tie(b[j], b); }));
  }
  Values spans;
  for (std::size_t i = 0; i < table.size(); ++i) {
    spans.emplace_back(table[i][i] -
                       std::ranges::min(table, {}, [&](const Values& row) { return row[i]; })[i]);
  }
  return spans;
}

void expect_approximation(const RandomModel& drawn, const std::set<Outcome>& expected, Options options,
                          int percent) {
  const Model model = model_of(drawn);
  options.tolerance = {{{percent, 100}, true}};
  const Result shares = front(model, options);
  if (expected.empty()) {
    ASSERT_EQ(shares.status, Status::infeasible);
    return;
  }
  std::vector<Values> points;
  points.reserve(expected.size());
  for (const Outcome& outcome : expected) points.push_back(merits(outcome.objectives, shares));
  const Values spans = payoff_spans(points);
  options.tolerance.clear();
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const mpq_class amount = i == 1 ? mpq_class(0) : mpq_class(spans[i] / 3 + mpq_class(1, 1000));
    options.tolerance.push_back({Rational::parse(amount.get_str())});
  }
  const Result amounts = front(model, options);
  for (const Result* result : {&shares, &amounts}) {
    ASSERT_EQ(result->status, Status::approximate);
    expect_guarantee(*result, points);
    for (const Solution& solution : result->solutions) {
      const Outcome outcome = outcome_of(solution, drawn);
      ASSERT_EQ(outcome_at(drawn, outcome.x), outcome);
    }
  }
  for (std::size_t i = 0; i < spans.size(); ++i) {
    EXPECT_EQ(amounts.tolerance->at(i), options.tolerance[i].amount);
    EXPECT_TRUE(spans[i] == 0 || values_of(*shares.tolerance)[i] == spans[i] * percent / 100)
        << "objective " << i;
  }
}

class Approximation : public EachKind {};

TEST_P(Approximation, KeepsItsGuarantee) {
  int turn = 0;
  for_each_model(GetParam(), affordable_seeds(GetParam()) / 2, 0,
                 [&](const RandomModel& drawn, const Enumeration& listed) {
                   if (listed.divides_by_zero) return;
                   const std::set<Outcome> expected = efficient(drawn, listed);
                   for_each_setting([&](Options options) {
                     // A time limit brings in the rounds.
                     if (++turn % 2 == 0) options.time_limit = 1e6;
                     expect_approximation(drawn, expected, options,
                                          std::array{1, 10, 40}[static_cast<std::size_t>(turn % 3)]);
                   });
                 });
}

INSTANTIATE_TEST_SUITE_P(, Approximation, testing::ValuesIn(kFiniteKinds), kind_name);

TEST(Threads, ApproximateLargerFrontsWithFewPoints) {
  for (const char* name : {"budget-n80-m2-k2-s3", "budget-n26-m2-k3-s3", "assign-n100-m10-k3-s3"}) {
    const Model model = parse(generate(name));
    const std::vector<Values> whole = merits_of(front(model));
    const Result result = front(model, {.threads = 2, .tolerance = parse_tolerance("10%")});
    ASSERT_EQ(result.status, Status::approximate);
    expect_guarantee(result, whole);
    EXPECT_LT(2 * result.solutions.size(), whole.size()) << name;
    EXPECT_TRUE(is_at_most(values_of(*result.tolerance), [&] {
      Values most = payoff_spans(whole);
      for (mpq_class& span : most) span /= 10;
      return most;
    }()));
  }
}

TEST(Stopping, ReportsOnlyAToleranceThatHolds) {
  const Model model = parse(generate("assign-n169-m13-k3-s3"));
  const Result whole = front(model, {.threads = 1});
  int guarantees = 0;
  for (const double share : {0.0, 0.01, 0.1, 0.3, 0.6, 3.0}) {
    for (const auto& tolerance : {std::vector<Tolerance>(), parse_tolerance("0.1%")}) {
      const Result part = front(model, {.time_limit = share * whole.stats.seconds, .tolerance = tolerance});
      expect_guarantee(part, merits_of(whole));
      guarantees += part.status == Status::partial && part.tolerance ? 1 : 0;
      EXPECT_TRUE(part.status != Status::complete || points_of(part) == points_of(whole));
    }
  }
  EXPECT_GT(guarantees, 0);
}

TEST(Stopping, ShowsTheGuaranteeInTheProgress) {
  std::atomic<bool> stop = false;
  std::vector<Rational> shown;
  const auto stop_once_proved = [&](const Progress& progress) {
    if (progress.tolerance && !stop.exchange(true)) shown = *progress.tolerance;
  };
  const Result result =
      front(parse(generate("budget-n300-m2-k4-s1")), {.time_limit = 1e6,
                                                      .stop = &stop,
                                                      .on_progress = stop_once_proved,
                                                      .tolerance = parse_tolerance("0.001%")});
  ASSERT_EQ(result.status, Status::partial);
  EXPECT_TRUE(is_at_most(values_of(result.tolerance.value()), values_of(shown)));
}

TEST(Stopping, KeepsThePointsOfAnOpenRegion) {
  Model model = parse(generate("budget-n300-m2-k4-s1"));
  model.variables.push_back({.name = "w", .integer = true});
  model.objectives[0].function.denominator.terms.push_back({model.variables.size() - 1, 1});
  std::atomic<bool> stop = false;
  std::string said;
  const Result result = front(model, {.stop = &stop,
                                      .on_progress = [&](const Progress& now) { stop = now.points > 0; },
                                      .tolerance = parse_tolerance("5%"),
                                      .on_warning = [&](std::string_view line) { said = line; }});
  EXPECT_TRUE(contains(said, "variable 'w' without a bound"));
  EXPECT_FALSE(result.solutions.empty() || result.tolerance);
  EXPECT_TRUE(std::ranges::none_of(result.solutions, &Solution::proved_efficient));
}

TEST(Tolerances, CostWhatTheyAskNotWhatTheFrontHolds) {
  const Result result = front(parse("Max\n a: x\n b: y\n c: 7\nst\n x + y <= 1000000000000\nGen\n x y"),
                              {.tolerance = parse_tolerance("1%")});
  EXPECT_EQ(result.tolerance, std::vector<Rational>({10'000'000'000, 10'000'000'000, 0}));
  EXPECT_LE(result.solutions.size(), 101);
  EXPECT_GE(result.solutions.size(), 50);
}

TEST(Tolerances, FallBackOnTheSpanOverTheRelaxation) {
  const Model model = parse("Max\n a: x\n b: 3 x + y\nBounds\n x <= 10\n y <= 20\nGen\n x y");
  EXPECT_EQ(front(model, {.tolerance = parse_tolerance("10%")}).tolerance, std::vector<Rational>({1, 5}));
}

TEST(Tolerances, AreExplainedWhereTheyDoNotFit) {
  const Model whole = parse("Max\n a: x\n b: y\nst\n x + y <= 4\nGen\n x y");
  const Model mixed = parse("Max\n a: x\n b: y\nst\n x + 2 y <= 4\nGen\n x", "m.lp");
  const auto complaint = [](const Model& model, const char* text, bool all = false) {
    return error_of([&] { front(model, {.all = all, .tolerance = parse_tolerance(text)}); });
  };
  EXPECT_TRUE(contains(complaint(whole, "-1%"), "-1% is negative"));
  EXPECT_TRUE(contains(complaint(whole, "1,2,3"), "3 values, and the model has 2"));
  EXPECT_TRUE(contains(complaint(whole, "0.01"), "1 value, and the model has 2"));
  EXPECT_TRUE(contains(complaint(whole, "1,"), "neither a share"));
  EXPECT_TRUE(contains(complaint(whole, "1%", true), "exclude each other"));
  EXPECT_TRUE(contains(complaint(mixed, "1,0"), "m.lp:3:2: the tolerance of objective 'b' is zero"));
  EXPECT_TRUE(contains(error_of([&] { ranges(whole, {.tolerance = parse_tolerance("1%")}); }), "only front"));
  EXPECT_EQ(front(whole, {.tolerance = parse_tolerance("0")}).status, Status::complete);
}

}  // namespace
}  // namespace paretio
