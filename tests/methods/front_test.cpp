#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

class Front : public EachKind {};

TEST_P(Front, AgreesWithBruteForce) {
  for_each_model(GetParam(), affordable_seeds(GetParam()), 0,
                 [](const RandomModel& drawn, const Enumeration& listed) {
                   const std::set<Outcome> expected = efficient(drawn, listed);
                   for_each_setting(
                       [&](Options options) {
                         const auto solve = [&] { return front(model_of(drawn), options); };
                         if (listed.divides_by_zero) {
                           EXPECT_TRUE(contains(error_of(solve), "denominator"));
                         } else if (expected.empty()) {
                           EXPECT_EQ(solve().status, Status::infeasible);
                         } else {
                           expect_exactly(solve(), drawn, expected, by_objectives);
                           options.all = true;
                           expect_exactly(solve(), drawn, expected, by_solution);
                         }
                       },
                       Targets::all);
                 });
}

INSTANTIATE_TEST_SUITE_P(, Front, testing::ValuesIn(kFiniteKinds), kind_name);

TEST(Threads, GiveTheSameAnswerOnModelsThatKeepThemBusy) {
  for (const char* name :
       {"budget-n18-m2-k3-s2", "assign-n64-m8-k3-s2", "mixed-n24-m5-k4-s2", "onepref-n60-m10-k3-s2"}) {
    const Model model = parse(generate(name));
    const Result alone = front(model, {.all = true, .method = "listing", .threads = 1});
    for (const char* method : {"zones", "listing"}) {
      const Result shared = front(model, {.all = true, .method = method, .threads = 2});
      ASSERT_EQ(points_of(shared), points_of(alone)) << name << " by " << method;
      for (std::size_t at = 0; at < alone.solutions.size(); ++at) {
        ASSERT_EQ(shared.solutions[at].x, alone.solutions[at].x);
      }
    }
  }
}

TEST(Threads, PassOnWhatACallbackThrows) {
  const Options options{.threads = 2,
                        .on_progress = [](const Progress&) { throw std::range_error("enough"); }};
  EXPECT_THROW(front(parse(generate("budget-n200-m2-k4-s1")), options), std::range_error);
}

TEST(Stopping, MarksOnlyEfficientPointsAsProved) {
  const Model model = parse(generate("assign-n144-m12-k3-s3"));
  const Result whole = front(model, {.threads = 1});
  std::set<Values> efficient_points;
  for (const Solution& solution : whole.solutions) efficient_points.insert(values_of(solution.objectives));
  for (const double share : {0.0, 0.02, 0.1, 0.3, 0.6}) {
    const Result part = front(model, {.threads = 1, .time_limit = share * whole.stats.seconds});
    EXPECT_TRUE(part.status == Status::partial || points_of(part) == points_of(whole));
    for (const Solution& solution : part.solutions) {
      EXPECT_TRUE(!solution.proved_efficient || efficient_points.contains(values_of(solution.objectives)));
    }
  }
}

TEST(Stopping, KeepsThePointsOfBothEngines) {
  for (const char* method : {"zones", "listing"}) {
    std::atomic<bool> stop = false;
    const auto stop_at_a_point = [&](const Progress& progress) { stop = stop || progress.points > 0; };
    const Result result = front(parse(generate("onepref-n3000-m5-k5-s1")),
                                {.method = method, .stop = &stop, .on_progress = stop_at_a_point});
    EXPECT_EQ(result.status, Status::partial);
    EXPECT_FALSE(result.solutions.empty());
  }
}

TEST(Auto, ListsFewSolutionsAndSearchesMany) {
  EXPECT_EQ(front(parse(generate("linpref-n40-m15-k8-s2"))).stats.method, "listing");
  EXPECT_EQ(front(parse(generate("budget-n50-m2-k2-s2"))).stats.method, "zones");
  EXPECT_EQ(front(parse(generate("assign-n100-m10-k2-s2"))).stats.method, "zones");
}

TEST(WideRanges, AreNotCountedThrough) {
  EXPECT_EQ(
      points_of(front(parse("Max\n a: x + y\n b: w\nst\n 3 x + 7 y + 1e12 w <= 3e12\nBin\n w\nGen\n x y"))),
      "1000000000000 0; 666666666666 1");
  const Model model = parse("Max\n a: x + y\n b: w\nst\n 3 x + 7 y + 1e19 w <= 3e19\nBin\n w\nGen\n x y");
  EXPECT_EQ(points_of(front(model)), "10000000000000000000 0; 6666666666666666666 1");
  EXPECT_TRUE(contains(error_of([&] { front(model, {.method = "listing"}); }), "too many values"));
}

TEST(WideRanges, YieldToRoundingAndDivisibility) {
  const auto solve = [](const std::string& text) { return front(parse(text + "\nGeneral\n x y z")); };
  EXPECT_EQ(points_of(solve("Max\n 2x + 2y + z\nst\n 2x + 2y + 3z <= 2000000001")), "2000000000");
  EXPECT_EQ(points_of(solve("Max\n 2x + 2y + z\nst\n 2x + 2y + 3z <= 2e20 + 1")), "200000000000000000000");
  for (const char* bounds : {"", "\nBounds\n x <= 1e9"}) {
    EXPECT_EQ(solve(std::string("Max\n x\nst\n x - 2y = 0\n x - 2z = 1") + bounds).status,
              Status::infeasible);
  }
}

TEST(WideRanges, AgreeWithBruteForceOnThinRegions) {
  std::mt19937 random(1);
  const auto roll = [&](int low, int high) {
    return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
  };
  std::uint64_t exact_solves = 0;
  for (unsigned count = 0; count < seeds(8); ++count) {
    const int slope = roll(200, 900);
    const Values one{0, 0, 0, 1};
    const int limit = roll(-500, 500);
    RandomModel drawn{{0, 0, 0},
                      {200, 200, 1},
                      {{{1, roll(0, 3), roll(-9, 9), 0}, one, true}, {{0, 0, 1, 0}, one, true}},
                      {},
                      {}};
    drawn.rows.push_back(
        {{{2 * slope, -2 * (slope + roll(1, 3)), roll(1, 9), 0}, one}, limit, limit + roll(0, 40)});
    SCOPED_TRACE(drawn.text());
    const std::set<Outcome> expected = efficient(drawn, enumerate(drawn));
    const Result result = front(model_of(drawn), {.method = "zones"});
    exact_solves += result.stats.exact_solves;
    if (expected.empty()) {
      EXPECT_EQ(result.status, Status::infeasible);
    } else {
      expect_exactly(result, drawn, expected, by_objectives);
    }
  }
  EXPECT_TRUE(exact_solves > 0 || seeds(8) < 8);
}

TEST(BadModels, AreExplained) {
  const auto complaint = [](const char* text) { return error_of([&] { front(parse(text, "m.lp")); }); };
  EXPECT_EQ(
      complaint("Max\n payback: (8 x + 3 y) / (0.2 x + 0.1 y)\nst\n x + y <= 4\nGen\n x y"),
      "m.lp:2:2: the denominator of objective 'payback' is zero at a feasible point: every variable is 0. "
      "To exclude it, add the constraint '2 x + y >= 1'. Or leave out all solutions at which a ratio is 0/0, "
      "with --skip-undefined");
  EXPECT_TRUE(contains(complaint("Max\n x\nst\n r: y / (x - 2) <= 4\nBounds\n x <= 2\nGen\n x y"),
                       "constraint 'x <= 1'"));
  EXPECT_TRUE(contains(complaint("Max\n a: x\n a: y\nBin\n x y"),
                       "m.lp:3:2: another objective or preference is already named 'a'"));
  EXPECT_TRUE(contains(complaint(""), "no objective"));

  Model model;
  model.objectives.push_back({"z", Sense::maximize, {{{{3, 1}}}}});
  EXPECT_TRUE(contains(error_of([&] { front(model); }), "variable is not in the model"));
}

}  // namespace
}  // namespace paretio
