#include "lp/exact/optimizer.hpp"

#include "lp/dense/dense_proposer.hpp"
#include "lp/sparse/sparse_proposer.hpp"

#include <algorithm>
#include <array>

#include "exact/arithmetic.hpp"
#include "model/scaling.hpp"
#include "support/compare.hpp"
#include "support/polyhedron.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// Proposes states at random.
class Saboteur final : public Proposer {
 public:
  explicit Saboteur(const Program& program) : program_(program) {}

  bool maximize(std::span<const double> /*weights*/) override { return random_() % 2 == 0; }
  double value(std::size_t /*form*/) const override { return static_cast<double>(random_() % 3); }
  void load(const Basis& /*basis*/, const std::vector<bool>& /*held*/) override {}
  Basis basis() const override {
    Basis basis = program_.slack_basis();
    std::ranges::shuffle(basis, random_);
    for (std::size_t j = 0; j < basis.size(); ++j) {
      if (basis[j] != State::basic)
        basis[j] = program_.resting(j, random_() % 2 == 0 ? State::lower : State::upper);
    }
    return basis;
  }

 private:
  const Program& program_;
  mutable std::mt19937 random_;
};

Values user_point(const ScaledModel& scaled, const Generator& generator) {
  Values x(scaled.stretch.size());
  for (const auto& [j, value] : to_assignments(scaled, generator.x, generator.t))
    x[j] = mpq_class(value.to_string());
  return x;
}

/// The best of the first objective, and among those the best of the second.
void expect_lexicographic_optimum(Optimizer& optimizer, const ScaledModel& scaled, const Polyhedron& region) {
  ASSERT_EQ(optimizer.make_feasible(), !region.vertices().empty());
  if (region.vertices().empty()) return;
  const auto value = [&](const Values& x) { return region.objectives_at(x); };
  for (int round = 0; round < 2; ++round) {
    optimizer.maximize({0, -1});
    optimizer.maximize({1});
    optimizer.hold_optimum();
    const Values x = user_point(scaled, optimizer.maximize({0, 1}));
    optimizer.release();
    EXPECT_TRUE(region.contains(x));
    EXPECT_EQ(value(x), value(std::ranges::max(region.vertices(), {}, value)));
  }
}

TEST(Optimizer, IsRightWhateverIsProposed) {
  unsigned tried = 0;
  for (unsigned seed = 0; seed < seeds(600) && !HasFailure(); ++seed) {
    RandomModel drawn = draw_continuous(kContinuousKinds[seed % std::size(kContinuousKinds)], seed);
    Values one(drawn.lower.size() + 1);
    one.back() = 1;
    drawn.objectives = {{drawn.objectives[0].top, one}, {drawn.preferences[0].top, one}};
    drawn.preferences.clear();
    const Polyhedron region(drawn);
    const ScaledModel scaled = scale(model_of(drawn));
    if (!region.is_pointed() || !region.directions().empty() || !scaled.ratio_rows.empty()) continue;
    SCOPED_TRACE(drawn.text());
    const auto& [box, rows, criteria, continuous, stretch] = scaled.problem;
    const Program program(box, rows, {criteria[0].numerator, criteria[1].numerator});
    SolveMonitor monitor;
    std::array optimizers{Optimizer(program, make_dense_proposer(program, monitor), monitor),
                          Optimizer(program, make_sparse_proposer(program, monitor), monitor),
                          Optimizer(program, std::make_unique<Saboteur>(program), monitor)};
    for (Optimizer& optimizer : optimizers) {
      expect_lexicographic_optimum(optimizer, scaled, region);
    }
    ++tried;
  }
  EXPECT_GT(tried, seeds(600) / 4);
}

TEST(ExactSystem, SolvesLongNumbersAndMultiplesOfItsPrime) {
  SolveMonitor monitor;
  WorkMeter meter(monitor);
  const Integer prime = ModularLu::kFirstPrime;
  const std::vector<SparseVector> rows{{{0, prime}, {1, prime * power(7, 90)}},
                                       {{0, 3}, {1, -power(2, 300)}}};
  EXPECT_FALSE(ExactSystem::factor(rows, false, meter));
  ExactSystem system = ExactSystem::factor(rows, true, meter).value();
  const Fractions x = system.solve({1, power(10, 50)}, ExactSystem::Side::plain, meter);
  EXPECT_EQ(prime * (x.numerators[0] + power(7, 90) * x.numerators[1]), x.denominator);
  EXPECT_EQ(3 * x.numerators[0] - power(2, 300) * x.numerators[1], power(10, 50) * x.denominator);
  const Fractions y =
      system.solve({prime + 6, prime * power(7, 90) - power(2, 301)}, ExactSystem::Side::transposed, meter);
  EXPECT_EQ(y.numerators, (std::vector{y.denominator, 2 * y.denominator}));
}

}  // namespace
}  // namespace paretio
