// The searches take turns by counted work, and no constant of the tuning decides a result.
#include <future>
#include <random>

#include "search/search.hpp"
#include "support/compare.hpp"
#include "support/faulty_solver.hpp"
#include "support/scratch.hpp"

namespace paretio {
namespace {

using namespace oracle;

std::string fingerprint(const Result& result) {
  std::string text = points_of(result);
  for (const Solution& solution : result.solutions) {
    for (const auto& [variable, value] : solution.x)
      text += " " + std::to_string(variable) + "=" + value.to_string();
  }
  return text + " nodes " + std::to_string(result.stats.nodes) + " pivots " +
         std::to_string(result.stats.pivots);
}

/// Runs that compete for the cores each see another clock.
void expect_three_runs_to_agree(const Model& model, const Options& options) {
  const auto solve = [&] { return fingerprint(front(model, options)); };
  auto second = std::async(std::launch::async, solve);
  auto third = std::async(std::launch::async, solve);
  const std::string first = solve();
  EXPECT_EQ(second.get(), first);
  EXPECT_EQ(third.get(), first);
}

TEST(OneThread, RepeatsItsAnswerAndItsNodesWithEverySearch) {
  const Switches hurried = in_short_turns();
  for (unsigned seed = 0; seed < seeds(12); ++seed) {
    for (const RandomModel& drawn : {draw_model(ModelKind::packing, seed), draw_structured(seed, true)}) {
      SCOPED_TRACE(drawn.text());
      const std::vector<Tolerance> tolerance = parse_tolerance(seed % 2 == 0 ? "2%" : "10%");
      expect_three_runs_to_agree(model_of(drawn), {.method = seed % 3 == 0 ? "highs" : "auto",
                                                   .threads = 1,
                                                   .tolerance = tolerance,
                                                   .switches = &hurried});
    }
  }
}

TEST(OneThread, RepeatsARunThatIsLongEnoughForTurnsAndThinning) {
  expect_three_runs_to_agree(parse(generate("budget-n70-m2-k3-s1")),
                             {.threads = 1, .tolerance = parse_tolerance("1%")});
}

TEST(OneThread, RepeatsARunWithACheckpoint) {
  const Model model = parse(generate("assign-n900-m30-k2-s1"));
  const auto solve = [&] {
    const Scratch file;
    return fingerprint(front(model, {.threads = 1, .checkpoint = file.name()}));
  };
  auto other = std::async(std::launch::async, solve);
  EXPECT_EQ(solve(), other.get());
}

/// Ends at once, with all zones pending.
struct QuittingSearch final : Search {
  void begin(Batch& batch, const Listener& /*listener*/) override { zones = batch.live(); }
  bool step(double /*seconds*/) override { return false; }
  std::vector<ZoneId> pending() override { return zones; }
  void skip(std::span<const ZoneId> /*zones*/) override {}
  std::vector<ZoneId> zones;
};

TEST(ASearchThatGivesUp, ProvesNothing) {
  const Switches switches{.tuning = {.listing_share = 0},
                          .make_own_search = [](const PreparedProblem&, SolveMonitor&) {
                            return std::make_unique<QuittingSearch>();
                          }};
  const Model model = parse("Max\n a: x\n b: y\nst\n x + y <= 2\nGen\n x y");
  for (const char* method : {"zones", "auto"})
    EXPECT_THROW(front(model, {.method = method, .switches = &switches}), std::logic_error);
}

TEST(TheWordOfHighs, CountsForNothingWhereDoublesCannotHoldTheNumbers) {
  const Switches lazy = lazy_solver(0);
  const Model model =
      parse("Max\n a: x\n b: y\nst\n 1e70 x + 1" + std::string(69, '0') + "1 y <= 3e70\nGen\n x y", "<text>",
            {.exact = true});
  const Result result = front(model, {.method = "highs", .proof = false, .exact = true, .switches = &lazy});
  EXPECT_EQ(result.status, Status::complete);
  EXPECT_EQ(points_of(result), "3 0; 1 1; 0 2");
}

/// Each constant is at its default or at its least value, which leaves many parts out.
Tuning draw_tuning(std::mt19937& random) {
  Tuning tuning;
#define PARETIO_DRAW(type, name, initial, least, most, meaning) \
  tuning.set(#name, random() % 3 == 0 ? (least) : (initial));
  PARETIO_TUNING(PARETIO_DRAW)
#undef PARETIO_DRAW
  return tuning;
}

class AnyTuning : public EachKind {};

TEST_P(AnyTuning, GivesTheSameFront) {
  std::mt19937 random(1);
  for_each_model(GetParam(), 40, 0, [&](const RandomModel& drawn, const Enumeration& listed) {
    if (listed.divides_by_zero || listed.feasible.empty()) return;
    const Switches switches{draw_tuning(random)};
    for (const char* method : {"auto", "sparse"}) {
      expect_exactly(front(model_of(drawn), {.method = method, .threads = 1, .switches = &switches}), drawn,
                     efficient(drawn, listed), by_objectives);
    }
  });
}

INSTANTIATE_TEST_SUITE_P(, AnyTuning,
                         testing::Values(ModelKind::plain, ModelKind::packing, ModelKind::structured,
                                         ModelKind::fixed_charge),
                         kind_name);

}  // namespace
}  // namespace paretio
