#include "proof/exact_proof.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"
#include "proof/thin_direction.hpp"
#include "search/exact/domain_tree.hpp"

namespace paretio {
namespace {

constexpr std::size_t kDeepestBranch = 2000;
constexpr int kPlainBranches = 6;  // On wide ranges, before thin directions take over.
constexpr int kNarrowRange = 16;
constexpr double kBitsToList = 8;
constexpr double kBitsToListWithoutZones = 18;

double width_of(const Interval& bounds) {
  return bounds.is_finite() ? (*bounds.upper - *bounds.lower).to_double() : HUGE_VAL;
}

/// A helper that lies above all its parts at the point.
std::optional<std::size_t> loose_helper(const ProofScope& scope, const SparseVector& x, bool also_convex) {
  const auto is_above = [&](const Form& gap) { return evaluate(gap, x).sign() > 0; };
  for (std::size_t at = 0; at < scope.helpers.size(); ++at) {
    const Helper& helper = scope.helpers[at];
    if ((also_convex || !helper.is_convex) && std::ranges::all_of(helper.gaps, is_above)) return at;
  }
  return std::nullopt;
}

/// Each node adds at most one pair of rows, so its depth gives them names that are free on its path.
RowName name_for_split(const ProofScope& scope, const DomainTree& tree) {
  return scope.free_name + 2 * tree.depth();
}

void split_by_parts(ProofScope& scope, ProofText& steps, DomainTree& tree, std::size_t helper) {
  const RowName name = name_for_split(scope, tree);
  steps.line("case") << name << helper;
  std::vector<std::function<void()>> cases;
  for (const Form& gap : scope.helpers[helper].gaps)
    cases.emplace_back([&scope, &gap, name] { scope.assume(name, negated(gap)); });
  tree.split(std::move(cases));
}

void split_by_form(ProofScope& scope, ProofText& steps, DomainTree& tree, const Form& form) {
  const RowName name = name_for_split(scope, tree);
  steps.line("split") << name << form;
  tree.split({[&scope, form, name] { scope.assume(name, form, true); },
              [&scope, form, name] { scope.assume(name + 1, negated(form)); }});
}

/// Branches on a variable's lowest value, which comes second.
void branch_above_lower(const ProofScope& scope, DomainTree& tree, std::size_t variable) {
  tree.branch({variable, false, *scope.problem.box[variable].lower + 1});
}

/// By the sum of a row with a lower limit and one other, in which one of its variables cancels.
bool refute_by_pair(const ProofScope& scope, ProofText& steps, std::size_t own) {
  const auto& [box, rows, criteria, continuous, stretch] = scope.problem;
  const Form first{rows[own].terms, -*rows[own].range.lower};
  for (const auto& [j, value] : first.terms) {
    if (box[j].is_fixed()) continue;
    for (const auto& [other, entry] : scope.column(j)) {
      const Integer multiplier = -entry.sign() * value;
      const std::optional<Integer>& limit = end_at(rows[other].range, multiplier.sign() < 0);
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

}  // namespace

std::optional<SparseVector> relaxed_point(const ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  const std::size_t margin = scope.problem.box.size();
  std::vector<Row> rows;
  std::vector<std::size_t> sources;
  for (std::size_t at = 0; at < scope.problem.rows.size(); ++at) {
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
    if (key >= least) continue;
    chosen = &entry;
    least = key;
  }
  return chosen;
}

bool refute_exactly(ProofScope& scope, ProofText& steps, SolveMonitor& monitor, std::size_t most_nodes) {
  ScopeLog log(scope, steps);
  std::vector<bool> is_wide_branch;  // By depth, on the path to the node.
  std::size_t nodes = 0;
  for (DomainTree tree(scope, log); tree.next(); ++nodes) {
    if (tree.depth() >= kDeepestBranch || nodes >= most_nodes) return false;
    monitor.check();
    if (!scope.propagate(log)) continue;
    if (scope.settings.tuning().proves_by_lists && scope.bits() <= kBitsToList && scope.can_list()) {
      steps.line("list");
      continue;
    }
    const std::optional<SparseVector> x = relaxed_point(scope, steps, monitor);
    if (!x) continue;
    is_wide_branch.resize(tree.depth());
    const Entry* fraction = narrowest_fraction(scope.problem, *x);
    if (const std::optional<std::size_t> helper = loose_helper(scope, *x, fraction == nullptr)) {
      split_by_parts(scope, steps, tree, *helper);
      continue;
    }
    if (fraction == nullptr) return false;
    is_wide_branch.push_back(width_of(scope.problem.box[fraction->index]) > kNarrowRange);
    const bool is_stuck = is_wide_branch.back() && std::ranges::count(is_wide_branch, true) > kPlainBranches;
    if (const std::optional<Form> thin = is_stuck ? thin_direction(scope.problem, monitor) : std::nullopt) {
      split_by_form(scope, steps, tree, *thin);
    } else {
      tree.branch({fraction->index, false, floor_divide(fraction->value, divisor_of(*x)) + 1});
    }
  }
  return true;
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
  ScopeLog log(scope, steps);
  for (DomainTree tree(scope, log); tree.next();) {
    if (!scope.propagate(log)) continue;
    const auto free =
        std::ranges::find_if(binaries, [&](std::size_t j) { return !scope.problem.box[j].is_fixed(); });
    if (free != binaries.end()) {
      branch_above_lower(scope, tree, *free);
    } else if (!refute_by_pair(scope, steps, mark.rows)) {
      refute_exactly(scope, steps, monitor);
    }
  }
  steps.end();
  scope.restore(mark);
}

void list_solutions(ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  ScopeLog log(scope, steps);
  const Box& box = scope.problem.box;
  for (DomainTree tree(scope, log); tree.next();) {
    monitor.check();
    if (!scope.propagate(log)) continue;
    if (scope.bits() <= kBitsToListWithoutZones) {
      steps.line("list");
    } else {
      const auto free = std::ranges::find_if_not(box, &Interval::is_fixed);
      branch_above_lower(scope, tree, static_cast<std::size_t>(free - box.begin()));
    }
  }
}

}  // namespace paretio
