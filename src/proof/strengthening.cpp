#include "proof/strengthening.hpp"

#include <algorithm>
#include <map>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"
#include "prepare/region/wide_ends.hpp"
#include "presolve/coefficients.hpp"
#include "presolve/presolve.hpp"
#include "proof/exact_proof.hpp"
#include "search/prepared_problem.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostEntriesForBounds = 2'000'000;  // In all linear programs together.
constexpr std::size_t kLeastEntriesOfAProgram = 1000;

/// Takes a row with one limit, which a split under this name has derived.
void add_derived(ProofScope& scope, Row row, RowName name) {
  const RowName lower_side = row.range.upper ? name : name + 1;
  scope.add(std::move(row), {lower_side});
}

void tighten_row(ProofScope& scope, ProofText& steps, std::size_t at) {
  if (scope.labels[at].is_replaced || scope.labels[at].is_strict || scope.labels[at].goal) return;
  Row tighter = scope.problem.rows[at];
  const bool is_tightened = tighten_coefficients(tighter, scope.problem);
  std::erase_if(tighter.terms, [](const Entry& term) { return term.value.sign() == 0; });
  const Row rounded = row_for(scope.problem, {tighter.terms}, tighter.range);
  if (rounded.terms.empty() || (!is_tightened && rounded.terms == tighter.terms)) return;
  const Integer factor = divide_exactly(tighter.terms[0].value, rounded.terms[0].value);
  scope.labels[at].is_replaced = true;
  for (const Interval& side :
       {Interval{.lower = rounded.range.lower}, Interval{.upper = rounded.range.upper}}) {
    if (side == Interval()) continue;
    const RowName name = scope.take_names();
    steps.derive(name, {rounded.terms, side}, scope.labels[at].name + (side.upper ? 1 : 0), factor,
                 is_tightened);
    add_derived(scope, {rounded.terms, side}, name);
  }
}

/// A helper is one of its parts, so it lies below the greatest of their bounds.
void bound_helper(ProofScope& scope, ProofText& steps, std::size_t index) {
  const Helper& helper = scope.helpers[index];
  std::optional<Integer> most;
  for (const Form& gap : helper.gaps) {
    const Interval part = range_of({gap.terms.begin(), gap.terms.end() - 1}, scope.problem.box, gap.constant);
    if (!part.lower) return;
    most = std::max(most, std::optional(-*part.lower));
  }
  const Row bound{{{helper.variable, 1}}, {.upper = most}};
  const RowName name = scope.take_names(4);
  steps.split(name, bound);
  steps.line("case") << name + 2 << index;
  for (std::size_t part = 0; part < helper.gaps.size(); ++part) {
    steps.line("sum") << name << 1 << name + 2 << 1;
    steps.end();
  }
  add_derived(scope, bound, name);
}

/// Derives bounds for wide variables from the relaxation: for all at once by their sum, and then one by one.
bool bound_by_relaxation(ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  const Problem& problem = scope.problem;
  const std::vector<std::size_t> wide = wide_variables(problem);
  if (wide.empty()) return true;
  std::vector<Form> forms(1);
  for (const std::size_t j : wide) {
    const Interval near = without_far_ends(problem.box[j]);
    if (near.lower.has_value() != near.upper.has_value()) forms[0].terms.push_back({j, near.lower ? 1 : -1});
    if (forms.size() * (kLeastEntriesOfAProgram + count_entries(problem)) > kMostEntriesForBounds) continue;
    if (!near.upper) forms.push_back({{{j, 1}}});
    if (!near.lower) forms.push_back({{{j, -1}}});
  }
  const Program program(problem.box, problem.rows, forms);
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) {
    refute_exactly(scope, steps, monitor);
    return false;
  }
  for (std::size_t at = 0; at < forms.size(); ++at) {
    const SparseVector& terms = forms[at].terms;
    if (terms.empty() || (at > 0 && !is_wide(problem.box[terms[0].index]))) continue;
    const Generator best = optimizer.maximize(only(at));
    if (!best.is_point()) continue;
    const Row bound{terms, {.upper = ceil_divide(best.forms[at], best.t)}};
    const std::optional<Integer> known = range_of(terms, problem.box).upper;
    if (known && *known <= *bound.range.upper) continue;
    const RowName name = scope.take_names();
    derive_row(scope, steps, name, bound, {}, monitor);
    add_derived(scope, bound, name);
    scope.labels.back().is_replaced = true;
    if (!scope.propagate(steps)) return false;
  }
  return true;
}

}  // namespace

bool strengthen(ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  for (std::size_t helper = 0; helper < scope.helpers.size(); ++helper) {
    if (!scope.propagate(steps)) return false;
    if (!scope.problem.box[scope.helpers[helper].variable].upper) bound_helper(scope, steps, helper);
  }
  if (!scope.propagate(steps) || !bound_by_relaxation(scope, steps, monitor)) return false;
  monitor.check();
  for (const std::size_t row : index_range(0, scope.problem.rows.size())) tighten_row(scope, steps, row);
  return scope.propagate(steps);
}

bool probe(ProofScope& scope, ProofText& steps, SolveMonitor& monitor,
           std::vector<Implication>& implications) {
  ScopeLog log(scope, steps);
  for (int round = 0; round < Presolved::kProbings; ++round) {
    Probed probed = probe(scope, log, monitor);
    if (probed.is_infeasible) return false;
    implications = std::move(probed.implications);
    if (probed.finds == 0) break;
    if (!strengthen(scope, steps, monitor)) return false;
  }
  return true;
}

std::vector<std::size_t> binding_rows(const ProofScope& scope) {
  std::vector<std::size_t> rows = index_range(0, scope.problem.rows.size());
  std::erase_if(rows, [&](std::size_t at) {
    const auto& [terms, range] = scope.problem.rows[at];
    return scope.labels[at].is_replaced || scope.labels[at].goal ||
           covers(range, range_of(terms, scope.problem.box));
  });
  return rows;
}

std::vector<std::size_t> binaries_of(const Row& row, const Problem& problem) {
  std::vector<std::size_t> binaries;
  for (const Entry& term : row.terms) {
    if (is_binary(problem, term.index)) binaries.push_back(term.index);
  }
  return binaries;
}

std::vector<std::size_t> dense_rows(ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  const auto key = [](const Row& row) { return std::tuple(row.terms, row.range.lower, row.range.upper); };
  std::vector<std::size_t> rows = binding_rows(scope);
  Problem relaxed{scope.problem.box, {}, {}, scope.problem.continuous};
  std::map<decltype(key({})), std::size_t> known;
  for (const std::size_t at : rows) {
    relaxed.rows.push_back(scope.problem.rows[at]);
    known.emplace(key(relaxed.rows.back()), at);
  }
  const std::optional<std::vector<Row>> stronger = stronger_rows(relaxed);
  if (!stronger) return rows;
  rows.clear();
  for (const Row& row : *stronger) {
    monitor.check();
    const auto [place, is_new] = known.emplace(key(row), scope.problem.rows.size());
    rows.push_back(place->second);
    if (!is_new) continue;
    const RowName name = scope.take_names();
    derive_row(scope, steps, name, row, binaries_of(row, scope.problem), monitor);
    add_derived(scope, row, name);
  }
  return rows;
}

}  // namespace paretio
