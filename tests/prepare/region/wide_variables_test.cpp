// Missing bounds, loose bounds and a big M, on models whose fronts a small box holds.
#include "support/compare.hpp"
#include "support/elimination.hpp"
#include "support/guarantee.hpp"

namespace paretio {
namespace {

using namespace oracle;

mpz_class far_out(unsigned seed) {
  return mpz_class(seed % 2 == 0 ? "10000000000000" : "100000000000000000000");
}

/// Writes the last variable as the difference of two new ones, which have no bound above or a loose one.
RandomModel with_split_variable(RandomModel drawn, const std::optional<mpz_class>& upper) {
  const std::size_t last = drawn.lower.size() - 1;
  Limit bounds{{Values(last + 2), Values(last + 2)}, *drawn.lower[last], *drawn.upper[last]};
  bounds.function.top[last] = bounds.function.bottom.back() = 1;
  drawn.rows.push_back(bounds);
  const auto split = [&](Function& function) {
    for (Values* part : {&function.top, &function.bottom})
      part->insert(part->end() - 1, mpq_class(-(*part)[last]));
  };
  for (Function& objective : drawn.objectives) split(objective);
  for (Limit& row : drawn.rows) split(row.function);
  drawn.lower.back() = 0;
  drawn.upper.back() = upper;
  drawn.lower.emplace_back(0);
  drawn.upper.push_back(upper);
  return drawn;
}

TEST(WideVariables, SplitOnesGiveTheSameFront) {
  unsigned seed = 0;
  for_each_model(ModelKind::structured, 90, 0, [&](const RandomModel& drawn, const Enumeration& listed) {
    std::set<Values> expected;
    for (const Outcome& outcome : efficient(drawn, listed)) expected.insert(outcome.objectives);
    ++seed;
    const RandomModel split =
        with_split_variable(drawn, seed % 3 == 0 ? std::nullopt : std::optional(far_out(seed)));
    const Result result = front(model_of(split), {.method = seed % 4 == 0 ? "sparse" : "auto"});
    std::set<Values> found;
    for (const Solution& solution : result.solutions)
      found.insert(outcome_at(split, outcome_of(solution, split).x).value().objectives);
    EXPECT_EQ(result.status, Status::complete);
    EXPECT_EQ(found, expected);
  });
}

TEST(WideVariables, MixedModelsNeedNoBoundsForLinearObjectives) {
  unsigned answered = 0;
  for (unsigned seed = 0; seed < seeds(150) && !HasFailure(); ++seed) {
    RandomModel drawn = draw_model(ModelKind::open, seed);
    const auto is_linear = [](const Function& function) {
      return std::ranges::count(function.bottom, 0) + 1 == std::ssize(function.bottom);
    };
    if (!std::ranges::all_of(drawn.objectives, is_linear) ||
        !std::ranges::all_of(drawn.rows, is_linear, &Limit::function))
      continue;
    drawn.continuous = true;
    drawn.integers = drawn.lower.size() - 1;
    SCOPED_TRACE(drawn.text());
    const Result result = front(model_of(drawn), {.tolerance = parse_tolerance("12.5%")});
    if (result.status != Status::approximate) continue;
    ++answered;
    // A part of the region can refute the answer.
    for (std::size_t j = 0; j < drawn.integers; ++j) {
      drawn.lower[j] = drawn.lower[j].value_or(-6);
      drawn.upper[j] = drawn.upper[j].value_or(9);
    }
    EXPECT_TRUE(MixedRegion(drawn).is_covered_by(reaches_of(result)));
  }
  EXPECT_GT(answered, 0);
}

/// Without a limit on the nodes, a search of the whole range would pass too, some day.
std::string front_of(const std::string& text) {
  const Result result = front(parse(text), {.method = "zones", .threads = 1});
  EXPECT_LT(result.stats.nodes, 5000);
  return points_of(result);
}

TEST(WideVariables, LooseBoundsAndABigMChangeNothing) {
  const auto lots = [](const std::string& m, const std::string& bound) {
    return "Min\n cost: 3 x + 4 y + 20 u + 9 v + s\n waste: 5 s + u + 4 v\nst\n x - s = 4\n y + s - t = 6\n "
           "x - " +
           m + " u <= 0\n y - " + m + " v <= 0\nBounds\n s <= " + bound + "\n t <= " + bound +
           "\nBin\n u v\nGen\n x y s t";
  };
  for (const char* far : {"1e9", "1e12", "1e16", "1e20"})
    EXPECT_EQ(front_of(lots(far, far)), "56 31; 65 5") << far;
}

TEST(WideVariables, CongruencesNeedNoBounds) {
  EXPECT_EQ(front_of("Min\n x\nst\n x - 7 k = 3\n x - 5 m = 2\nGen\n x k m"), "17");
  // Nothing but the residues counts here, and x can go both ways.
  EXPECT_EQ(
      front_of(
          "Max\n a: r\n b: s\nst\n x - 6 k - r = 0\n x - 4 m - s = 0\nBounds\n x free\n k free\n m free\n"
          " r <= 5\n s <= 2\nGen\n x k m r s"),
      "5 1; 4 2");
  EXPECT_EQ(front(parse("Min\n a: y\n b: - y\nst\n 6 k - 4 m + y = 1\nBounds\n y <= 0.5\nGen\n k m")).status,
            Status::infeasible);
}

TEST(WideVariables, ALineMayRunIntoABigM) {
  for (const char* bounds : {" x free\n z free", " -1e15 <= x <= 1e15\n -1e15 <= z <= 1e15"}) {
    EXPECT_EQ(
        front_of(
            "Min\n a: 4 w + 2 y\n b: w - 3 y\nst\n 6 w + 4 x + 1e15 y >= 3\n 2 x - 4 z + w = 1\nBounds\n" +
            std::string(bounds) + "\nBin\n y\nGen\n w x z"),
        "4 1; 6 -2");
  }
}

TEST(WideVariables, ACongruenceFixesTheNarrowVariable) {
  const Model model = parse(
      "Min\n x + w + z + 4 y\nst\n 6 x - 4 w - 6 z - 1e15 y <= -5\n 5 z - 6 x - 6 w = -13\n"
      "Bounds\n w free\nBin\n z y\nGen\n x w");
  const Result result = front(model, {.all = true});
  EXPECT_EQ(result.status, Status::complete);
  EXPECT_EQ(result.solutions.size(), 2);  // z = 1, y = 0, x + w = 3, and x is 0 or 1.
}

TEST(WideVariables, ALooseBoundDoesNotWidenAShare) {
  const Model model = parse("Min\n x + 7 y\nst\n x + 50 y >= 200.5\nBounds\n x <= 1e15\n y <= 2\nGen\n y");
  EXPECT_LT(front(model, {.tolerance = parse_tolerance("1%")}).tolerance.value().at(0), 3);
}

TEST(WideVariables, TrucksAndGoalsNeedNoBounds) {
  EXPECT_EQ(front_of("Min\n trucks: t\n short: u\nst\n load - 20 t <= 0\n load + u - over = 50\nGen\n t"),
            "0 50; 1 30; 2 10; 3 0");
}

}  // namespace
}  // namespace paretio
