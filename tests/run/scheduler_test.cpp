#include "run/scheduler.hpp"

#include <gtest/gtest.h>

#include <array>
#include <stdexcept>

namespace paretio {
namespace {

/// The shares of ten seconds that two trees get, if each closes so many zones in a second.
std::array<double, 2> shares_at_rates(Scheduler& scheduler, std::array<double, 2> rates) {
  constexpr double kSeconds = 10;
  std::array<double, 2> shares{};
  while (shares[0] + shares[1] < 1) {
    const auto [search, seconds] = scheduler.next();
    scheduler.book(search, seconds, rates.at(search) * seconds);
    shares.at(search) += seconds / kSeconds;
  }
  return shares;
}

class TwoTrees : public testing::Test {
 protected:
  const Tuning tuning;
  Scheduler scheduler{{Share::of_a_tree(tuning), Share::of_a_tree(tuning)}, 0, tuning};
};

TEST_F(TwoTrees, LeaveOneWithoutProgressItsFloor) {
  const double share = shares_at_rates(scheduler, {1000, 0})[1];
  EXPECT_GT(share, 0.8 * tuning.tree_floor);
  EXPECT_LT(share, 1.2 * tuning.tree_floor);
  EXPECT_EQ(scheduler.leader(), 0);
}

TEST_F(TwoTrees, GiveTheLeadToTheFasterOneAndTakeItBack) {
  EXPECT_GT(shares_at_rates(scheduler, {100, 1000})[1], 0.9);
  EXPECT_EQ(scheduler.leader(), 1);
  shares_at_rates(scheduler, {1000, 1});
  EXPECT_EQ(scheduler.leader(), 0);
}

TEST_F(TwoTrees, KeepTheirPlacesWhereNeitherIsClearlyFaster) {
  EXPECT_GT(shares_at_rates(scheduler, {100, 110})[1], 0.2);
  EXPECT_EQ(scheduler.leader(), 0);
}

TEST(Scheduler, GivesMostOfTheWorkToAFastSearchThatMayNotLead) {
  const Tuning tuning;
  Share helper = Share::of_a_tree(tuning);
  helper.may_lead = false;
  helper.ceiling = 20;
  Scheduler scheduler({Share::of_a_tree(tuning), helper}, 0, tuning);
  EXPECT_GT(shares_at_rates(scheduler, {10, 1000})[1], 0.8);
  EXPECT_TRUE(scheduler.does_most_work(1));
  EXPECT_EQ(scheduler.leader(), 0);
}

TEST(Tuning, TakesOnlyKnownNamesAndValuesInRange) {
  Tuning tuning;
  tuning.set("root_rounds", 7);
  EXPECT_EQ(tuning.root_rounds, 7);
  EXPECT_THROW(tuning.set("root_rounds", -1), std::invalid_argument);
  EXPECT_THROW(tuning.set("root_round", 7), std::invalid_argument);
}

}  // namespace
}  // namespace paretio
