// The searches take turns by counted work, and no constant of the tuning decides a result.
#include <future>
#include <random>

#include "support/compare.hpp"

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
