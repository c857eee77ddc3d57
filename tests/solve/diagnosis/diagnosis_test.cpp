#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include <sstream>

#include "model/scaling.hpp"
#include "presolve/propagation.hpp"
#include "solve/diagnosis/conflict.hpp"
#include "solve/diagnosis/subsystem.hpp"
#include "solve/diagnosis/suspects.hpp"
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
    const Conflict conflict = front(model_of(drawn)).conflict.value();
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
    const Conflict conflict = front(model_of(drawn)).conflict.value();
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

TEST(Conflict, NeedsNoRowToKeepARatioFromDividingByZero) {
  for (const char* rest : {"share: 1 / x >= 2\nGen\n x", "share: x / x >= 2", "share: (x + 1) / x <= 1"}) {
    const Conflict conflict =
        front(parse(fmt::format("Max\n x\nst\n some: x >= 1\n {}", rest))).conflict.value();
    EXPECT_TRUE(conflict.minimal) << rest;
    EXPECT_EQ(conflict.rows, std::vector<std::string>{"share"}) << rest;
  }
}

TEST(Conflict, TakesARatioThatDividesByZeroToBeViolated) {
  int undefined = 0;
  for_each_model(ModelKind::changing_signs, 400, 0, [&](RandomModel drawn, const Enumeration& /*listed*/) {
    const Model model = model_of(drawn);
    drawn.objectives.resize(1);
    std::ranges::fill(drawn.objectives[0].bottom, 0);
    drawn.objectives[0].bottom.back() = 1;
    const Enumeration listed = enumerate(drawn);
    undefined += listed.divides_by_zero ? 1 : 0;
    SolveMonitor monitor;
    EXPECT_EQ(feasibility_of(subsystem(model, restrictions_of(model)), Reasoning::search, monitor),
              listed.feasible.empty() ? Feasibility::infeasible : Feasibility::feasible);
  });
  EXPECT_GT(undefined, 0);
}

/// Thousands of covering rows, with others in their middle.
Model hidden_among_covers(const std::string& rows, bool is_binary) {
  constexpr unsigned kCount = 6000;
  std::minstd_rand random(static_cast<unsigned>(rows.size()));
  std::string text = "Min\n x0\nst\n";
  std::string names;
  for (unsigned i = 0; i < kCount; ++i) {
    text += fmt::format(" x{} + x{} + x{} >= 1\n{}", i, random() % kCount, random() % kCount,
                        i == kCount / 2 ? rows : "");
    names += fmt::format(" x{}{}\n", i, is_binary ? "" : " <= 1");
  }
  return parse(text + (is_binary ? "Binary\n" : "Bounds\n") + names);
}

TEST(Conflict, IsFoundAmongThousandsOfRows) {
  const std::string pair = " u: x1 + x2 + x3 >= 2\n v: x1 + x2 + x3 + x4 <= 1\n";
  const std::string parity = " u: x1 + x2 = 1\n v: x1 - x2 = 0\n";
  const std::string distance = " u: abs(x1 - x2 - x3) >= 2\n v: x2 + x3 <= 1\n";
  for (const auto& [rows, is_binary] :
       {std::pair(pair, true), {pair, false}, {parity, true}, {distance, true}}) {
    const Conflict conflict = find_conflict(hidden_among_covers(rows, is_binary), {.work_limit = 100});
    EXPECT_EQ(conflict.rows, (std::vector<std::string>{"u", "v"}));
    // Without its bounds, abs cannot be decided, so they are not proved to be needed.
    EXPECT_EQ(conflict.minimal, rows != distance);
  }
  SolveMonitor monitor;
  std::vector<std::size_t> suspects = suspect_constraints(hidden_among_covers(pair, true), monitor);
  suspects.resize(2);
  EXPECT_EQ(std::set(suspects.begin(), suspects.end()), (std::set<std::size_t>{3001, 3002}));
}

TEST(Infeasibility, OfAContinuousChainTakesNoPivot) {
  std::vector<std::string> links;
  links.reserve(2000);
  for (int i = 0; i < 2000; ++i) links.push_back(fmt::format(" t{} - t{} >= 0.3\n", i + 1, i));
  for (unsigned order = 0; order < 3; ++order) {
    const auto chain = [&](const char* due) {
      return parse(fmt::format("Min\n a: t2000\n b: t1\nst\n{} t2000 <= {}", fmt::join(links, ""), due));
    };
    const Result result = front(chain("599.99"));
    EXPECT_EQ(result.status, Status::infeasible);
    EXPECT_EQ(result.stats.pivots, 0);
    SolveMonitor monitor;
    EXPECT_FALSE(is_refuted_by_bounds(scale(chain("600")).problem, monitor));
    std::ranges::reverse(links);
    if (order > 0) std::ranges::shuffle(links, std::minstd_rand(order));
  }
}

TEST(Infeasibility, ByBoundsAgreesWithElimination) {
  int refuted = 0;
  for (unsigned seed = 1; seed <= seeds(600); ++seed) {
    RandomModel drawn = draw_continuous(kContinuousKinds[seed % std::size(kContinuousKinds)], seed);
    make_linear(drawn);
    SolveMonitor monitor;
    if (!is_refuted_by_bounds(scale(model_of(drawn)).problem, monitor)) continue;
    ++refuted;
    EXPECT_TRUE(MixedRegion(drawn).is_empty()) << drawn.text();
  }
  EXPECT_GT(refuted, 0);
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
    error_of([&] { result = front(model_of(drawn)); });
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
    const Model model = model_of(drawn);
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

TEST(Direction, IsPromisedOnlyForSomeSolution) {
  // From x = 0, steps in x lead to the zero of the denominator and past the constraint's limit.
  const Result result = front(parse("Max\n a: x\nst\n 1 / (2 x - 3) <= 0.5\nGen\n x"));
  std::ostringstream text;
  write(text, result);
  EXPECT_TRUE(contains(text.str(), "From some solution on, 'a' improves with every step of (x +1)"));
}

TEST(Direction, UnderWeightsNamesAnObjectiveThatImproves) {
  // The numerator of a grows with x, while a falls from 5 towards 1. Both signs of the denominator are tried.
  for (const char* ratios :
       {"a: (x + 5) / (x + 1)\n b: -9 / (x + 1)", "a: (-x - 5) / (-x - 1)\n b: 9 / (-x - 1)"}) {
    for (const char* section : {"", "Gen\n x"}) {
      const Model model = parse(fmt::format("Max\n {}\n{}", ratios, section));
      EXPECT_EQ(best(model, {.weights = {{"a", 1}, {"b", 1}}}).direction.value().objective, "b");
    }
  }
}

TEST(Rounding, IsRefusedWhereItDecides) {
  struct Case {
    std::string text;
    std::string miss;
    std::string relaxed_and_exact;
  };
  for (const auto& [text, miss, answers] : std::vector<Case>{
           {"Max\n x + y\nst\n 0.333333333334 x + 0.666666666667 y <= 1\nBin\n x y",
            "x = 1, y = 1 by only 1e-12", "21"},
           {"Min\n x + y\nst\n 0.3333333333 x + 0.3333333333 y >= 1\nGen\n x y", "by only 1e-10", "34"},
           {"Max\n x + y\nst\n 0.666666666667 x + 0.666666666667 y - over <= 1\n over <= 1\nGen\n x y",
            "by only 1e-12", "32"},
           {"Max\n x + y\nst\n max(0.666666666667 x + 0.666666666667 y, y) <= 2\nGen\n x y", "by only 1e-12",
            "32"},
           {"Min\n n\nst\n load >= 0.900000000001\n load - 0.3 n <= 0\nGen\n n", "n = 3", "34"},
           {"Max\n b\nst\n a / (a + b) >= 0.666666666667\nBounds\n 1 <= a <= 2\n b <= 5\nGen\n a b",
            "b = 1, a = 2", "10"}}) {
    const Model model = parse(text);
    for (const std::string& part : {miss, std::string("--relax 1e-9"), std::string("--exact")})
      EXPECT_TRUE(contains(error_of([&] { front(model); }), part));
    EXPECT_EQ(
        points_of(front(model, {.relax = {1, 1'000'000'000}})) + points_of(front(model, {.exact = true})),
        answers);
  }
  const Model bound = parse("Max\n x\nBounds\n x <= 2.99999999999\nGen\n x");
  EXPECT_TRUE(contains(error_of([&] { front(bound, {.relax = {1, 1000}}); }), "excludes 3 by only 1e-11"));
}

TEST(Rounding, IsNamedInTheVerdictOfAnInfeasibleModel) {
  const Result result = front(parse("Min\n a\nst\n a + 2 b = 100\n a = 33.3333333333\n b = 33.3333333333"));
  EXPECT_TRUE(result.conflict.value().near_miss);
  std::ostringstream text;
  write(text, result);
  EXPECT_TRUE(contains(text.str(), "--relax 1e-9") && contains(text.str(), "--exact"));
}

TEST(Rounding, IsNotRefusedWhereItDoesNotDecide) {
  for (const char* rows : {"0.300000000001 x <= 1", "0.299999999999 x <= 0.9", "3 x <= 6000000000",
                           "0.7310585786300049 x <= 5.5\n x >= 9"}) {
    EXPECT_EQ(error_of([&] { front(parse(fmt::format("Max\n x\nst\n {}\nGen\n x", rows))); }), "no error")
        << rows;
  }
}

TEST(Rounding, EveryDigitCannotCountOnceItIsDropped) {
  const std::string text = "Max\n x\nst\n 0.30000000000000004 x <= 0.9\nGen\n x";
  EXPECT_EQ(points_of(front(parse(text))), "3");
  EXPECT_EQ(points_of(front(parse(text, "<text>", {.exact = true}))), "2");
  EXPECT_TRUE(contains(error_of([&] { front(parse(text), {.exact = true}); }), "Read it with exact"));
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
