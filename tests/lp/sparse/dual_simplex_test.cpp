// The sparse simplex only proposes, so a fault in it would show in no answer. These tests hold it to
// optimality.
#include "lp/sparse/dual_simplex.hpp"

#include <random>

#include "support/compare.hpp"

namespace paretio {
namespace {

/// Has the solution 0. It is large enough for many updates of the factors.
Problem draw_sparse_problem(std::mt19937& random) {
  const auto roll = [&](int low, int high) { return std::uniform_int_distribution(low, high)(random); };
  const auto terms = [&](int one_in) {
    SparseVector drawn;
    for (std::size_t j = 0; j < 150; ++j) {
      if (roll(1, one_in) == 1) drawn.push_back({j, roll(1, 9) * (roll(0, 2) == 0 ? -1 : 1)});
    }
    return drawn;
  };
  Problem problem{Box(150, {0, 5}), {}, {{{terms(1)}}, {{terms(2)}}}};
  for (int row = 0; row < 120; ++row)
    problem.rows.push_back({terms(25), row % 6 == 0 ? Interval{0, 0} : Interval{.upper = roll(0, 20)}});
  return problem;
}

/// By duality: the values keep the rows, and the multipliers allow no deeper point.
void expect_optimal(const Relaxation& relaxation, const Subproblem& subproblem, std::span<const Goal> goals) {
  std::vector<double> x(subproblem.stride());
  for (std::size_t j = 0; j < subproblem.width(); ++j) x[j] = relaxation.value(j);
  for (const Line& row : std::span(subproblem.lines()).first(subproblem.rows())) {
    const double value = subproblem.value_at(row, x.data());
    EXPECT_LE(std::max(row.lower - value, value - row.upper), 1e-6);
  }
  std::vector<Multiplier> multipliers;
  relaxation.multipliers(multipliers);
  std::vector<double> slopes(x.size());
  double bound = 0;
  for (const auto& [index, weight] : multipliers) {
    const Line& line = subproblem.lines()[index];
    if (std::abs(weight) < 1e-10) continue;
    subproblem.add_line(slopes.data(), weight, line);
    bound -= weight * (index >= subproblem.rows() ? goals[(index - subproblem.rows()) / 2].level
                       : weight > 0               ? line.lower
                                                  : line.upper);
  }
  for (std::size_t j = 0; j < subproblem.width(); ++j)
    bound += slopes[j] * (slopes[j] > 0 ? relaxation.box().upper[j] : relaxation.box().lower[j]);
  EXPECT_NEAR(bound, relaxation.objective(), 1e-5);
}

TEST(DualSimplex, FlipsThousandsOfColumnsInOnePivot) {
  constexpr std::size_t kItems = 5000;
  std::mt19937 random(5);
  Problem problem{Box(kItems, {0, 1}), {{{}, {.upper = 500'000}}}, {{}}};
  for (std::size_t j = 0; j < kItems; ++j) {
    problem.rows[0].terms.push_back({j, std::uniform_int_distribution(1, 999)(random)});
    problem.criteria[0].numerator.terms.push_back({j, std::uniform_int_distribution(1, 999)(random)});
  }
  const Subproblem subproblem(problem);
  SolveMonitor monitor;
  SparseSimplex simplex(problem, monitor);
  const std::unique_ptr<Relaxation> root = simplex.make_relaxation();
  const std::vector<Goal> goals(1);
  root->start(subproblem, subproblem.box(), goals);
  ASSERT_EQ(root->solve(-kInfinity), Relaxation::Outcome::optimal);
  EXPECT_EQ(simplex.pivots, 1);
  expect_optimal(*root, subproblem, goals);
}

TEST(DualSimplex, StaysOptimalThroughZonesBoundsAndCopies) {
  std::mt19937 random(3);
  for (unsigned seed = 0; seed < oracle::seeds(12) && !HasFailure(); ++seed) {
    const Problem problem = draw_sparse_problem(random);
    const Subproblem subproblem(problem);
    SolveMonitor monitor;
    SparseSimplex simplex(problem, monitor);
    std::unique_ptr<Relaxation> node = simplex.make_relaxation();
    std::unique_ptr<Relaxation> child = simplex.make_relaxation();
    std::vector<Goal> goals(2);
    node->start(subproblem, subproblem.box(), goals);
    for (std::size_t column = 0; column < 40; ++column) {
      ASSERT_EQ(node->solve(-1e9), Relaxation::Outcome::optimal);
      expect_optimal(*node, subproblem, goals);
      child->copy(*node);
      child->restrict(column, 0, static_cast<double>(random() % 2));
      goals[column % 2].level = static_cast<double>(random() % 300);
      child->set_zone(subproblem, goals);
      std::swap(node, child);
    }
    EXPECT_GT(simplex.pivots, 2 * BasisFactor::kMostUpdates);
  }
}

TEST(Factorizer, MendsASingularBasis) {
  PackedVectors columns;
  for (const double factor : {1.0, 2.0}) {
    columns.add(0, factor);
    columns.add(1, 3 * factor);
    columns.close();
  }
  EXPECT_EQ(std::ranges::count(Factorizer().factor(columns, {false, false}).column_at, SparseLu::kUnit), 1);
}

}  // namespace
}  // namespace paretio
