#include "pareto/dominance_index.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>
#include <set>

namespace paretio {
namespace {

using Index = DominanceIndex;

// Enough entries for three levels and several packings, with ties, infinite keys, and removals down to none.
TEST(DominanceIndex, FindsWhatAScanFinds) {
  std::mt19937 random(3);
  for (const std::size_t criteria : {1U, 3U, 6U}) {
    const auto draw = [&] {
      std::vector<float> keys(criteria);
      for (float& key : keys)
        key = random() % 50 == 0 ? Index::rounded(-HUGE_VAL) : static_cast<float>(random() % 200);
      return keys;
    };
    Index index(criteria);
    std::map<Index::Id, std::vector<float>> entries;
    for (Index::Id id = 0; id < 15'000; ++id) {
      index.insert(entries[id] = draw(), id);
      if (id % 500 != 0) continue;
      const bool empties = id == 13'000;
      const bool is_above = !empties && id % 1000 == 0;
      const std::vector<float> query = empties ? std::vector<float>(criteria, 200) : draw();
      std::set<Index::Id> expected;
      for (const auto& [each, keys] : entries) {
        if (std::ranges::equal(is_above ? keys : query, is_above ? query : keys, std::greater_equal()))
          expected.insert(each);
      }
      std::set<Index::Id> found;
      index.visit(is_above ? Index::Side::above : Index::Side::below, query, [&](Index::Id each) {
        EXPECT_TRUE(found.insert(each).second);
        return (empties || random() % 4 == 0) && entries.erase(each) == 1 ? Index::Verdict::remove
                                                                          : Index::Verdict::keep;
      });
      ASSERT_EQ(found, expected);
    }
  }
}

}  // namespace
}  // namespace paretio
