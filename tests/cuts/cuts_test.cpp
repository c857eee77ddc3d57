#include <gtest/gtest.h>

#include "cuts/cliques.hpp"
#include "cuts/flow_covers.hpp"
#include "cuts/switched_flows.hpp"

namespace paretio {
namespace {

TEST(Cliques, LeaveALargeStarAlone) {
  Problem star{Box(100'000, {0, 1}), {}, {}};
  for (std::size_t leaf = 1; leaf < star.box.size(); ++leaf)
    star.rows.push_back({{{0, 1}, {leaf, 1}}, {.upper = 1}});
  EXPECT_FALSE(with_cliques(star));
}

TEST(Cliques, ReplaceTheEdgesOfATriangle) {
  const Problem triangle{
      Box(3, {0, 1}),
      {{{{0, 1}, {1, 1}}, {.upper = 1}}, {{{0, 1}, {2, 1}}, {.upper = 1}}, {{{1, 1}, {2, 1}}, {.upper = 1}}},
      {}};
  const std::vector<Row> rows = with_cliques(triangle).value();
  ASSERT_EQ(rows.size(), 1);
  EXPECT_EQ(rows[0].terms, (SparseVector{{0, 1}, {1, 1}, {2, 1}}));
}

TEST(FlowCovers, TieALotToItsDemand) {
  // lot - stock = 7, and lot <= 100 open.
  const Problem period{
      {{0, 100}, {0, 100}, {0, 1}}, {{{{0, 1}, {1, -1}}, {7, 7}}, {{{0, 1}, {2, -100}}, {.upper = 0}}}, {}};
  const std::vector<Row> covers = flow_covers(period);
  ASSERT_EQ(covers.size(), 1);
  EXPECT_EQ(covers[0].terms, (SparseVector{{0, 1}, {1, -1}, {2, -7}}));
  EXPECT_EQ(covers[0].range, (Interval{.upper = 0}));
}

TEST(SwitchedFlows, ReplaceABigM) {
  const Problem depot{{{0, 3}, {0, 4}, {0, 1}}, {{{{0, 1}, {1, 1}, {2, -1000}}, {.upper = 0}}}, {}};
  const std::vector<Row> rows = with_switched_flows(depot);
  ASSERT_EQ(rows.size(), 2);
  EXPECT_EQ(rows[0].terms, (SparseVector{{0, 1}, {2, -3}}));
  EXPECT_EQ(rows[1].terms, (SparseVector{{1, 1}, {2, -4}}));
}

}  // namespace
}  // namespace paretio
