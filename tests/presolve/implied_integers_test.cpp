#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// Three counts, and a last variable that is at least some sums of them.
RandomModel draw_greatest(unsigned seed) {
  std::mt19937 random(seed);
  const auto roll = [&](int low, int high) {
    return low + static_cast<int>(random() % static_cast<unsigned>(high - low + 1));
  };
  const Values one{0, 0, 0, 0, 1};
  RandomModel drawn{{0, 0, 0, 0}, {3, 3, 3, 20}, {}, {}, {}};
  drawn.objectives.push_back({{roll(1, 9), roll(1, 9), roll(-3, 9), -roll(0, 1), 0}, one, true});
  drawn.objectives.push_back({{0, roll(0, 1), 0, roll(1, 3), 0}, one, false});
  for (int rows = roll(1, 3); rows > 0; --rows) {
    const int factor = roll(1, 2);
    drawn.rows.push_back({{{factor * roll(0, 3), factor * roll(0, 3), factor * roll(-1, 3), -factor, 0}, one},
                          {},
                          factor * roll(0, 2)});
  }
  return drawn;
}

TEST(ImpliedIntegers, GiveTheExactFront) {
  for (unsigned seed = 0; seed < seeds(60); ++seed) {
    const RandomModel whole = draw_greatest(seed);
    RandomModel mixed = whole;
    mixed.continuous = true;
    mixed.integers = 3;
    SCOPED_TRACE(mixed.text());
    expect_exactly(front(model_of(mixed), {.all = true}), whole, efficient(whole, enumerate(whole)),
                   by_solution);
  }
}

TEST(ImpliedIntegers, AreNotAssumedWhereAFractionCanBeEfficient) {
  const auto solve = [](const std::string& objectives, const std::string& rows) {
    return front(parse(objectives + "\nst\n" + rows + "\nBounds\n x <= 3\n m <= 9\nGen\n x"));
  };
  const std::string apart = "Max\n a: x\nMin\n b: m";
  EXPECT_EQ(solve(apart, "x - m <= 0").status, Status::complete);
  EXPECT_EQ(points_of(solve(apart, "x - 2 m <= 0")), "3 3/2; 2 1; 1 1/2; 0 0");
  EXPECT_EQ(points_of(solve(apart, "x - m <= 0.5")), "3 5/2; 2 3/2; 1 1/2; 0 0");
  EXPECT_EQ(solve("Max\n a: x + m\nMin\n b: m", "x - m <= 0").status, Status::approximate);
  EXPECT_EQ(solve("Max\n a: x\nMin\n b: m / (x + m + 1)", "x - m <= 0").status, Status::approximate);
  const Result halves = solve("Max\n a: x\nMin\n b: m + n", "x - m - n <= 0\n m - n = 0");
  EXPECT_EQ(points_of(halves), "3 3; 2 2; 1 1; 0 0");
  EXPECT_EQ(points_of(solve(apart, "m / (x + 1) >= 0.5")), "3 2; 2 3/2; 1 1; 0 1/2");
}

TEST(ImpliedIntegers, KeepTheStepsOfAFractionalBound) {
  const Model model = parse("Max\n a: y\n b: - x\nst\n y - x <= 0\nBounds\n y <= 2.5\n x <= 5\nGen\n x");
  for (const char* method : {"auto", "highs"})
    EXPECT_EQ(points_of(front(model, {.method = method, .proof = false})), "5/2 -3; 2 -2; 1 -1; 0 0");
}

TEST(ImpliedIntegers, LeaveAFractionToBeChecked) {
  const Model model = parse("Max\n a: x\nMin\n b: m\nst\n x - m <= 0\nBounds\n x <= 3\nGen\n x");
  EXPECT_EQ(points_of(check(model, {{0, 2}, {1, {5, 2}}})), "2 2");
}

}  // namespace
}  // namespace paretio
