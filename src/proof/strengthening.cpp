#include "proof/strengthening.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"
#include "prepare/region/wide_ends.hpp"
#include "presolve/coefficients.hpp"
#include "proof/exact_proof.hpp"
#include "search/prepared_problem.hpp"

namespace paretio {
namespace {

// In entries of rows. The work may grow while it bears fruit.
constexpr std::size_t kLeastProbing = 400'000;
constexpr std::size_t kProbingForEachEntry = 20;
constexpr std::size_t kProbingForEachFind = 20'000;

constexpr std::size_t kMostEntriesForBounds = 2'000'000;  // In all linear programs together.
constexpr std::size_t kLeastEntriesOfAProgram = 1000;

bool is_binary(const Problem& problem, std::size_t j) {
  const auto& [lower, upper] = problem.box[j];
  return problem.is_whole(j) && lower && upper == *lower + 1;
}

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

class ScopeProber {
 public:
  ScopeProber(ProofScope& scope, ProofText& steps, std::vector<Implication>& implications)
      : scope_(scope), steps_(steps), implications_(implications), entries_(count_entries(scope.problem)) {}

  bool run(SolveMonitor& monitor) {
    std::vector<std::size_t> order = index_range(0, scope_.problem.box.size());
    std::ranges::sort(order, std::greater(),
                      [&](std::size_t j) { return std::pair(scope_.count_rows(j), ~j); });
    const std::size_t allowed = scope_.work + kLeastProbing + kProbingForEachEntry * entries_;
    for (const std::size_t j : order) {
      if (scope_.work > allowed + kProbingForEachFind * finds) break;
      if (!is_binary(scope_.problem, j)) continue;
      monitor.check();
      probe_variable(j);
      if (!scope_.propagate(steps_)) return false;
    }
    return true;
  }

  std::size_t finds = 0;

 private:
  void probe_variable(std::size_t y) {
    const Integer low = *scope_.problem.box[y].lower;
    const ProofScope::Mark mark = scope_.mark();
    std::map<std::size_t, std::array<Interval, 2>> consequences;
    for (const std::size_t side : {0U, 1U}) {
      scope_.narrow(y, side == 0, low + side);
      const bool is_possible = scope_.propagate();
      for (const ProofScope::Change& change : scope_.changes_since(mark))
        consequences[change.variable][side] = scope_.problem.box[change.variable];
      scope_.restore(mark);
      if (is_possible) continue;
      steps_.branch(y, side == 0, low + side);
      scope_.narrow(y, side == 0, low + side);
      scope_.propagate(steps_);
      steps_.end();
      scope_.restore(mark);
      ++finds;
      return scope_.narrow(y, side != 0, low + 1 - side);
    }
    consequences.erase(y);
    for (auto& [x, bounds] : consequences) {
      for (Interval& each : bounds) each = intersection(each, scope_.problem.box[x]);
      conclude(x, y, low, bounds[0], bounds[1]);
    }
  }

  void conclude(std::size_t x, std::size_t y, const Integer& low, const Interval& at_low,
                const Interval& at_high) {
    if (implications_.size() > (is_binary(scope_.problem, x) ? 1 : 4) * entries_) return;
    for (const bool is_upper : {false, true}) {
      const std::optional<Integer>& a = is_upper ? at_low.upper : at_low.lower;
      const std::optional<Integer>& b = is_upper ? at_high.upper : at_high.lower;
      const Interval& bounds = scope_.problem.box[x];
      if (!a || !b || (a == b && a == (is_upper ? bounds.upper : bounds.lower))) continue;
      const Form form{combine(1, SparseVector{{x, 1}}, *a - *b, {{y, 1}}), (*b - *a) * low};
      implications_.push_back({exact_row(form, is_upper ? Interval{.upper = a} : Interval{.lower = a}), y});
    }
  }

  ProofScope& scope_;
  ProofText& steps_;
  std::vector<Implication>& implications_;
  std::size_t entries_;
};

}  // namespace

bool strengthen(ProofScope& scope, ProofText& steps, SolveMonitor& monitor) {
  for (std::size_t helper = 0; helper < scope.helpers.size(); ++helper) {
    if (!scope.propagate(steps)) return false;
    if (!scope.problem.box[scope.helpers[helper].variable].upper) bound_helper(scope, steps, helper);
  }
  if (!scope.propagate(steps) || !bound_by_relaxation(scope, steps, monitor)) return false;
  monitor.check();
  for (const std::size_t row : index_range(0, scope.labels.size())) tighten_row(scope, steps, row);
  return scope.propagate(steps);
}

bool probe(ProofScope& scope, ProofText& steps, SolveMonitor& monitor,
           std::vector<Implication>& implications) {
  for (int round = 0; round < 3; ++round) {
    implications.clear();
    ScopeProber prober(scope, steps, implications);
    if (!prober.run(monitor)) return false;
    if (prober.finds == 0) break;
    if (!strengthen(scope, steps, monitor)) return false;
  }
  return true;
}

std::vector<std::size_t> binding_rows(const ProofScope& scope) {
  std::vector<std::size_t> rows = index_range(0, scope.labels.size());
  std::erase_if(rows, [&](std::size_t at) {
    const auto& [terms, range] = scope.problem.rows[at];
    const Interval reach = range_of(terms, scope.problem.box);
    return scope.labels[at].is_replaced || scope.labels[at].goal || intersection(reach, range) == reach;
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
  for (const std::size_t at : rows) known.emplace(key(relaxed.rows.emplace_back(scope.problem.rows[at])), at);
  const std::optional<std::vector<Row>> stronger = stronger_rows(relaxed);
  if (!stronger) return rows;
  rows.clear();
  for (const Row& row : *stronger) {
    monitor.check();
    const auto [place, is_new] = known.emplace(key(row), scope.labels.size());
    rows.push_back(place->second);
    if (!is_new) continue;
    const RowName name = scope.take_names();
    derive_row(scope, steps, name, row, binaries_of(row, scope.problem), monitor);
    add_derived(scope, row, name);
  }
  return rows;
}

}  // namespace paretio
