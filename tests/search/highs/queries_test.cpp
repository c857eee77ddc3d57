// The shortcuts in how HiGHS is asked. No answer depends on them, so each must show that it saves work.
#include <gtest/gtest.h>

#include <random>

#include "search/highs/mip_solver.hpp"
#include "search/highs/weighted_sums.hpp"

namespace paretio {
namespace {

TEST(WeightedSums, SeparateAZoneFromTheKnownPoints) {
  PresumedBounds bounds;
  bounds.add_point({10, 0});
  bounds.add_point({0, 10});
  SolveMonitor monitor;
  const std::vector<double> tolerance{1, 1};
  const WeightedSum sum = WeightedSums().choose(corner_at({7, 7}), tolerance, bounds, monitor).value();
  EXPECT_GT(sum.weights[0], 0);
  EXPECT_NEAR(sum.weights[0], sum.weights[1], 1e-6);
}

struct WorkCounter final : MipMonitor {
  void found(std::span<const double> /*x*/) override {}
  bool goes_on(double seconds) override {
    work += seconds;
    return true;
  }
  double work = 0;
};

TEST(TheProgramNearTheRelaxation, AnswersALooseQueryWithLessWork) {
  constexpr int kItems = 400;
  std::mt19937 random(1);
  MipModel model{
      std::vector<double>(kItems), std::vector<double>(kItems, 1), std::vector<bool>(kItems, true), {}};
  for (int row = 0; row < 10; ++row) {
    MipRow& budget = model.rows.emplace_back(MipRow{.upper = 10 * kItems});
    for (int item = 0; item < kItems; ++item) {
      budget.columns.push_back(item);
      budget.values.push_back(static_cast<double>(1 + random() % 100));
    }
  }
  MipQuery query{.gap = 150};
  for (int item = 0; item < kItems; ++item) query.costs.push_back(static_cast<double>(1 + random() % 100));
  const auto work_with = [&](const Tuning& tuning) {
    WorkCounter counter;
    EXPECT_TRUE(make_highs_solver(model, tuning)->solve(query, counter));
    return counter.work;
  };
  EXPECT_LT(2 * work_with({}), work_with({.highs_nearby_nodes = 0}));
}

}  // namespace
}  // namespace paretio
