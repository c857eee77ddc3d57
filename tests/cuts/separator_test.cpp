// Each family of cuts finds its textbook cut. That cuts lose no solution is tested in derivation_test.cpp.
#include "cuts/separator.hpp"

#include <gtest/gtest.h>

#include "model/scaling.hpp"
#include "paretio/paretio.hpp"

namespace paretio {
namespace {

/// A round of cutting at a point of a model.
struct CutRound {
  CutRound(const std::string& text, const std::vector<double>& x) : problem(scale(parse(text)).problem) {
    separator.begin(x);
  }

  void expect_best(Derivation::Rule rule, const SparseVector& terms, int limit) {
    const std::vector<RowId> cuts = separator.select(1);
    ASSERT_EQ(cuts.size(), 1);
    const PoolRow& cut = separator.row(cuts[0]);
    EXPECT_EQ(cut.derivation.rule, rule);
    // The cut may be a multiple of the expected row.
    const Integer factor = cut.exact.terms.front().value;
    EXPECT_EQ(cut.exact.terms, combine(factor, terms, 0, {}));
    EXPECT_EQ(cut.exact.range, (Interval{.upper = factor * limit}));
  }

  Problem problem;
  SolveMonitor monitor;
  WorkMeter meter{monitor};
  CutPool pool{problem, {}};
  Separator separator{pool, meter};
};

constexpr const char* kTriangle = "Max\n a + b + c\nst\n a + b <= 1\n b + c <= 1\n a + c <= 1\nBin\n a b c";

TEST(Separator, RoundsARow) {
  CutRound round("Max\n x + y + s\nst\n 2 x + 2 y - 2 s <= 5\nBounds\n x <= 9\n y <= 9\n s <= 9\nGen\n x y",
                 {2.5, 0, 0});
  round.separator.search_paths();
  round.expect_best(Derivation::Rule::rounding, {{0, 1}, {1, 1}, {2, -2}}, 2);
}

TEST(Separator, LiftsACover) {
  CutRound round("Max\n a + b + c + d + e\nst\n 5 a + 5 b + 5 c + 5 d + 9 e <= 17\nBin\n a b c d e",
                 {0.7, 0.7, 0.7, 0.7, 1.0 / 3});
  round.separator.search_paths();
  round.expect_best(Derivation::Rule::cover, {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 2}}, 3);
}

TEST(Separator, CancelsAFlowAlongAPath) {
  // Neither row alone says that x is at most 2, because f lies far from its bounds.
  CutRound round(
      "Max\n x + f + s\nst\n 2 x - f <= 0\n f - 2 s <= 5\nBounds\n x <= 9\n f <= 20\n s <= 9\nGen\n x",
      {2.5, 5, 0});
  round.separator.search_paths();
  round.expect_best(Derivation::Rule::rounding, {{0, 1}, {2, -2}}, 2);
}

TEST(Separator, ReplacesAFlowByItsSwitch) {
  CutRound round(
      "Max\n lot + stock + on\nst\n lot - stock = 7\n lot - 100 on <= 0\nBounds\n lot <= 100\n stock <= "
      "100\nBin\n on",
      {7, 0, 0.07});
  round.separator.search_paths();
  const std::vector<RowId> cuts = round.separator.select(1);
  ASSERT_EQ(cuts.size(), 1);
  // With no stock, the switch must be fully on.
  const PoolRow& cut = round.separator.row(cuts[0]);
  EXPECT_GT(dot(cut.terms, std::vector<double>{7, 0, 0.99}.data()), cut.upper);
}

TEST(Separator, FindsAClique) {
  CutRound round(kTriangle, {0.5, 0.5, 0.5});
  round.separator.search_cliques();
  round.expect_best(Derivation::Rule::clique, {{0, 1}, {1, 1}, {2, 1}}, 1);
}

TEST(Separator, RoundsARowOfTheTableau) {
  CutRound round(kTriangle, {0.5, 0.5, 0.5});
  round.separator.round_tableau_row(std::vector<Summand>{{0, 0.5}, {1, -0.5}, {2, 0.5}});
  round.expect_best(Derivation::Rule::rounding, {{0, 1}, {1, 1}, {2, 1}}, 1);
}

TEST(Separator, FindsAnEarlierCutInThePool) {
  CutRound round(kTriangle, {0.5, 0.5, 0.5});
  EXPECT_EQ(round.separator.search_pool(), 0);
  round.separator.search_cliques();
  round.separator.begin(std::vector{0.4, 0.4, 0.4});
  EXPECT_EQ(round.separator.search_pool(), 1);
  round.expect_best(Derivation::Rule::clique, {{0, 1}, {1, 1}, {2, 1}}, 1);
}

}  // namespace
}  // namespace paretio
