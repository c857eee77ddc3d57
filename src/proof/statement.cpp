#include "proof/statement.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "prepare/extrema/convexity.hpp"
#include "presolve/implied_integers.hpp"
#include "presolve/reduction.hpp"

namespace paretio {
namespace {

/// The model with a variable in place of each extremum, and with its gaps as the last constraints.
struct WithHelpers {
  WithHelpers(const Model& stated, bool skips_undefined)
      : model(stated), first_helper(stated.variables.size()) {
    for (const auto& [name, is_integer, lower, upper, place] : stated.variables)
      units.push_back(is_integer ? 1 : lcm(lower.value_or(0).denominator(), upper.value_or(0).denominator()));
    const std::vector<Need> needs =
        needs_of(stated, {.skips_undefined = skips_undefined, .keeps_idle_helpers = true});
    for (const Extremum& each : stated.extrema) add_helper(each, needs[helpers.size()] != Need::exact);
    const auto translate = [&](Ratio& function) {
      function = {translated(function.numerator), translated(function.denominator)};
    };
    for (Objective& each : model.objectives) translate(each.function);
    for (Objective& each : model.preferences) translate(each.function);
    for (Constraint& each : model.constraints) translate(each.function);
  }

  Affine translated(Affine affine) const {
    for (Term& term : affine.terms) {
      if (!is_extremum(term.variable)) continue;
      const std::size_t j = first_helper + term.variable - kFirstExtremum;
      term = {j, term.coefficient / units[j]};
    }
    return affine;
  }

  void add_helper(const Extremum& extremum, bool is_convex) {
    std::vector<Affine> parts;  // In the certificate's variables.
    Integer unit = 1;
    for (const Affine& stated : extremum.parts) {
      Affine& part = parts.emplace_back(canonical(Ratio{translated(stated)}).numerator);
      unit = lcm(unit, part.constant.denominator());
      for (Term& term : part.terms) {
        if (term.variable < first_helper) term.coefficient /= units[term.variable];
        unit = lcm(unit, term.coefficient.denominator());
      }
    }
    const bool is_absolute = extremum.kind == Extremum::Kind::absolute;
    if (is_absolute) add_scaled(parts.emplace_back(), -1, Affine(parts.front()));
    units.push_back(extremum.kind == Extremum::Kind::minimum ? -unit : unit);
    Helper& helper = helpers.emplace_back(Helper{model.variables.size(), {}, is_convex});
    for (const auto& [terms, constant] : parts) {
      Form& gap = helper.gaps.emplace_back(Form{{}, -(constant * units.back()).numerator()});
      for (const auto& [j, value] : terms) gap.terms.push_back({j, -(value * units.back()).numerator()});
      gap.terms.push_back({helper.variable, 1});
    }
    model.variables.push_back({"", false, is_absolute ? std::optional(Rational(0)) : std::nullopt});
  }

  Model model;
  std::size_t first_helper;
  std::vector<Integer> units;
  std::vector<Helper> helpers;
};

/// Each side has numbers without a common divisor, so the two may need rows of their own.
void add_constraint(ProofScope& scope, const Row& row, RowName name) {
  const auto side = [&](const Interval& range) {
    Row own{row.terms, range};
    normalize(own, scope.problem);
    return own;
  };
  const auto& [lower, upper] = row.range;
  const bool is_plain =
      row.terms.empty() || scope.problem.is_whole(Form{row.terms}) || !lower || !upper ||
      (side({.lower = lower}).terms == row.terms && side({.upper = upper}).terms == row.terms);
  if (is_plain) return scope.add(row, {name});
  scope.add(side({.lower = lower}), {name});
  scope.add(side({.upper = upper}), {name});
}

/// The one variable of an equation that is not whole yet, if the others make it so.
std::optional<std::size_t> tied_variable(const Problem& problem, const Row& row) {
  const auto is_open = [&](const Entry& term) { return !problem.is_whole(term.index); };
  if (!row.range.is_fixed() || std::ranges::count_if(row.terms, is_open) != 1) return std::nullopt;
  const Entry& open = *std::ranges::find_if(row.terms, is_open);
  const auto is_multiple = [&](const Integer& value) { return gcd(value, open.value) == abs(open.value); };
  if (!is_multiple(*row.range.lower) || !std::ranges::all_of(row.terms, is_multiple, &Entry::value))
    return std::nullopt;
  return open.index;
}

/// Marks them in the scope too.
std::vector<std::size_t> find_whole(ProofScope& scope, ScaledModel& scaled, std::size_t first_helper) {
  Problem& problem = scope.problem;
  std::vector<std::size_t> found;
  if (!problem.is_mixed() || problem.is_continuous()) return found;
  const auto mark = [&](std::size_t j) {
    if (problem.is_whole(j)) return;
    problem.continuous[j] = false;
    found.push_back(j);
  };
  for (const std::size_t j : index_range(0, first_helper)) {
    if (problem.box[j].is_fixed()) mark(j);
  }
  for (std::size_t before = ~std::size_t{0}; std::exchange(before, found.size()) != found.size();) {
    for (const Helper& helper : scope.helpers) {
      const auto has_whole_part = [&](const Form& gap) {
        return problem.is_whole(Form{{gap.terms.begin(), gap.terms.end() - 1}});
      };
      if (std::ranges::all_of(helper.gaps, has_whole_part)) mark(helper.variable);
    }
    for (const Row& row : problem.rows) {
      if (const std::optional<std::size_t> j = tied_variable(problem, row); j && *j < first_helper) mark(*j);
    }
  }
  scaled.problem.continuous = problem.continuous;
  const auto is_whole = [&](const Helper& helper) { return problem.is_whole(helper.variable); };
  if (std::ranges::all_of(scope.helpers, is_whole) &&
      is_integer_when_efficient(scaled, problem.criteria.size()))
    std::ranges::for_each(index_range(0, first_helper), mark);
  if (std::ranges::count(problem.continuous, true) == 0) problem.continuous.clear();
  return found;
}

}  // namespace

Statement::Statement(const Model& model, bool skips_undefined) {
  WithHelpers expanded(model, skips_undefined);
  std::vector<bool> is_integer;
  is_integer.reserve(expanded.model.variables.size());
  for (const Variable& variable : expanded.model.variables) is_integer.push_back(variable.integer);
  ScaledModel scaled = scale(expanded.model, is_integer);
  const std::vector<Criterion>& criteria = scaled.problem.criteria;
  scope = ProofScope(scaled.problem);
  scope.problem.criteria.resize(model.objectives.size());
  stretch = scaled.stretch;
  scope.helpers = std::move(expanded.helpers);
  units.assign(scaled.units.begin(), scaled.units.begin() + std::ssize(model.objectives));

  scope.take_names(2 * criteria.size());
  auto row = scaled.problem.rows.begin();
  auto ratio = scaled.ratio_rows.begin();
  for (std::size_t at = 0; at < model.constraints.size(); ++at) {
    const RowName name = scope.take_names();
    if (ratio != scaled.ratio_rows.end() && ratio->constraint == at) {
      quotients.push_back({criteria.size() + at, ratio->ratio, ratio->lower, ratio->upper});
      ++ratio;
    } else {
      add_constraint(scope, *row++, name);
    }
  }
  for (const Helper& helper : scope.helpers) {
    for (const Form& gap : helper.gaps) scope.assume(scope.take_names(), gap);
  }
  for (std::size_t i = 0; i < criteria.size(); ++i) {
    if (criteria[i].denominator != Form{{}, 1}) quotients.push_back({i, criteria[i]});
  }
  whole = find_whole(scope, scaled, expanded.first_helper);
}

SparseVector Statement::solution_at(std::vector<Rational> values) const {
  for (std::size_t j = 0; j < values.size(); ++j) values[j] *= stretch[j];
  for (const Helper& helper : scope.helpers) {
    const SparseVector x = solution_of(values);
    const auto gap_at = [&](const Form& gap) { return evaluate(gap, x); };
    values.emplace_back(-gap_at(std::ranges::min(helper.gaps, {}, gap_at)), divisor_of(x));
  }
  return solution_of(values);
}

void Statement::assume_sign(ProofScope& scope, RowName name, const Quotient& quotient, int sign) {
  const auto times = [](int factor, const Form& form) { return factor > 0 ? form : negated(form); };
  const auto& [function, ratio, lower, upper] = quotient;
  scope.assume(name, times(sign, ratio.denominator), true);
  if (lower) scope.assume(name + 2, times(sign, excess(ratio, *lower)));
  if (upper) scope.assume(name + 3, times(-sign, excess(ratio, *upper)));
  if (function < scope.problem.criteria.size())
    scope.problem.criteria[function] = {times(sign, ratio.numerator), times(sign, ratio.denominator)};
}

}  // namespace paretio
