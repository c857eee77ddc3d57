#include "proof/exact_proof.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"
#include "presolve/reduction.hpp"
#include "proof/thin_direction.hpp"
#include "search/seams.hpp"

namespace paretio {
namespace {

constexpr std::size_t kDeepestBranch = 2000;
constexpr std::size_t kPlainBranches = 6;  // On wide ranges, before thin directions take over.
constexpr int kNarrowRange = 16;
constexpr double kBitsToList = 8;
constexpr double kBitsToListWithoutZones = 18;

/// Writes the first branch, has `close` close it, and moves on to the second.
bool branch_on(ProofScope& scope, ProofText& steps, std::size_t variable, const Integer& most,
               const auto& close) {
  const ProofScope::Mark mark = scope.mark();
  steps.branch(variable, false, most + 1);
  scope.narrow(variable, false, most + 1);
  if (!close()) return false;
  steps.end();
  scope.restore(mark);
  scope.narrow(variable, true, most);
  return true;
}

double width_of(const Interval& bounds) {
  return bounds.is_finite() ? (*bounds.upper - *bounds.lower).to_double() : HUGE_VAL;
}

class ExactProof {
 public:
  ExactProof(ProofScope& scope, ProofText& steps, SolveMonitor& monitor, std::size_t most_nodes)
      : scope_(scope), steps_(steps), monitor_(monitor), nodes_left_(most_nodes) {}

  /// The last branch of each step takes the place of its parent.
  bool close(std::size_t depth, std::size_t wide_branches) {
    for (; depth < kDeepestBranch && nodes_left_-- > 0; ++depth) {
      monitor_.check();
      if (!scope_.propagate(steps_)) return true;
      if (search_seams().proves_by_lists && scope_.bits() <= kBitsToList && scope_.can_list()) {
        steps_.line("list");
        return true;
      }
      const std::optional<SparseVector> x = relaxed_point(scope_, steps_, monitor_);
      if (!x) return true;
      const auto close_first = [&] { return close(depth + 1, wide_branches); };
      const Entry* fraction = narrowest_fraction(scope_.problem, *x);
      if (const Helper* helper = loose_helper(*x, fraction == nullptr)) {
        if (!choose_part(*helper, close_first)) return false;
        continue;
      }
      if (fraction == nullptr) return false;
      const bool is_wide = width_of(scope_.problem.box[fraction->index]) > kNarrowRange;
      const std::optional<Form> thin = is_wide && ++wide_branches > kPlainBranches
                                           ? thin_direction(scope_.problem, monitor_)
                                           : std::nullopt;
      const Integer most = floor_divide(fraction->value, divisor_of(*x));
      if (!(thin ? split_on(*thin, close_first)
                 : branch_on(scope_, steps_, fraction->index, most, close_first)))
        return false;
    }
    return false;
  }

 private:
  /// One that lies above all its parts.
  const Helper* loose_helper(const SparseVector& x, bool also_convex) const {
    const auto is_above = [&](const Form& gap) { return evaluate(gap, x).sign() > 0; };
    const auto found = std::ranges::find_if(scope_.helpers, [&](const Helper& helper) {
      return (also_convex || !helper.is_convex) && std::ranges::all_of(helper.gaps, is_above);
    });
    return found == scope_.helpers.end() ? nullptr : &*found;
  }

  bool choose_part(const Helper& helper, const auto& close_first) {
    const RowName name = scope_.take_names();
    const ProofScope::Mark mark = scope_.mark();
    steps_.line("case") << name << &helper - scope_.helpers.data();
    for (const Form& gap : helper.gaps) {
      scope_.assume(name, negated(gap));
      if (&gap == &helper.gaps.back()) break;
      if (!close_first()) return false;
      steps_.end();
      scope_.restore(mark);
    }
    return true;
  }

  bool split_on(const Form& form, const auto& close_first) {
    const RowName name = scope_.take_names();
    const ProofScope::Mark mark = scope_.mark();
    steps_.line("split") << name << form;
    scope_.assume(name, form, true);
    if (!close_first()) return false;
    steps_.end();
    scope_.restore(mark);
    scope_.assume(name + 1, negated(form));
    return true;
  }

  ProofScope& scope_;
  ProofText& steps_;
  SolveMonitor& monitor_;
  std::size_t nodes_left_;
};

/// By the sum of a row with a lower limit and one other, in which one of its variables cancels.
bool refute_by_pair(const ProofScope& scope, ProofText& steps, std::size_t own) {
  const auto& [box, rows, criteria, continuous, stretch] = scope.problem;
  const Form first{rows[own].terms, -*rows[own].range.lower};
  for (const auto& [j, value] : first.terms) {
    for (const std::size_t other : box[j].is_fixed() ? std::vector<std::size_t>() : scope.rows_of(j)) {
      const Integer entry = coefficient_of(rows[other].terms, j);
      const Integer multiplier = -entry.sign() * value;
      const std::optional<Integer>& limit =
          multiplier.sign() > 0 ? rows[other].range.lower : rows[other].range.upper;
      if (!limit) continue;
      const std::optional<Integer> most =
          range_of(combine(abs(entry), first, multiplier, {rows[other].terms, -*limit}), box).upper;
      if (!most || most->sign() >= (scope.labels[own].is_strict ? 1 : 0)) continue;
      scope.write_sum(steps, {{own, abs(entry)}, {other, multiplier}});
      return true;
    }
  }
  return false;
}

/// Takes the index of the row that is assumed to be broken.
void refute_by_branches(ProofScope& scope, ProofText& steps, std::size_t broken,
                        std::span<const std::size_t> binaries, SolveMonitor& monitor) {
  for (; scope.propagate(steps); binaries = binaries.subspan(1)) {
    if (binaries.empty())
      return refute_by_pair(scope, steps, broken) ? void() : refute_exactly(scope, steps, monitor);
    const Interval& bounds = scope.problem.box[binaries.front()];
    if (bounds.is_fixed()) continue;
    const auto close = [&] {
      refute_by_branches(scope, steps, broken, binaries.subspan(1), monitor);
      return true;
    };
    branch_on(scope, steps, binaries.front(), Integer(*bounds.lower), close);
  }
}

}  // namespace

std::optional<SparseVector> relaxed_point(const ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  const std::size_t margin = scope.problem.box.size();
  std::vector<Row> rows;
  std::vector<std::size_t> sources;
  for (std::size_t at = 0; at < scope.labels.size(); ++at) {
    const Row& row = scope.problem.rows[at];
    if (row.range.is_empty()) {
      scope.write_sum(steps, {{at, 1}, {at, -1}});
      return std::nullopt;
    }
    if (row.terms.empty() || row.range == Interval()) continue;
    sources.push_back(at);
    rows.push_back(row);
    if (!scope.labels[at].is_strict) continue;
    const Integer largest =
        abs(std::ranges::max(row.terms, {}, [](auto& term) { return abs(term.value); }).value);
    rows.back().terms.push_back({margin, -largest});
  }
  Box box = scope.problem.box;
  box.push_back({.upper = 1});
  const auto write = [&](Optimizer& optimizer) {
    SparseVector multipliers = optimizer.duals({1}).of_rows;
    for (auto& [row, multiplier] : multipliers) row = sources[row];
    scope.write_sum(steps, multipliers);
    return std::nullopt;
  };
  const Program program(std::move(box), std::move(rows), {Form{{{margin, 1}}}});
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible({1})) {
    const Program elastic = program.elastic();
    Optimizer least_violation(elastic, monitor);
    least_violation.make_feasible({1});
    least_violation.maximize({1});
    return write(least_violation);
  }
  Generator deepest = optimizer.maximize({1});
  if (deepest.forms[0].sign() <= 0) return write(optimizer);
  deepest.x.back() = {kDivisor, deepest.t};
  return std::move(deepest.x);
}

const Entry* narrowest_fraction(const Problem& problem, const SparseVector& x) {
  const Entry* chosen = nullptr;
  std::pair least(HUGE_VAL, HUGE_VAL);
  const Integer& divisor = x.back().value;
  for (const Entry& entry : std::span(x).first(x.size() - 1)) {
    const Integer rest = entry.value - floor_divide(entry.value, divisor) * divisor;
    if (rest.sign() == 0 || !problem.is_whole(entry.index)) continue;
    const std::pair key(width_of(problem.box[entry.index]), std::abs(nearest_double(rest, divisor) - 0.5));
    if (key < least) std::tie(chosen, least) = std::pair(&entry, key);
  }
  return chosen;
}

bool refute_exactly(ProofScope& scope, ProofText& steps, SolveMonitor& monitor, std::size_t most_nodes) {
  return ExactProof(scope, steps, monitor, most_nodes).close(0, 0);
}

void refute_exactly(ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  if (refute_exactly(scope, steps, monitor, ~std::size_t{0})) return;
  throw NoProof(
      "the proof does not end, since too many integer variables have no bounds. Give them some under Bounds");
}

void derive_row(ProofScope& scope, ProofText& steps, RowName name, const Row& row,
                std::span<const std::size_t> binaries, SolveMonitor& monitor) {
  const ProofScope::Mark mark = scope.mark();
  steps.split(name, row);
  scope.assume(name, violation_of(row), true);
  refute_by_branches(scope, steps, mark.rows, binaries, monitor);
  steps.end();
  scope.restore(mark);
}

void list_solutions(ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  const auto close = [&] {
    list_solutions(scope, steps, monitor);
    return true;
  };
  for (std::size_t j = 0; scope.propagate(steps);) {
    monitor.check();
    if (scope.bits() <= kBitsToListWithoutZones) {
      steps.line("list");
      return;
    }
    while (scope.problem.box[j].is_fixed()) ++j;
    branch_on(scope, steps, j, Integer(*scope.problem.box[j].lower), close);
  }
}

}  // namespace paretio
