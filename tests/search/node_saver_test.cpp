#include <fmt/format.h>

#include "run/monitor.hpp"
#include "support/guarantee.hpp"
#include "support/scratch.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// Lets each run take so many steps of its trees, and then throws. Late runs may take more and more.
template <class Interruption = Stopped>
Result in_steps(Result (*ask)(const Model&, const Options&), const Model& model, Options options, int steps,
                int& runs) {
  const Scratch file;
  options.checkpoint = file.name();
  std::atomic<int> left = 0;
  Switches switches = options.method == "auto" ? in_short_turns() : Switches();
  switches.after_saving_nodes = [&] {
    if (--left < 0) throw Interruption();
  };
  options.switches = &switches;
  constexpr int kShortRuns = 24;
  for (int run = 1;; ++run) {
    ++runs;
    left = steps = run > kShortRuns ? 2 * steps : steps;
    options.threads = 1 + run % 2;
    if (Result result = ask(model, options); result.status != Status::partial) return result;
  }
}

class SavedNodes : public EachKind {};

TEST_P(SavedNodes, LoseNoSolution) {
  int runs = 0;
  int turn = 0;
  for_each_model(
      GetParam(), affordable_seeds(GetParam()) / 8, 1,
      [&](const RandomModel& drawn, const Enumeration& listed) {
        if (listed.divides_by_zero || listed.feasible.empty()) return;
        const Model model = model_of(drawn);
        const std::string method = ++turn % 3 == 0 ? "auto" : "zones";
        const std::set<Outcome> expected = efficient(drawn, listed);
        expect_exactly(in_steps(front, model, {.all = true, .method = method}, 3, runs), drawn, expected,
                       by_solution);
        expect_exactly(in_steps<std::bad_alloc>(best, model, {.all = true, .method = method}, 5, runs), drawn,
                       undominated(expected, drawn.preferences, &Outcome::preferences), by_solution);
        expect_guarantee(
            in_steps(front, model, {.method = method, .tolerance = parse_tolerance("10%")}, 4, runs),
            merits_of(front(model)));
      });
  EXPECT_GE(runs, 3 * turn);
}

INSTANTIATE_TEST_SUITE_P(, SavedNodes, testing::ValuesIn(kFiniteKinds), kind_name);

/// Market split: equations with one planted solution, which no relaxation helps to find.
Model hard_zone(unsigned seed) {
  constexpr int kVariables = 24;
  std::mt19937 random(seed);
  const unsigned planted = random();
  std::string text = "Maximize\n";
  for (int row = 0; row < 6; ++row) {
    unsigned sum = 0;
    text += fmt::format("{} f{}:", row == 2 ? "Subject To\n" : "", row);
    for (int j = 0; j < kVariables; ++j) {
      const unsigned weight = random() % 100;
      sum += (planted >> j & 1) * weight;
      text += fmt::format(" + {} x{}", weight, j);
    }
    text += row < 2 ? "\n" : fmt::format(" = {}\n", sum);
  }
  text += "Binary\n";
  for (int j = 0; j < kVariables; ++j) text += fmt::format(" x{}", j);
  return parse(text);
}

TEST(HardZone, IsFinishedInSlotsOfAQuarter) {
  const Model model = hard_zone(1);
  for (const char* tolerance : {"0", "1%"}) {
    const Scratch file;
    const Options options{
        .method = "zones", .threads = 1, .tolerance = parse_tolerance(tolerance), .checkpoint = file.name()};
    int steps = 0;
    const Switches counting{.after_saving_nodes = [&] { ++steps; }};
    Options counted = options;
    counted.switches = &counting;
    const Result whole = front(model, counted);
    ASSERT_GT(steps, 100);
    int runs = 0;
    EXPECT_EQ(points_of(in_steps(front, model, options, steps / 4, runs)), points_of(whole));
    EXPECT_GE(runs, 2);
    EXPECT_LE(runs, 24);  // Each run learns anew when to sweep, and takes many small steps meanwhile.
  }
}

TEST(SavedTrees, ThatDoNotFitTheirZonesAreRefused) {
  const Scratch file;
  const Model model = parse("Max\n a: x\n b: y\nst\n x + y <= 3\nGen\n x y");
  front(model, {.checkpoint = file.name()});
  CheckpointContents contents = unpack_checkpoint(file.read());
  contents.trees.push_back({1, 1, {whole_space(2)}, {{{}, {1}}}});
  file.write(pack_checkpoint(contents));
  EXPECT_TRUE(contains(error_of([&] { front(model, {.checkpoint = file.name()}); }), "damaged"));
}

}  // namespace
}  // namespace paretio
