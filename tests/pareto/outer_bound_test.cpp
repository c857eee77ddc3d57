#include "pareto/outer_bound.hpp"

#include <gtest/gtest.h>

#include <random>

namespace paretio {
namespace {

TEST(OuterBound, GivesTheToleranceOfAStaircase) {
  OuterBound bound;
  bound.add({1, 1}, 8);
  bound.add({1, 0}, 8);
  const std::vector<Corner> ends{corner_at({8, 0}), corner_at({0, 8})};
  EXPECT_EQ(bound.tolerance_of(ends), std::nullopt);
  bound.add({0, 2}, 16);
  EXPECT_EQ(bound.tolerance_of(ends), Amounts({4, 4}));
  EXPECT_EQ(bound.tolerance_of({ends[0], ends[1], corner_at({4, 4})}), Amounts({2, 2}));
  EXPECT_EQ(bound.tolerance_of({corner_at({8, 8})}), Amounts({0, 0}));
}

TEST(OuterBound, ExcludesAZoneOnItsBorderOnlyWhereAWeightedLevelIsStrict) {
  OuterBound bound;
  bound.add({1, 2, 0}, 8);
  for (std::size_t strict = 0; strict < 3; ++strict) {
    Corner zone = corner_at({4, 2, 5});
    EXPECT_FALSE(bound.excludes(zone));
    zone[strict] = zone[strict].strictly();
    EXPECT_EQ(bound.excludes(zone), strict < 2);
  }
}

TEST(OuterBound, MatchesEveryPointThatItAllows) {
  constexpr int kSide = 9;
  std::mt19937 random(1);
  const auto roll = [&](int count) { return static_cast<int>(random() % static_cast<unsigned>(count)); };
  for (int round = 0; round < 100; ++round) {
    std::vector<std::array<int, 4>> sides{{1, 0, 0, kSide - 1}, {0, 1, 0, kSide - 1}, {0, 0, 1, roll(kSide)}};
    for (int count = roll(4); count > 0; --count)
      sides.push_back({1 + roll(3), roll(4), roll(4), 5 + roll(30)});
    OuterBound bound;
    for (const auto& [a, b, c, limit] : sides) bound.add({a, b, c}, limit);
    std::vector<Corner> allowed;
    for (int code = 0; code < kSide * kSide * kSide; ++code) {
      const std::array z{code % kSide, code / kSide % kSide, code / kSide / kSide};
      const auto holds = [&](const auto& side) {
        return side[0] * z[0] + side[1] * z[1] + side[2] * z[2] <= side[3];
      };
      const Corner point = corner_at({z[0], z[1], z[2]});
      ASSERT_EQ(bound.excludes(point), !std::ranges::all_of(sides, holds));
      if (!bound.excludes(point)) allowed.push_back(point);
    }
    std::vector<Corner> listed;
    std::ranges::sample(allowed, std::back_inserter(listed), 1 + roll(20), random);
    const Amounts tolerance = bound.tolerance_of(listed).value();
    for (const Corner& point : allowed) {
      const Corner lowered = corner_at({point[0].value() - tolerance[0], point[1].value() - tolerance[1],
                                        point[2].value() - tolerance[2]});
      ASSERT_TRUE(std::ranges::any_of(listed, [&](const Corner& each) { return meets(each, lowered); }));
    }
  }
}

}  // namespace
}  // namespace paretio
