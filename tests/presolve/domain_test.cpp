// The domain, its probing and its tree, against a listing of all points in plain machine integers.
#include "presolve/domain.hpp"

#include <gtest/gtest.h>

#include <random>
#include <set>

#include "exact/arithmetic.hpp"
#include "presolve/probing.hpp"
#include "search/exact/domain_tree.hpp"
#include "support/random_model.hpp"

namespace paretio {
namespace {

constexpr std::size_t kDrawnVariables = 4;
constexpr std::int64_t kListedRadius = 3;
constexpr std::int64_t kNoEnd = std::int64_t{1} << 50;

/// Twice the values, so that a continuous variable can lie between two integers.
using Doubled = std::vector<std::int64_t>;

std::int64_t low_of(const Interval& range) { return range.lower ? to_word(*range.lower) : -kNoEnd; }
std::int64_t high_of(const Interval& range) { return range.upper ? to_word(*range.upper) : kNoEnd; }

bool holds_at(const Row& row, const Doubled& x, bool is_strict = false) {
  std::int64_t sum = 0;
  for (const auto& [j, value] : row.terms) sum += to_word(value) * x[j];
  return 2 * low_of(row.range) + (is_strict ? 1 : 0) <= sum && sum <= 2 * high_of(row.range);
}

bool lies_in(const Box& box, const Doubled& x) {
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (!holds_at({{{j, 1}}, box[j]}, x)) return false;
  }
  return true;
}

/// The solutions near the origin, on the grid of halves.
std::vector<Doubled> listed_solutions(const Problem& problem) {
  std::vector<Doubled> points(1);
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    std::vector<Doubled> longer;
    const std::int64_t first = 2 * std::max(low_of(problem.box[j]), -kListedRadius);
    const std::int64_t last = 2 * std::min(high_of(problem.box[j]), kListedRadius);
    for (std::int64_t value = first; value <= last; value += problem.is_whole(j) ? 2 : 1) {
      for (const Doubled& start : points) longer.emplace_back(start).push_back(value);
    }
    points = std::move(longer);
  }
  for (const Row& row : problem.rows)
    std::erase_if(points, [&](const Doubled& x) { return !holds_at(row, x); });
  return points;
}

struct DomainDice {
  int between(int low, int high) { return low + static_cast<int>(random() % (high - low + 1)); }
  bool one_in(int count) { return between(1, count) == 1; }

  Row row(std::size_t variables) {
    Row drawn;
    for (std::size_t j = 0; j < variables; ++j) {
      if (one_in(2)) drawn.terms.push_back({j, between(1, 3) * (one_in(2) ? 1 : -1)});
    }
    const int sides = between(0, 4);
    if (sides <= 2) drawn.range.lower = between(-4, 0);
    if (sides >= 2) drawn.range.upper = between(0, 4);
    return drawn;
  }

  /// A plain one has whole variables with two bounds.
  Problem problem(bool is_plain) {
    Problem drawn;
    for (std::size_t j = 0; j < kDrawnVariables; ++j) {
      Interval& bounds = drawn.box.emplace_back(Interval{between(-2, 0), between(0, 3)});
      if (is_plain) continue;
      if (one_in(4)) bounds.lower.reset();
      if (one_in(4)) bounds.upper.reset();
      drawn.continuous.push_back(one_in(3));
    }
    for (int rows = between(1, 3); rows > 0; --rows) drawn.rows.push_back(row(kDrawnVariables));
    return drawn;
  }

  std::mt19937 random;
};

/// Repeats each logged step on a box of its own, by the rules of docs/certificate-format.md.
struct ReplayLog final : DomainLog {
  ReplayLog(const Problem& logged, std::vector<bool> strict)
      : problem(logged), is_strict(std::move(strict)), box(logged.box) {}

  bool is_on() const override { return true; }
  void use(RowSide side) override {
    const auto& [terms, range] = problem.rows[side.row];
    const std::int64_t sign = side.is_upper ? -1 : 1;
    const bool is_strict_sum = !side.is_upper && is_strict[side.row];
    const Box before = box;
    const auto most_without = [&](std::size_t left_out) -> std::optional<std::int64_t> {
      std::int64_t most = side.is_upper ? high_of(range) : -low_of(range);
      for (const auto& [j, value] : terms) {
        if (j == left_out) continue;
        const std::int64_t end = sign * to_word(value) > 0 ? high_of(before[j]) : low_of(before[j]);
        if (std::abs(end) == kNoEnd) return std::nullopt;
        most += sign * to_word(value) * end;
      }
      return most;
    };
    if (const auto most = most_without(box.size()); most && *most < (is_strict_sum ? 1 : 0)) is_closed = true;
    for (const auto& [j, value] : terms) {
      const std::optional<std::int64_t> rest = most_without(j);
      if (!rest) continue;
      const std::int64_t d = sign * to_word(value);
      const std::int64_t least = (is_strict_sum && problem.is_whole(j) ? 1 : 0) - *rest;
      const double quotient = static_cast<double>(least) / static_cast<double>(d);
      const auto end = static_cast<std::int64_t>((d > 0) == problem.is_whole(j) ? std::ceil(quotient)
                                                                                : std::floor(quotient));
      if (d > 0 && end > low_of(box[j])) box[j].lower = end;
      if (d < 0 && end < high_of(box[j])) box[j].upper = end;
      is_closed = is_closed || box[j].is_empty();
    }
  }

  const Problem& problem;
  std::vector<bool> is_strict;
  Box box;
  bool is_closed = false;
};

/// Takes random decisions and rows, to this depth, and goes back from each.
void explore_domain(Domain& domain, DomainDice& dice, const std::vector<Doubled>& solutions,
                    const std::vector<bool>& is_strict, int depth, int& conflicts) {
  ReplayLog replay(domain.problem, is_strict);
  const Domain::Mark start = domain.mark();
  if (!domain.propagate(replay)) {
    ++conflicts;
    EXPECT_TRUE(solutions.empty());
    EXPECT_TRUE(replay.is_closed || std::ranges::any_of(replay.box, &Interval::is_empty));
    return;
  }
  const Box box = domain.problem.box;
  EXPECT_EQ(replay.box, box);
  for (const Domain::Change& change : domain.changes_since(start)) EXPECT_TRUE(change.reason.has_value());
  for (const Doubled& x : solutions) ASSERT_TRUE(lies_in(box, x));
  // A small box meets no limit on the work, so no side may have anything left to say.
  for (std::size_t row = 0; row < is_strict.size() && !domain.problem.is_mixed(); ++row) {
    if (domain.problem.rows[row].range.lower) replay.use({row, false});
    if (domain.problem.rows[row].range.upper) replay.use({row, true});
  }
  EXPECT_FALSE(replay.is_closed);
  EXPECT_EQ(replay.box, box);

  const Domain::Mark mark = domain.mark();
  for (int child = 0; child < 2 && depth > 0; ++child) {
    std::vector<bool> strict = is_strict;
    Row row = dice.row(kDrawnVariables);
    const bool adds_row = dice.one_in(3);
    if (adds_row) {
      strict.push_back(dice.one_in(2));
      domain.add_row(row, strict.back());
    } else {
      const Bound bound{dice.random() % kDrawnVariables, dice.one_in(2), dice.between(-1, 2)};
      row = {{{bound.variable, 1}}, {}};
      end_at(row.range, bound.is_upper) = bound.value;
      domain.narrow(bound);
      for (const Domain::Change& change : domain.changes_since(mark)) EXPECT_FALSE(change.reason.has_value());
    }
    std::vector<Doubled> left = solutions;
    std::erase_if(left, [&](const Doubled& x) { return !holds_at(row, x, adds_row && strict.back()); });
    explore_domain(domain, dice, left, strict, depth - 1, conflicts);
    EXPECT_EQ(domain.box_at(mark), box);
    domain.restore(mark);
    ASSERT_EQ(domain.problem.box, box);
    ASSERT_EQ(domain.problem.rows.size(), is_strict.size());
  }
}

TEST(Domain, LosesNoSolutionAndLogsWhatACheckerRepeats) {
  int conflicts = 0;
  for (unsigned seed = 0; seed < oracle::seeds(600) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    DomainDice dice{std::mt19937(seed)};
    const Problem problem = dice.problem(seed % 2 == 0);
    Domain domain(problem, Domain::Steps::all);
    explore_domain(domain, dice, listed_solutions(problem), std::vector<bool>(problem.rows.size()), 4,
                   conflicts);
  }
  EXPECT_GT(conflicts, 0);
}

TEST(Domain, StopsWhereRowsPushEachOtherForEver) {
  Domain domain({{{.lower = 1}, {.lower = 1}},
                 {{{{0, 1}, {1, -2}}, {.lower = 0}}, {{{0, -2}, {1, 1}}, {.lower = 0}}},
                 {}},
                Domain::Steps::all);
  EXPECT_TRUE(domain.propagate());
  EXPECT_LT(bit_length(*domain.problem.box[0].lower), 64);
}

TEST(Domain, CountsALongColumnOnceARound) {
  constexpr std::size_t kRows = 2000;
  Problem problem{{{.lower = 0}}, {}, {}};
  for (std::size_t j = 1; j <= kRows; ++j) {
    problem.box.push_back({j, j});
    problem.rows.push_back({{{0, 1}, {j, -1}}, {.lower = 0}});
  }
  Domain domain(std::move(problem), Domain::Steps::all);
  EXPECT_TRUE(domain.propagate());
  EXPECT_EQ(domain.problem.box[0].lower, kRows);
  EXPECT_LT(domain.work(), 10 * kRows);
}

TEST(Probing, ConcludesOnlyWhatEverySolutionKeeps) {
  std::size_t conclusions = 0;
  for (unsigned seed = 0; seed < oracle::seeds(600) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    DomainDice dice{std::mt19937(seed)};
    Problem problem = dice.problem(seed % 2 == 0);
    problem.box[0] = {0, 1};
    problem.box[1] = {-1, 0};
    Domain domain(problem, Domain::Steps::large);
    DomainLog no_log;
    SolveMonitor monitor;
    const Probed probed = probe(domain, no_log, monitor);
    conclusions += probed.finds + probed.implications.size();
    for (const Doubled& x : listed_solutions(problem)) {
      ASSERT_TRUE(!probed.is_infeasible && lies_in(domain.problem.box, x));
      for (const Row& equation : probed.equations) ASSERT_TRUE(holds_at(equation, x));
      for (const Implication& implication : probed.implications) ASSERT_TRUE(holds_at(implication.row, x));
    }
  }
  EXPECT_GT(conclusions, 0);
}

TEST(DomainTree, ReachesEachSolutionOnce) {
  for (unsigned seed = 0; seed < oracle::seeds(30) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = DomainDice{std::mt19937(seed)}.problem(true);
    const std::vector<Doubled> solutions = listed_solutions(problem);
    std::multiset<Doubled> missing(solutions.begin(), solutions.end());
    Domain domain(problem, Domain::Steps::all);
    DomainLog no_log;
    const Box& box = domain.problem.box;
    for (DomainTree tree(domain, no_log); tree.next();) {
      std::vector<Box> open = tree.open_boxes();
      open.push_back(box);
      for (const Doubled& x : missing)
        ASSERT_EQ(std::ranges::count_if(open, [&](const Box& each) { return lies_in(each, x); }), 1);
      if (!domain.propagate()) continue;
      const auto free = std::ranges::find_if_not(box, &Interval::is_fixed);
      if (free != box.end()) {
        tree.branch({static_cast<std::size_t>(free - box.begin()), true, *free->lower});
      } else {
        ASSERT_EQ(std::erase_if(missing, [&](const Doubled& x) { return lies_in(box, x); }), 1);
      }
    }
    EXPECT_TRUE(missing.empty());
  }
}

}  // namespace
}  // namespace paretio
