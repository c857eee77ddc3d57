#include "model/scaling.hpp"

#include <algorithm>
#include <utility>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"

namespace paretio {
namespace {

/// An affine function as factor * form, where the form's numbers are integers with no common divisor.
struct ScaledForm {
  Form form;
  Rational factor;
};

/// Sorts the terms, adds up those of one variable and drops zeros.
void merge_terms(SparseVector& terms) {
  if (!std::ranges::is_sorted(terms, {}, &Entry::index)) std::ranges::sort(terms, {}, &Entry::index);
  for (std::size_t at = 1; at < terms.size(); ++at) {
    if (terms[at].index == terms[at - 1].index) terms[at].value += std::exchange(terms[at - 1].value, 0);
  }
  std::erase_if(terms, [](const Entry& term) { return term.value.sign() == 0; });
}

ScaledForm scale(const std::vector<Term>& terms, const Rational& constant) {
  Integer multiple = constant.denominator();
  for (const Term& term : terms) {
    if (!term.coefficient.is_integer()) multiple = lcm(multiple, term.coefficient.denominator());
  }
  const auto scaled = [&](const Rational& value) {
    return multiple == 1 ? value.numerator()
                         : value.numerator() * divide_exactly(multiple, value.denominator());
  };
  Form form{{}, scaled(constant)};
  form.terms.reserve(terms.size());
  for (const Term& term : terms) form.terms.push_back({term.variable, scaled(term.coefficient)});
  merge_terms(form.terms);

  Integer divisor = abs(form.constant);
  for (auto term = form.terms.begin(); term != form.terms.end() && divisor != 1; ++term) {
    divisor = gcd(divisor, term->value);
  }
  if (divisor <= 1) return {std::move(form), Rational(1, multiple)};
  for (Entry& term : form.terms) term.value = divide_exactly(term.value, divisor);
  form.constant = divide_exactly(form.constant, divisor);
  return {std::move(form), Rational(divisor, multiple)};
}

/// The function as a criterion, in a unit with a positive factor. A linear one takes every integer value
/// that its terms allow, so that "better" means "better by 1".
std::pair<Criterion, Unit> scale(const Ratio& function) {
  const Affine& top = function.numerator;
  ScaledForm denominator = scale(function.denominator.terms, function.denominator.constant);
  if (denominator.form.terms.empty() && denominator.form.constant.sign() != 0) {
    const Rational& divisor = function.denominator.constant;
    ScaledForm numerator = scale(top.terms, 0);
    return {{divisor.sign() > 0 ? std::move(numerator.form) : negated(numerator.form)},
            {numerator.factor / abs(divisor), top.constant / divisor}};
  }
  ScaledForm numerator = scale(top.terms, top.constant);
  return {{std::move(numerator.form), std::move(denominator.form)}, {numerator.factor / denominator.factor}};
}

Interval rounded_inwards(const std::optional<Rational>& lower, const std::optional<Rational>& upper) {
  Interval interval;
  if (lower) interval.lower = ceil(*lower);
  if (upper) interval.upper = floor(*upper);
  return interval;
}

/// The function of the solver's variables.
std::pair<Criterion, Unit> scale(const Ratio& function, const std::vector<Integer>& stretch) {
  const auto is_stretched = [&](const Term& term) { return stretch[term.variable] != 1; };
  if (std::ranges::none_of(function.numerator.terms, is_stretched) &&
      std::ranges::none_of(function.denominator.terms, is_stretched)) {
    return scale(function);
  }
  Ratio stretched = function;
  for (Affine* part : {&stretched.numerator, &stretched.denominator}) {
    for (Term& term : part->terms) term.coefficient /= stretch[term.variable];
  }
  return scale(stretched);
}

/// The least factor that makes both ends whole, and the ends times it.
std::pair<Integer, Interval> made_whole(std::optional<Rational> lower, std::optional<Rational> upper) {
  Integer factor = lcm(lower.value_or(0).denominator(), upper.value_or(0).denominator());
  if (lower) *lower *= factor;
  if (upper) *upper *= factor;
  return {std::move(factor), rounded_inwards(lower, upper)};
}

void add_criterion(const Objective& objective, ScaledModel& scaled) {
  auto [criterion, unit] = scale(objective.function, scaled.stretch);
  if (objective.sense == Sense::minimize) {
    criterion.numerator = negated(criterion.numerator);
    unit.factor = -unit.factor;
  }
  scaled.problem.criteria.push_back(std::move(criterion));
  scaled.units.push_back(std::move(unit));
}

void add_constraint(const Constraint& constraint, std::size_t index, const std::vector<bool>& whole,
                    ScaledModel& scaled) {
  auto [ratio, unit] = scale(constraint.function, scaled.stretch);
  RatioRow row{index, std::move(ratio), {}, {}};
  if (constraint.lower) row.lower = (*constraint.lower - unit.shift) / unit.factor;
  if (constraint.upper) row.upper = (*constraint.upper - unit.shift) / unit.factor;
  SparseVector& terms = row.ratio.numerator.terms;
  if (row.ratio.denominator != Form{{}, 1}) {
    scaled.ratio_rows.push_back(std::move(row));
  } else if (std::ranges::all_of(terms, [&](const Entry& term) { return whole[term.index]; })) {
    scaled.problem.rows.push_back({std::move(terms), rounded_inwards(row.lower, row.upper)});
  } else {
    auto [factor, range] = made_whole(row.lower, row.upper);
    for (Entry& term : terms) term.value *= factor;
    scaled.problem.rows.push_back({std::move(terms), std::move(range)});
  }
}

}  // namespace

ScaledModel scale(const Model& model) { return scale(model, whole_variables(model)); }

ScaledModel scale(const Model& model, const std::vector<bool>& whole) {
  ScaledModel scaled;
  for (const Variable& variable : model.variables) {
    auto [stretch, bounds] = whole[scaled.stretch.size()]
                                 ? std::pair(Integer(1), rounded_inwards(variable.lower, variable.upper))
                                 : made_whole(variable.lower, variable.upper);
    scaled.stretch.push_back(std::move(stretch));
    scaled.problem.box.push_back(std::move(bounds));
  }
  if (std::ranges::count(whole, false) > 0) {
    scaled.problem.continuous = whole;
    scaled.problem.continuous.flip();
    scaled.problem.stretch = scaled.stretch;
  }
  for (const Objective& objective : model.objectives) add_criterion(objective, scaled);
  for (const Objective& preference : model.preferences) add_criterion(preference, scaled);
  for (std::size_t index = 0; index < model.constraints.size(); ++index) {
    add_constraint(model.constraints[index], index, whole, scaled);
  }
  return scaled;
}

std::vector<Assignment> to_assignments(const ScaledModel& scaled, const SparseVector& x, const Integer& t) {
  std::vector<Assignment> values;
  values.reserve(x.size());
  for (const auto& [variable, value] : x) {
    if (variable == kDivisor || (scaled.stated && variable >= scaled.stated->variables.size())) continue;
    const bool is_unscaled = t == 1 && scaled.stretch[variable] == 1;
    values.push_back(
        {variable, is_unscaled ? Rational(value) : Rational(value, t * scaled.stretch[variable])});
  }
  return values;
}

Form multiplied(const Form& form, const Integer& factor) { return combine(factor, form, 0, Form{}); }

Criterion rescaled(const Criterion& ratio, const Integer& factor) {
  return {multiplied(ratio.numerator, factor), multiplied(ratio.denominator, factor)};
}

void append_rows(const RatioRow& ratio_row, Problem& problem) {
  const auto append = [&](const Rational& limit, Interval side) {
    problem.rows.push_back(row_for(problem, excess(ratio_row.ratio, limit), std::move(side)));
  };
  if (ratio_row.lower && ratio_row.lower == ratio_row.upper) return append(*ratio_row.lower, {0, 0});
  if (ratio_row.lower) append(*ratio_row.lower, {.lower = 0});
  if (ratio_row.upper) append(*ratio_row.upper, {.upper = 0});
}

}  // namespace paretio
