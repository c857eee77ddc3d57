#include <algorithm>
#include <iterator>

#include "support/compare.hpp"
#include "support/polyhedron.hpp"

namespace paretio {
namespace {

using namespace oracle;

constexpr unsigned kModels = 500;

/// Calls the check on so many feasible models of the papers' class, a third of them full of ties.
void for_each_model(int preferences, bool linear,
                    const std::function<void(const RandomModel&, const Enumeration&, const Model&)>& check) {
  constexpr ModelKind kKinds[] = {ModelKind::plain, ModelKind::ties,  ModelKind::plain,
                                  ModelKind::ties,  ModelKind::plain, ModelKind::long_decimals};
  unsigned tried = 0;
  for (unsigned seed = 0; tried < seeds(kModels) && !testing::Test::HasFailure(); ++seed) {
    RandomModel drawn = draw_model(kKinds[seed % std::size(kKinds)], seed, preferences);
    for (Function& objective : drawn.objectives) {
      if (!linear) break;
      std::ranges::fill(objective.bottom, 0);
      objective.bottom.back() = 1;
    }
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const Enumeration listed = enumerate(drawn);
    check(drawn, listed, model_of(drawn));
    tried += listed.feasible.empty() ? 0 : 1;
  }
}

void expect_answer(const Result& result, const RandomModel& drawn, const Enumeration& listed,
                   const std::set<Outcome>& expected, const Key& key) {
  if (!listed.feasible.empty()) return expect_exactly(result, drawn, expected, key);
  EXPECT_EQ(result.status, Status::infeasible);
}

void expect_efficient_sets(const char* method) {
  for_each_model(0, false, [&](const RandomModel& drawn, const Enumeration& listed, const Model& model) {
    const std::set<Outcome> expected = efficient(drawn, listed);
    expect_answer(front(model, {.all = true, .method = method}), drawn, listed, expected, by_solution);
    expect_answer(front(model, {.method = method}), drawn, listed, expected, by_objectives);
  });
}

void expect_optima(const char* method, bool linear) {
  for_each_model(1, linear, [&](const RandomModel& drawn, const Enumeration& listed, const Model& model) {
    expect_answer(best(model, {.method = method}), drawn, listed,
                  undominated(efficient(drawn, listed), drawn.preferences, &Outcome::preferences),
                  [](const Outcome& outcome) { return outcome.preferences; });
  });
}

TEST(Published, CherguiMoulaiAgreesWithBruteForce) { expect_efficient_sets("chergui-moulai"); }
TEST(Published, AitMehdiAgreesWithBruteForce) { expect_efficient_sets("ait-mehdi"); }
TEST(Published, MahdiChaabaneAgreesWithBruteForce) { expect_optima("mahdi-chaabane", true); }
TEST(Published, OuailCherguiAgreesWithBruteForce) { expect_optima("ouail-chergui", false); }

TEST(Published, ChaiblaineAgreesWithBruteForce) {
  for_each_model(2, false, [&](const RandomModel& drawn, const Enumeration& listed, const Model& model) {
    const std::set<Outcome> unbeaten = undominated(listed.feasible, drawn.preferences, &Outcome::preferences);
    std::set<Outcome> common = efficient(drawn, listed);
    std::erase_if(common, [&](const Outcome& outcome) { return !unbeaten.contains(outcome); });
    expect_answer(best(model, {.all = true, .common = true, .method = "chaiblaine"}), drawn, listed, common,
                  by_solution);
  });
}

TEST(Published, TantawyAgreesWithAllVertices) {
  constexpr ContinuousKind kKinds[] = {ContinuousKind::degenerate, ContinuousKind::generic,
                                       ContinuousKind::degenerate, ContinuousKind::hairline,
                                       ContinuousKind::open};
  const Options options{.all = true, .method = "tantawy"};
  unsigned tried = 0;
  for (unsigned seed = 0; tried < seeds(kModels) && !HasFailure(); ++seed) {
    RandomModel drawn = draw_continuous(kKinds[seed % std::size(kKinds)], seed);
    drawn.preferences.clear();
    SCOPED_TRACE(drawn.text());
    const Polyhedron region(drawn);
    const Model model = model_of(drawn);
    if (region.vertices().empty() || region.divides_by_zero()) continue;
    if (!region.directions().empty()) {
      EXPECT_TRUE(contains(error_of([&] { front(model, options); }), "needs a bounded region"));
      continue;
    }
    std::multiset<Values> found;
    for (const Solution& solution : front(model, options).solutions)
      found.insert(outcome_of(solution, drawn).x);
    EXPECT_TRUE(std::ranges::equal(found, region.efficient_vertices()));
    ++tried;
  }
}

TEST(Published, SayWhatTheyNeedAndWhatWouldDo) {
  const std::string ratios = "Max\n a: x / (y + 1)\n b: y\nPrefer Max\n x\nst\n x + y <= 3\nGen\n x y";
  const auto complaint = [](Result (*ask)(const Model&, const Options&), const std::string& text,
                            const Options& options) {
    return error_of([&] { ask(parse(text, "m.lp"), options); });
  };
  EXPECT_EQ(complaint(best, ratios, {.method = "mahdi-chaabane"}),
            "m.lp: the method mahdi-chaabane needs linear objectives, and objective 'a' is a ratio; use "
            "ouail-chergui or auto");
  EXPECT_TRUE(
      contains(complaint(front, ratios, {.method = "chaiblaine"}),
               "answers only 'best --common'; use that command, or chergui-moulai or ait-mehdi or auto"));
  EXPECT_TRUE(contains(complaint(best, ratios, {.common = true, .method = "chaiblaine"}),
                       "needs two preferences, and the model has 1; use auto"));
  EXPECT_TRUE(
      contains(complaint(best, ratios, {.all = true, .method = "ouail-chergui"}), "one best solution"));
  EXPECT_TRUE(contains(complaint(ranges, ratios, {.method = "ait-mehdi"}), "answers only 'front'"));
  EXPECT_TRUE(
      contains(complaint(front, ratios, {.all = true, .method = "tantawy"}), "needs continuous variables"));
  EXPECT_TRUE(contains(complaint(front, "Max\n x\nst\n x <= 1", {.method = "tantawy"}), "'front --all'"));
  EXPECT_TRUE(contains(complaint(front, "Min\n x\nGen\n x", {.method = "ait-mehdi"}),
                       "m.lp:2:2: the method ait-mehdi needs a bounded region"));
  EXPECT_TRUE(
      contains(complaint(front, "Max\n 1 / (2 x - 1)\nBin\n x", {.method = "ait-mehdi"}), "one sign"));
  EXPECT_TRUE(
      contains(complaint(front, "Max\n 1 / (3 - 2 x)\nst\n 2 x + y <= 3\nGen\n x y", {.method = "ait-mehdi"}),
               "also between integer points"));
  EXPECT_TRUE(
      contains(complaint(front, ratios, {.on_trace = [](std::string_view) {}}), "only a published method"));
}

TEST(Stopping, LeavesOnlyTrueClaimsOfThePublishedMethods) {
  struct Case {
    const char* method;
    const char* model;
    Result (*ask)(const Model&, const Options&);
    const char* last_line;  // The stop comes when the trace has shown this twice.
  };
  for (const Case& each : {Case{"ait-mehdi", "mixed-n20-m5-k2-s1", front, "kept"},
                           Case{"ouail-chergui", "onepref-n30-m10-k2-s1", best, "Node"},
                           Case{"tantawy", "shared-n20-m6-k6-s1", front, "Phase II"}}) {
    const Model model = parse(generate(each.model));
    std::atomic<bool> stop = false;
    int seen = 0;
    const auto monitor = [&](std::string_view line) {
      stop = stop || (line.find(each.last_line) != std::string_view::npos && ++seen == 2);
    };
    const Result result = each.ask(
        model, {.all = model.preferences.empty(), .method = each.method, .stop = &stop, .on_trace = monitor});
    ASSERT_EQ(result.status, Status::partial) << each.method;
    ASSERT_FALSE(result.solutions.empty());
    for (const Solution& solution : result.solutions) {
      EXPECT_TRUE(*check(model, solution.x).efficient || !solution.proved_efficient);
    }
    if (!model.preferences.empty()) {
      EXPECT_GE(result.bound.value()[0], best(model).solutions[0].preferences[0]);
    }
  }
}

}  // namespace
}  // namespace paretio
