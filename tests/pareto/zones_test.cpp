#include <gtest/gtest.h>

#include <random>
#include <set>

#include "pareto/archive.hpp"
#include "pareto/batch.hpp"
#include "pareto/zone_pool.hpp"

namespace paretio {
namespace {

constexpr std::int64_t kHuge = 1'000'000'000'000'000'000;

/// Points near a plane, so that many are nondominated and many tie in a criterion. The offset makes values
/// that round to the same key.
Corner random_point(std::mt19937& random, std::size_t criteria, unsigned spread, const Integer& offset) {
  std::vector<Rational> values;
  Integer rest = random() % 3;
  for (std::size_t i = 1; i < criteria; ++i) {
    const Integer value = random() % spread;
    values.emplace_back(offset + value);
    rest -= value;
  }
  values.emplace_back(offset + rest);
  return corner_at(values);
}

TEST(Archive, KeepsExactlyTheNondominatedPoints) {
  std::mt19937 random(1);
  for (const Integer& offset : {Integer(0), Integer(kHuge)}) {
    for (std::size_t criteria = 1; criteria <= 5; ++criteria) {
      Archive archive(criteria);
      std::set<Corner> expected;
      for (int count = 0; count < 1500; ++count) {
        const Corner point = random_point(random, criteria, criteria == 2 ? 500 : 20, offset);
        const bool is_new =
            std::ranges::none_of(expected, [&](const Corner& old) { return meets(old, point); });
        ASSERT_EQ(archive.offer(point, {}) == Archive::Standing::nondominated, is_new);
        if (!is_new) continue;
        std::erase_if(expected, [&](const Corner& old) { return meets(point, old); });
        expected.insert(point);
      }
      std::set<Corner> kept;
      for (const FrontPoint& point : archive.points()) kept.insert(point.levels);
      EXPECT_EQ(kept, expected);
    }
  }
}

TEST(Zones, CoverWhatNoPointCoversAndNoneIsRedundant) {
  std::mt19937 random(2);
  // Beyond 64 criteria, no word has a bit for each.
  for (const auto& [criteria, offset] : std::vector<std::pair<std::size_t, Integer>>{
           {1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {66, 0}, {2, kHuge}, {4, kHuge}}) {
    ZonePool pool({whole_space(criteria)});
    Batch batch({whole_space(criteria)});
    std::vector<Corner> points;
    for (int count = 0; count < (criteria > 64 ? 2 : 80); ++count) {
      points.push_back(random_point(random, criteria, 7, offset));
      pool.cut(strictly(points.back()));
      batch.cut(strictly(points.back()));
    }
    const std::vector<Corner> zones = pool.open_zones();
    for (const Corner& zone : zones) {
      ASSERT_EQ(std::ranges::count_if(zones, [&](const Corner& other) { return meets(zone, other); }), 1);
    }
    for (int probe = 0; probe < (criteria > 64 ? 20 : 2000); ++probe) {
      const Corner point = random_point(random, criteria, 8, offset);
      ASSERT_NE(std::ranges::any_of(zones, [&](const Corner& zone) { return meets(point, zone); }),
                std::ranges::any_of(points, [&](const Corner& old) { return meets(old, point); }));
    }
    std::vector<ZoneId> heirs{0};
    batch.refresh(heirs);
    std::set<Corner> inherited;
    for (const ZoneId heir : heirs) inherited.insert(batch.corner(heir));
    EXPECT_EQ(inherited, std::set(zones.begin(), zones.end()));
  }
}

TEST(ZonePool, ProvesAPointOnlyWhenAllZonesAboveItAreClosed) {
  ZonePool pool({whole_space(2)});
  const Corner point = corner_at({1, 1});
  pool.cut(strictly(point));
  pool.close(pool.take(1).value().group);
  EXPECT_FALSE(pool.proves_efficient(point));
  pool.close(pool.take(1).value().group);
  EXPECT_TRUE(pool.proves_efficient(point));
  EXPECT_FALSE(pool.take(1));
}

}  // namespace
}  // namespace paretio
