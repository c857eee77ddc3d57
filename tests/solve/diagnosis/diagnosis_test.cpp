#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "solve/diagnosis/subsystem.hpp"
#include "support/compare.hpp"
#include "support/elimination.hpp"

namespace paretio {
namespace {

using namespace oracle;

/// The conflict alone. A variable that it names keeps both bounds.
RandomModel part_of(RandomModel drawn, const Conflict& conflict) {
  const std::vector<Limit> rows = std::exchange(drawn.rows, {});
  drawn.budgets = 0;
  for (const std::string& name : conflict.rows)
    drawn.rows.push_back(rows.at(std::stoul(name.substr(11)) - 1));
  for (std::size_t j = 0; j < drawn.lower.size(); ++j) {
    if (std::ranges::count(conflict.bounds, fmt::format("x{}", j)) == 0)
      drawn.lower[j] = drawn.upper[j] = std::nullopt;
  }
  return drawn;
}

void make_linear(RandomModel& drawn) {
  drawn.preferences.clear();
  const auto drop_denominator = [](Function& function) {
    std::ranges::fill(function.bottom, 0);
    function.bottom.back() = 1;
  };
  std::ranges::for_each(drawn.objectives, drop_denominator);
  std::ranges::for_each(drawn.rows, drop_denominator, &Limit::function);
}

TEST(Conflict, OfAContinuousModelIsInfeasibleAndMinimal) {
  int conflicts = 0;
  for (unsigned seed = 1; seed <= seeds(600); ++seed) {
    RandomModel drawn = draw_continuous(kContinuousKinds[seed % std::size(kContinuousKinds)], seed);
    // More rows than a model has that is too small for the linear program.
    for (unsigned more = 1; more <= seed % 4; ++more) {
      const RandomModel other = draw_continuous(ContinuousKind::generic, 1000 * more + seed);
      if (other.lower.size() == drawn.lower.size())
        std::ranges::copy(other.rows, std::back_inserter(drawn.rows));
    }
    make_linear(drawn);
    if (!MixedRegion(drawn).is_empty()) continue;
    SCOPED_TRACE(drawn.text());
    const Conflict conflict = front(parse(drawn.text())).conflict.value();
    ++conflicts;
    ASSERT_TRUE(conflict.minimal);
    ASSERT_TRUE(MixedRegion(part_of(drawn, conflict)).is_empty());
    for (const auto list : {&Conflict::rows, &Conflict::bounds}) {
      for (const std::string& name : conflict.*list) {
        Conflict fewer = conflict;
        std::erase(fewer.*list, name);
        ASSERT_FALSE(MixedRegion(part_of(drawn, fewer)).is_empty()) << name;
      }
    }
  }
  EXPECT_GT(conflicts, 0);
}

TEST(Conflict, OfAnIntegerModelHasNoSolutionNearby) {
  int conflicts = 0;
  for_each_model(ModelKind::plain, 400, 0, [&](const RandomModel& drawn, const Enumeration& listed) {
    if (!listed.feasible.empty() || listed.divides_by_zero) return;
    ++conflicts;
    const Conflict conflict = front(parse(drawn.text())).conflict.value();
    EXPECT_TRUE(enumerate(part_of(drawn, conflict), 3).feasible.empty());
  });
  EXPECT_GT(conflicts, 0);
}

TEST(Conflict, NamesRowsBoundsAndWholeValues) {
  const Model parity =
      parse("Min\n x\nst\n room: x + y + w <= 50\n even: x - 2 y = 0\n x - 2 w = 1\nGen\n x y w");
  for (const Result& result : {front(parity), ranges(parity), front(parity, {.method = "highs"})}) {
    EXPECT_EQ(result.conflict.value().statements,
              (std::vector<std::string>{"even: x - 2 y = 0 (line 5)", "constraint 3: x - 2 w = 1 (line 6)",
                                        "whole values for x, y, w"}));
  }
  const Conflict bounds =
      front(parse("Min\n x + z\nst\n a: x + y >= 9\n b: z <= 4\nBounds\n x <= 3\n y <= 5")).conflict.value();
  EXPECT_EQ(bounds.statements, (std::vector<std::string>{"a: x + y >= 9 (line 4)", "x <= 3", "y <= 5"}));
  EXPECT_EQ(bounds.bounds, (std::vector<std::string>{"x", "y"}));
  EXPECT_FALSE(bounds.near_miss);
  const Conflict own =
      front(parse("Min\n x + y\nst\n y >= 1\nBounds\n 0.2 <= x <= 0.8\nGen\n x")).conflict.value();
  EXPECT_EQ(own.statements, (std::vector<std::string>{"0.2 <= x <= 0.8", "whole values for x"}));
  const Conflict ratio = front(parse("Min\n x\nst\n r: x / (x + 1) >= 2\n s: x <= 9")).conflict.value();
  EXPECT_EQ(ratio.statements, (std::vector<std::string>{"r: (x) / (x + 1) >= 2 (line 4)", "x >= 0"}));
}

TEST(Conflict, StartsFromTheRowsThatTheRelaxationBlames) {
  const std::string text =
      "Min\n x\nst\n e: u + v = 3\n a: x - y >= 1\n f: 1 <= u - v <= 2\n b: y - z = 1\n c: z - x >= 1\n";
  const Model model = parse(text + "Bounds\n x free\n y free\n z free");
  SolveMonitor monitor;
  using Kind = Restriction::Kind;
  EXPECT_EQ(blamed_by_relaxation(model, monitor),
            (Restrictions{{Kind::row, 1}, {Kind::row, 3}, {Kind::row, 4}}));
}

TEST(Conflict, IsNoNearMissWhereWideningOnlyDividesByZero) {
  EXPECT_FALSE(front(parse("Min\n x\nst\n x / y >= 2\n y >= 1e-10\n x + 5 <= 0\nBounds\n x free"))
                   .conflict.value()
                   .near_miss);
}

/// From one of the solutions, a step, a long way and a very long one stay feasible, and each is better.
void expect_endless(const RandomModel& drawn, const Result& result, const std::set<Values>& starts,
                    const std::function<bool(const Values&)>& is_feasible) {
  const Direction direction = result.direction.value();
  const std::size_t index = std::stoul(direction.objective.substr(1));
  const std::size_t objectives = drawn.objectives.size();
  const Function& function =
      index < objectives ? drawn.objectives[index] : drawn.preferences[index - objectives];
  const auto merit = [&](const Values& x) -> mpq_class {
    const auto at = [&](const Values& sum) {
      return std::inner_product(x.begin(), x.end(), sum.begin(), sum.back());
    };
    return at(function.top) / at(function.bottom) * (function.maximize ? 1 : -1);
  };
  EXPECT_TRUE(std::ranges::any_of(starts, [&](Values x) {
    return std::ranges::all_of(std::array{1, 1000, 1'000'000'000}, [&](int steps) {
      const mpq_class before = merit(x);
      for (const auto& [variable, value] : direction.x) x[variable] += steps * values_of({value}).front();
      return is_feasible(x) && merit(x) > before;
    });
  }));
}

TEST(Direction, OfAnIntegerModelKeepsImproving) {
  int directions = 0;
  for_each_model(ModelKind::open, 300, 0, [&](const RandomModel& drawn, const Enumeration& listed) {
    Result result;
    error_of([&] { result = front(parse(drawn.text())); });
    if (result.status != Status::unbounded || listed.feasible.empty()) return;
    ++directions;
    std::set<Values> starts;
    for (const Outcome& outcome : listed.feasible) starts.insert(outcome.x);
    expect_endless(drawn, result, starts, [&](const Values& x) { return outcome_at(drawn, x).has_value(); });
  });
  EXPECT_GT(directions, 0);
}

TEST(Direction, OfAContinuousModelKeepsImproving) {
  int directions = 0;
  for (unsigned seed = 1; seed <= seeds(400); ++seed) {
    const RandomModel drawn = draw_continuous(ContinuousKind::open, seed);
    const Polyhedron region(drawn);
    if (region.vertices().empty() || region.divides_by_zero()) continue;
    SCOPED_TRACE(drawn.text());
    const Model model = parse(drawn.text());
    std::vector<Assignment> vertex;
    for (const mpq_class& value : *region.vertices().begin())
      vertex.push_back({vertex.size(), Rational::parse(value.get_str())});
    for (const auto& ask : std::vector<std::function<Result()>>{
             [&] { return front(model); }, [&] { return ranges(model); }, [&] { return best(model); },
             [&] { return check(model, vertex); },
             [&] { return front(model, {.tolerance = parse_tolerance("5%")}); }}) {
      Result result;
      error_of([&] { result = ask(); });
      if (result.status != Status::unbounded) continue;
      ++directions;
      expect_endless(drawn, result, region.vertices(), [&](const Values& x) { return region.contains(x); });
    }
  }
  EXPECT_GT(directions, 0);
}

TEST(Direction, NamesThePreferenceThatHasNoEnd) {
  const Model model = parse("Max\n a: x\nPrefer Max\n p: y\n q: x\nst\n x <= 1\n 2 y - 3 w = 0\nGen\n x y w");
  const Direction direction = best(model, {.common = true}).direction.value();
  EXPECT_EQ(direction.objective, "p");
  EXPECT_EQ(direction.x, (std::vector<Assignment>{{1, 3}, {2, 2}}));
}

std::string warnings_of(const std::string& text, const Rational& relax = 0) {
  std::string warnings;
  front(parse(text), {.on_warning = [&](std::string_view warning) { warnings += warning; }, .relax = relax});
  return warnings;
}

TEST(Rounding, IsNamedWhereItDecides) {
  const std::string thirds =
      "Min\n a\nst\n a + b + c = 100\n a = 33.333333333333336\n b = 33.333333333333336\n c = "
      "33.333333333333336";
  const std::string pair = "Max\n x + y\nst\n 0.30000000000000004 x + 0.6 y <= 0.9\nBin\n x y";
  const std::string trucks = "Min\n n\nst\n load >= 0.9000000000000001\n load - 0.3 n <= 0\nGen\n n";
  const Rational relax(1, 1'000'000'000);
  for (const std::string& text : {thirds, pair, trucks}) {
    EXPECT_TRUE(contains(warnings_of(text), "--relax 1e-9"));
    EXPECT_EQ(warnings_of(text, relax), "");
  }
  EXPECT_TRUE(front(parse(thirds)).conflict.value().near_miss);
  EXPECT_TRUE(contains(warnings_of(pair), "excludes x = 1, y = 1 by only 4e-17"));
  EXPECT_EQ(points_of(front(parse(pair))) + points_of(front(parse(pair), {.relax = relax})), "12");
  EXPECT_EQ(points_of(front(parse(trucks))) + points_of(front(parse(trucks), {.relax = relax})), "43");
  EXPECT_TRUE(contains(warnings_of("Max\n x\nBounds\n x <= 2.9999999999999996\nGen\n x"),
                       "excludes 3 by only 4e-16"));
}

TEST(Rounding, IsNotNamedWhereItDoesNot) {
  for (const char* rows : {"0.30000000000000004 x <= 1", "0.29999999999999993 x <= 0.9", "3 x <= 6000000000",
                           "0.7310585786300049 x <= 5.5\n x >= 9"}) {
    EXPECT_EQ(warnings_of(fmt::format("Max\n x\nst\n {}\nGen\n x", rows)), "") << rows;
  }
}

TEST(Relax, WidensEachLimitByAShareOfItsSizeOrOfOne) {
  const auto ends = [](const char* row) {
    const Model model =
        parse(fmt::format("Max\n a: x\nMin\n b: x\nst\n {}\nBounds\n -300 <= x <= 1000", row));
    return points_of(front(model, {.relax = Rational(1, 10)}));
  };
  EXPECT_EQ(ends("-200 <= x <= 50"), "55 55; -220 -220");
  EXPECT_EQ(ends("x - 100 = 0"), "110 110; 90 90");
  EXPECT_EQ(ends("2 x = 0.5"), "3/10 3/10; 1/5 1/5");
  EXPECT_EQ(ends("-290 <= x <= 990"), "1000 1000; -300 -300");
  EXPECT_TRUE(contains(error_of([] { front(parse("Max\n x"), {.relax = -1}); }), "negative"));
}

}  // namespace
}  // namespace paretio
