#include <algorithm>
#include <iterator>

#include "methods/preference_bounds.hpp"
#include "model/scaling.hpp"
#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

Values by_preferences(const Outcome& outcome) { return outcome.preferences; }

Values by_all_values(const Outcome& outcome) {
  Values values = outcome.objectives;
  values.insert(values.end(), outcome.preferences.begin(), outcome.preferences.end());
  return values;
}

/// Calls the check on the models that have a front.
void for_each_solvable(
    ModelKind kind, unsigned count, int preferences,
    const std::function<void(const RandomModel&, const Enumeration&, const Model&)>& check) {
  for_each_model(kind, count, preferences, [&](const RandomModel& drawn, const Enumeration& listed) {
    if (!listed.divides_by_zero && !listed.feasible.empty()) check(drawn, listed, model_of(drawn));
  });
}

class Choosing : public EachKind {};

TEST_P(Choosing, BestAgreesWithBruteForce) {
  for (const int preferences : {1, 2, 3}) {
    for_each_solvable(
        GetParam(), affordable_seeds(GetParam()) / 4, preferences,
        [](const RandomModel& drawn, const Enumeration& listed, const Model& model) {
          const std::set<Outcome> efficient_set = efficient(drawn, listed);
          const std::set<Outcome> preferred =
              undominated(efficient_set, drawn.preferences, &Outcome::preferences);
          const std::set<Outcome> unbeaten =
              undominated(listed.feasible, drawn.preferences, &Outcome::preferences);
          std::set<Outcome> common;
          std::set_intersection(efficient_set.begin(), efficient_set.end(), unbeaten.begin(), unbeaten.end(),
                                std::inserter(common, common.end()));
          for_each_setting([&](Options options) {
            for (const bool all : {false, true}) {
              options.all = all;
              options.common = false;
              expect_exactly(best(model, options), drawn, preferred, all ? by_solution : by_preferences);
              options.common = true;
              expect_exactly(best(model, options), drawn, common, all ? by_solution : by_all_values);
            }
          });
        });
  }
}

TEST_P(Choosing, RangesAgreeWithBruteForce) {
  for_each_solvable(GetParam(), affordable_seeds(GetParam()) / 2, 1,
                    [](const RandomModel& drawn, const Enumeration& listed, const Model& model) {
                      const std::set<Outcome> efficient_set = efficient(drawn, listed);
                      Values ideal;
                      Values nadir;
                      for (std::size_t i = 0; i < drawn.objectives.size(); ++i) {
                        const auto [least, most] = std::ranges::minmax(
                            efficient_set, {}, [&](const Outcome& outcome) { return outcome.objectives[i]; });
                        ideal.push_back((drawn.objectives[i].maximize ? most : least).objectives[i]);
                        nadir.push_back((drawn.objectives[i].maximize ? least : most).objectives[i]);
                      }
                      for_each_setting([&](const Options& options) {
                        const Result result = ranges(model, options);
                        EXPECT_EQ(values_of(result.ideal.value()), ideal);
                        EXPECT_EQ(values_of(result.nadir.value()), nadir);
                        for (const Solution& solution : result.solutions) {
                          EXPECT_TRUE(efficient_set.contains(outcome_of(solution, drawn)));
                        }
                      });
                    });
}

void expect_verdict(const RandomModel& drawn, const Model& model, const std::set<Outcome>& efficient_set,
                    const Outcome& asked, const Options& options) {
  std::vector<Assignment> x;
  x.reserve(asked.x.size());
  for (std::size_t j = 0; j < asked.x.size(); ++j) x.push_back({j, Rational::parse(asked.x[j].get_str())});
  const Result result = check(model, x, options);
  ASSERT_EQ(result.status, Status::complete);
  ASSERT_EQ(result.efficient, efficient_set.contains(asked));
  EXPECT_EQ(outcome_of(result.checked.value(), drawn), asked);
  const Outcome given = outcome_of(result.solutions.at(0), drawn);
  EXPECT_TRUE(efficient_set.contains(given) && *efficient_set.find(given) == given);
  EXPECT_TRUE(*result.efficient ? given == asked
                                : as_good(drawn.objectives, given.objectives, asked.objectives));
}

TEST_P(Choosing, CheckAgreesWithBruteForce) {
  std::mt19937 random(1);
  for_each_solvable(GetParam(), affordable_seeds(GetParam()) / 2, 1,
                    [&](const RandomModel& drawn, const Enumeration& listed, const Model& model) {
                      const std::set<Outcome> efficient_set = efficient(drawn, listed);
                      for_each_setting([&](const Options& options) {
                        for (const std::set<Outcome>* pool : {&efficient_set, &listed.feasible}) {
                          expect_verdict(
                              drawn, model, efficient_set,
                              *std::next(pool->begin(), static_cast<long>(random() % pool->size())), options);
                        }
                      });
                    });
}

INSTANTIATE_TEST_SUITE_P(, Choosing, testing::ValuesIn(kFiniteKinds), kind_name);

TEST(Threads, ChooseWhatTheFrontAndAFilterWould) {
  for (const char* name :
       {"budget-n18-m2-k3-s2", "budget-n20-m2-k2-s3", "twopref-n50-m10-k3-s2", "linpref-n60-m5-k4-s2"}) {
    const Model model = parse(generate(name));
    EXPECT_EQ(points_of(best(model, {.all = true, .method = "zones", .threads = 2})),
              points_of(best(model, {.all = true, .method = "listing"})));
  }
}

TEST(Stopping, BestBracketsTheOptimum) {
  const Model model = parse(generate("budget-n50-m2-k3-s4"));
  const Result whole = best(model, {.threads = 1});
  const Rational optimum = whole.solutions.at(0).preferences.at(0);
  for (const double share : {0.05, 0.2, 0.5}) {
    const Result part = best(model, {.threads = 2, .time_limit = share * whole.stats.seconds});
    EXPECT_GE(part.bound.value_or(std::vector{optimum}).at(0), optimum);
    for (const Solution& solution : part.solutions) {
      EXPECT_LE(solution.preferences.at(0), optimum);
      EXPECT_EQ(check(model, solution.x).efficient, true);
    }
  }
}

TEST(Stopping, BestGivesABoundByBothEngines) {
  for (const char* method : {"zones", "listing"}) {
    std::atomic<bool> stop = false;
    const Result result =
        best(parse(generate("budget-n200-m2-k4-s1")),
             {.method = method, .stop = &stop, .on_progress = [&](const Progress&) { stop = true; }});
    EXPECT_EQ(result.status, Status::partial);
    EXPECT_GT(result.bound.value().at(0), 1);
  }
}

TEST(Ceilings, CloseInOnTheBestThatIsUnexplored) {
  const Pieces pieces{
      scale(parse("Max\n x\nPrefer Max\n 10 x + 7 y\nst\n x + y <= 5\nBounds\n x <= 3\n y <= 5\nGen\n x y"))
          .problem};
  const Rational dual_bound = preference_bounds(pieces, 1, {{false, {}}, {whole_space(1)}}).at(0);
  EXPECT_TRUE(dual_bound >= 44 && dual_bound <= 65) << dual_bound;
}

TEST(OpenRegion, AnswersEveryQuestion) {
  const Model covering =
      parse("Min\n a: x + w\n b: y + w\nPrefer Max\n 2 x + y + 9 w\nst\n x + y + w >= 2\nGen\n x y w");
  EXPECT_EQ(points_of(best(covering)), "2 0");
  EXPECT_EQ(ranges(covering).nadir, (std::vector<Rational>{2, 2}));
  EXPECT_EQ(points_of(check(covering, {{0, 50}})), "2 0");

  const Model endless = parse("Max\n a: x\n b: -x\n c: y\nPrefer Min\n y\nGen\n x y");
  const Result none = best(covering, {.common = true});
  EXPECT_TRUE(none.status == Status::complete && none.solutions.empty());
  EXPECT_EQ(best(endless).status, Status::unbounded);
  EXPECT_EQ(check(endless, {}).efficient, false);
  EXPECT_EQ(check(parse("Max\n a: x\n b: -x\nGen\n x"), {{0, 7}}).efficient, true);
  EXPECT_EQ(points_of(best(parse("Min\n x\nPrefer Min\n y\nst\n y - x >= 2\nGen\n x y"))), "0");
}

TEST(WideRanges, AreNotCountedThroughInAChoice) {
  const std::string rest = "\nst\n 3 x + 7 y + 1e12 w <= 3e12\nBin\n w\nGen\n x y";
  const Model model = parse("Max\n a: x + y\n b: w\nPrefer Min\n x" + rest);
  EXPECT_EQ(points_of(best(model)), "666666666666 1");
  EXPECT_EQ(points_of(check(model, {{2, 1}})), "666666666666 1");
  EXPECT_EQ(best(parse("Max\n w\nPrefer Max\n x + y" + rest)).solutions.at(0).preferences.at(0),
            666666666666);
}

TEST(BadQuestions, AreExplained) {
  const Model model = parse(
      "Max\n x + y\nst\n cap: 0.5 x + y <= 1.25\n x / (y - 1) >= -5\nBounds\n x <= 2\nGen\n x y", "m.lp");
  const auto complaint = [&](const char* point) {
    return error_of([&] { check(model, parse_point(model, point)); });
  };
  EXPECT_TRUE(contains(error_of([&] { best(model); }), "best needs a preference"));
  EXPECT_EQ(
      complaint("y=2"),
      "m.lp:4:2: the point is infeasible: constraint 'cap' is 2, which is 0.75 above its limit of 1.25");
  EXPECT_TRUE(contains(complaint("x=-1"), "variable 'x' is -1, which is 1 below its bound of 0"));
  EXPECT_TRUE(contains(complaint("y=1"), "constraint 2 has a denominator of zero"));
  EXPECT_EQ(complaint("x=0.5"), "'x' is an integer variable, but the point gives it 0.5");
  EXPECT_TRUE(contains(error_of([&] { check(model, {{2, 1}}); }), "not in the model"));
  EXPECT_TRUE(contains(error_of([&] { front(model, {.common = true}); }), "only best"));
}

}  // namespace
}  // namespace paretio
