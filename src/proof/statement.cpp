#include "proof/statement.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "prepare/extrema/convexity.hpp"
#include "prepare/extrema/lowering.hpp"
#include "presolve/implied_integers.hpp"
#include "presolve/reduction.hpp"

namespace paretio {
namespace {

std::vector<Integer> units_of_variables(const Model& model) {
  std::vector<Integer> units;
  units.reserve(model.variables.size());
  for (const auto& [name, is_integer, lower, upper, place] : model.variables)
    units.push_back(is_integer ? 1 : lcm(lower.value_or(0).denominator(), upper.value_or(0).denominator()));
  return units;
}

/// The function in the certificate's variables, which are the stated ones times these units, and the helpers.
Affine in_units(Affine function, const std::vector<Integer>& units) {
  for (Term& term : function.terms) {
    if (term.variable < units.size()) term.coefficient /= units[term.variable];
  }
  return function;
}

/// Gives each extremum a helper, in the least unit that makes its gaps whole forms. It is negative for min.
LoweredModel lowered_for_proof(const Model& model, const std::vector<Integer>& units) {
  return lower_extrema(model, [&](HelperVariable& helper) {
    for (const Affine& part : helper.parts)
      helper.unit = lcm(helper.unit, common_denominator(in_units(part, units)));
    helper.unit *= helper.sign;
    return true;
  });
}

/// In each, the helper's term is the last.
std::vector<Form> gaps_of(const HelperVariable& helper, const std::vector<Integer>& units) {
  std::vector<Form> gaps;
  for (std::size_t part = 0; part < helper.parts.size(); ++part) {
    const auto [terms, constant] = canonical(Ratio{in_units(helper.gap(part), units)}).numerator;
    Form& gap = gaps.emplace_back(Form{{}, constant.numerator()});
    for (const auto& [j, coefficient] : terms) gap.terms.push_back({j, coefficient.numerator()});
  }
  return gaps;
}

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

/// Finds the variables that are whole though not declared so, and marks them in the scope.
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
  for (std::size_t before = ~std::size_t{0}; before != found.size();) {
    before = found.size();
    for (const Helper& helper : scope.helpers) {
      const auto has_whole_part = [&](const Form& gap) {
        return problem.is_whole(Form{{gap.terms.begin(), gap.terms.end() - 1}});
      };
      if (std::ranges::all_of(helper.gaps, has_whole_part)) mark(helper.variable);
    }
    for (const Row& row : problem.rows) {
      const std::optional<std::size_t> j = tied_variable(row, problem);
      if (row.range.is_fixed() && j && *j < first_helper) mark(*j);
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
  const std::vector<Integer> variable_units = units_of_variables(model);
  const LoweredModel lowered = lowered_for_proof(model, variable_units);
  std::vector<bool> is_integer;
  is_integer.reserve(lowered.model.variables.size());
  for (const Variable& variable : lowered.model.variables) is_integer.push_back(variable.integer);
  ScaledModel scaled = scale(lowered.model, is_integer);
  const std::vector<Criterion>& criteria = scaled.problem.criteria;
  scope = ProofScope(scaled.problem);
  scope.problem.criteria.resize(model.objectives.size());
  stretch = scaled.stretch;
  const std::vector<Need> needs =
      needs_of(model, {.skips_undefined = skips_undefined, .keeps_idle_helpers = true});
  for (const HelperVariable& helper : lowered.helpers)
    scope.helpers.push_back(
        {helper.variable, gaps_of(helper, variable_units), needs[helper.extremum] != Need::exact});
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
  whole = find_whole(scope, scaled, model.variables.size());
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
