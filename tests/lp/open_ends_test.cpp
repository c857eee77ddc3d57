#include "model/scaling.hpp"
#include "search/searcher.hpp"
#include "support/elimination.hpp"
#include "support/guarantee.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// One or two switches, and continuous variables without upper bounds, or without any. Their costs may be 0,
/// and a steep row may ask more of them than any trial box holds.
RandomModel draw_stock(unsigned seed) {
  std::mt19937 random(seed);
  const auto roll = [&](int low, int high) {
    return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
  };
  const Values one{0, 0, 0, 0, 0, 1};
  RandomModel drawn{{0, 0, 0, 0, 0}, {roll(1, 3), 1, {}, {}, {}}, {}, {}, {}, 0, true, 2};
  const int steepness = seed % 3 == 0 ? 5000 : 1;
  drawn.rows.push_back({{{roll(2, 9), roll(-9, 9), -1, 1, 0, 0}, one}, roll(0, 12), {}});
  drawn.rows.back().upper = drawn.rows.back().lower;
  drawn.rows.push_back(
      {{{roll(-3, 3), roll(0, 5), roll(0, 2) * steepness, roll(0, 1) * steepness, -1, 0}, one},
       {},
       roll(0, 4)});
  if (seed % 4 == 0) drawn.lower[4].reset();
  for (int i = 0; i < 2; ++i) {
    const auto cost = [&] { return roll(0, 1) * roll(1, 7); };
    Values bottom = one;
    if (seed % 5 == 0) bottom[0] = roll(0, 2);
    drawn.objectives.push_back({{roll(-9, 9), roll(-9, 9), cost(), cost(), cost(), 0}, bottom, false});
  }
  return drawn;
}

TEST(OpenVariables, AgreeWithEliminationInFloatingPoint) {
  std::uint64_t nodes = 0;
  for (unsigned seed = 0; seed < seeds(150) && !HasFailure(); ++seed) {
    const RandomModel drawn = draw_stock(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const MixedRegion region(drawn);
    const Result result = front(model_of(drawn), {.method = "zones", .tolerance = parse_tolerance("8%")});
    ASSERT_EQ(result.status, Status::approximate);
    for (const Solution& solution : result.solutions) {
      const Values x = outcome_of(solution, drawn).x;
      ASSERT_TRUE(region.contains(x));
      ASSERT_FALSE(solution.proved_efficient && region.is_dominated(region.objectives_at(x)));
    }
    EXPECT_TRUE(region.is_covered_by(reaches_of(result)));
    nodes += result.stats.nodes;
  }
  EXPECT_GT(nodes, 0);
}

TEST(OpenVariables, AreFoundBeyondTheTrialBox) {
  const Model model =
      parse("Max\n a: w - 1e-12 z\n b: - w\nst\n x - 5 w >= 0\n y - 9000 x >= 0\n z - 9000 y >= 0\nBin\n w");
  const Problem problem = scale(model).problem;
  const PreparedProblem prepared(problem);
  ASSERT_TRUE(prepared.subproblem && prepared.open_ends);
  EXPECT_LT(*prepared.open_ends->trial_box()[1].upper, 405'000'000);
  EXPECT_EQ(points_of(front(model, {.method = "zones", .tolerance = parse_tolerance("0.0001,0.1")})),
            "199919/200000 -1; 0 0");
}

TEST(OpenVariables, KeepAZoneWhateverTheMultipliers) {
  std::mt19937 random(1);
  for (unsigned seed = 0; seed < seeds(150) && !HasFailure(); ++seed) {
    const RandomModel drawn = draw_stock(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + drawn.text());
    const Pieces pieces{scale(model_of(drawn)).problem};
    const std::vector<PreparedProblem> prepared_pieces = prepare(pieces);
    ASSERT_TRUE(prepared_pieces.front().subproblem);
    // A solution far out, whose own values make the zone.
    const Integer far = seed % 2 == 0 ? 1'000'000'000'000'000 : 40;
    Problem distant = pieces.front();
    distant.box[2].lower = far;
    SolveMonitor monitor;
    const std::vector<PreparedProblem> distant_grounds = prepare({&distant, 1});
    const Point point = Searcher(distant_grounds, monitor).find_any({whole_space(2)}).point.value();
    bool has_found = false;
    Listener listener{[&](const Point& /*point*/, Batch& batch) {
      has_found = true;
      batch.clear();
    }};
    listener.tamper = [&](std::vector<Multiplier>& multipliers) {
      for (Multiplier& each : multipliers)
        each.weight *= std::array{1.0, 1.0, 0.0, -1.0, 1 + 1e-12, 3.0}.at(random() % 6);
    };
    Batch batch({point.levels});
    Searcher(prepared_pieces, monitor).search(batch, listener);
    EXPECT_TRUE(has_found);
  }
}

}  // namespace
}  // namespace paretio
