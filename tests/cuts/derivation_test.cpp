// Whatever floating point asks of derive(), its row holds for every solution.
#include <random>

#include "cuts/cut_pool.hpp"
#include "model/scaling.hpp"
#include "support/compare.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// The solutions of a model whose continuous variables are whole, or lie halfway.
std::vector<Values> grid_solutions(const RandomModel& drawn) {
  std::vector<Values> points{{}};
  for (std::size_t j = 0; j < drawn.lower.size(); ++j) {
    const mpq_class step(1, drawn.continuous && j >= drawn.integers ? 2 : 1);
    for (const Values& start : std::exchange(points, {})) {
      for (mpq_class value = *drawn.lower[j]; value <= *drawn.upper[j]; value += step)
        points.emplace_back(start).push_back(value);
    }
  }
  std::erase_if(points, [&](const Values& x) { return !outcome_at(drawn, x); });
  return points;
}

Derivation draw_derivation(std::mt19937& random, const Problem& problem, std::size_t rows) {
  const auto roll = [&](int low, int high) { return std::uniform_int_distribution(low, high)(random); };
  Derivation made{roll(0, 1) == 0 ? Derivation::Rule::rounding : Derivation::Rule::cover};
  // Long multipliers make it shorten the cut.
  const Integer scale = roll(0, 3) == 0 ? 1'000'000'007'777 : 1;
  for (int parents = roll(1, 3); parents > 0; --parents)
    made.parents.push_back({random() % rows, roll(-3, 3) * scale + roll(0, 1)});
  for (TermId id = 0; id < problem.box.size() + rows; ++id) {
    if (roll(0, 3) == 0) made.at_upper.push_back(id);
    if (roll(0, 1) == 0) made.cover.push_back(id);
  }
  made.divisor = roll(1, 15) * scale + roll(0, 5);
  return made;
}

TEST(Derive, KeepsEverySolutionForAnyArguments) {
  std::mt19937 random(1);
  std::map<Derivation::Rule, int> derived;
  for (unsigned seed = 0; seed < seeds(120) && !HasFailure(); ++seed) {
    RandomModel drawn = draw_structured(seed, seed % 2 == 0);
    for (std::size_t j = 0; j < drawn.upper.size(); ++j)
      drawn.upper[j] = std::min<mpz_class>(*drawn.upper[j], *drawn.lower[j] + 2);
    SCOPED_TRACE(drawn.text());
    const Problem problem = scale(model_of(drawn)).problem;
    const std::vector<Values> solutions = grid_solutions(drawn);
    CutPool pool(problem, {});
    std::vector<const PoolRow*> rows;
    for (int attempt = 0; attempt < 150 && !solutions.empty(); ++attempt) {
      pool.update(rows);
      const Derivation derivation = draw_derivation(random, problem, rows.size());
      const std::optional<Row> cut = derive(derivation, problem, rows, pool.units);
      if (!cut) continue;
      ++derived[derivation.rule];
      for (const Values& x : solutions) {
        mpq_class sum = 0;
        for (const auto& [j, value] : cut->terms) sum += mpz_class(value.to_string()) * x[j];
        ASSERT_LE(sum, mpz_class(cut->range.upper->to_string())) << "attempt " << attempt;
      }
      if (attempt % 30 == 0) pool.add(*cut, derivation);
    }
  }
  EXPECT_GT(derived[Derivation::Rule::rounding], 0);
  EXPECT_GT(derived[Derivation::Rule::cover], 0);
}

Row derived_from(const std::string& rest, const Derivation& derivation) {
  const Problem problem = scale(parse("Max\n " + rest)).problem;
  const CutPool pool(problem, {});
  std::vector<const PoolRow*> rows;
  pool.update(rows);
  return derive(derivation, problem, rows, pool.units).value();
}

TEST(Derive, RoundsAMixedRow) {
  // 2 x - 2 s <= 5 gives x - 2 s <= 2.
  const Row cut =
      derived_from("x + s\nst\n 2 x - 2 s <= 5\nGen\n x", {Derivation::Rule::rounding, {{0, 1}}, {}, {}, 2});
  EXPECT_EQ(cut.terms, (SparseVector{{0, 1}, {1, -2}}));
  EXPECT_EQ(cut.range.upper, 2);
}

TEST(Derive, LiftsACover) {
  const Row cut = derived_from("a + b + c + d + e\nst\n 5 a + 5 b + 5 c + 5 d + 9 e <= 17\nBin\n a b c d e",
                               {Derivation::Rule::cover, {{0, 1}}, {}, {0, 1, 2, 3}});
  EXPECT_EQ(cut.terms, (SparseVector{{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 2}}));
  EXPECT_EQ(cut.range.upper, 3);
}

}  // namespace
}  // namespace paretio
