#include "verify/problem.hpp"

#include <algorithm>
#include <map>

namespace paretio::checker {
namespace {

/// An affine function of the model, written in the problem's variables.
struct FractionalForm {
  mpq_class constant;
  std::map<std::size_t, mpq_class> coefficients = {};  // By variable. None is 0.
};

mpq_class to_gmp(const Rational& value) { return mpq_class(value.to_string()); }

FractionalForm in_units(const Affine& affine, const Problem& problem) {
  FractionalForm form{to_gmp(affine.constant)};
  for (const auto& [index, coefficient] : affine.terms) {
    const std::size_t variable =
        index < kFirstExtremum ? index : problem.first_helper + (index - kFirstExtremum);
    form.coefficients[variable] += to_gmp(coefficient) / problem.units.at(variable);
  }
  std::erase_if(form.coefficients, [](const auto& term) { return term.second == 0; });
  return form;
}

mpz_class common_denominator(const FractionalForm& form) {
  mpz_class multiple = form.constant.get_den();
  for (const auto& [variable, coefficient] : form.coefficients)
    multiple = lcm(multiple, coefficient.get_den());
  return multiple;
}

/// The positive scale that gives the form integers without a common divisor, or 1 where the form is 0.
mpq_class primitive_scale(const FractionalForm& form) {
  mpz_class divisor = abs(form.constant.get_num());
  for (const auto& [variable, coefficient] : form.coefficients) divisor = gcd(divisor, coefficient.get_num());
  if (divisor == 0) return 1;
  return mpq_class(common_denominator(form)) / divisor;
}

/// Needs a scale that makes all the numbers whole.
Form scaled(const FractionalForm& form, const mpq_class& scale) {
  Form result{Number(round_down(form.constant * scale))};
  for (const auto& [variable, coefficient] : form.coefficients)
    result.terms.push_back({variable, Number(round_down(coefficient * scale))});
  return result;
}

void add_variable(const Variable& variable, Problem& problem) {
  const mpq_class lower = to_gmp(variable.lower.value_or(0));
  const mpq_class upper = to_gmp(variable.upper.value_or(0));
  mpz_class unit = 1;
  if (!variable.integer) unit = lcm(lower.get_den(), upper.get_den());
  Bounds bounds;
  if (variable.lower) bounds.lower = Number(round_up(lower * unit));
  if (variable.upper) bounds.upper = Number(round_down(upper * unit));
  problem.units.push_back(unit);
  problem.whole.push_back(variable.integer);
  problem.box.push_back(bounds);
}

void add_helper(const Extremum& extremum, Problem& problem) {
  const bool is_absolute = extremum.kind == Extremum::Kind::absolute;
  std::vector<FractionalForm> parts;
  mpz_class unit = 1;
  for (const Affine& part : extremum.parts) {
    parts.push_back(in_units(part, problem));
    unit = lcm(unit, common_denominator(parts.back()));
  }
  if (extremum.kind == Extremum::Kind::minimum) unit = -unit;

  const Form helper{0, {{problem.variables(), 1}}};
  std::vector<Form>& gaps = problem.gaps.emplace_back();
  for (const FractionalForm& part : parts) {
    gaps.push_back(helper - scaled(part, unit));
    if (is_absolute) gaps.push_back(helper + scaled(part, unit));
  }
  Bounds bounds;
  if (is_absolute) bounds.lower = 0;
  problem.units.push_back(unit);
  problem.whole.push_back(false);
  problem.box.push_back(bounds);
}

Function to_function(const Ratio& ratio, Sense sense, const Problem& problem) {
  FractionalForm numerator = in_units(ratio.numerator, problem);
  const FractionalForm denominator = in_units(ratio.denominator, problem);
  const bool is_linear = denominator.coefficients.empty() && denominator.constant != 0;

  mpq_class shift = 0;
  mpq_class denominator_scale = primitive_scale(denominator);
  if (is_linear) {
    denominator_scale = 1 / denominator.constant;
    shift = numerator.constant / denominator.constant;
    numerator.constant = 0;
  }
  const int sign_of_factor = sense == Sense::maximize ? 1 : -1;
  const mpq_class numerator_scale = primitive_scale(numerator) * sgn(denominator_scale) * sign_of_factor;
  return {.numerator = scaled(numerator, numerator_scale),
          .denominator = scaled(denominator, denominator_scale),
          .factor = denominator_scale / numerator_scale,
          .shift = shift};
}

/// A constraint's limit as one on N / D. `outwards` is -1 for a lower limit, and 1 for an upper one.
Fraction to_limit(const Rational& stated, int outwards, const mpq_class& relax, const Function& function,
                  const Problem& problem) {
  mpq_class limit = to_gmp(stated) - function.shift;
  limit += outwards * relax * std::max<mpq_class>(abs(limit), 1);
  limit /= function.factor;
  if (!function.is_ratio() && problem.is_whole(function))
    limit = outwards > 0 ? round_down(limit) : round_up(limit);
  return Fraction(limit);
}

void add_constraint(const Constraint& constraint, const mpq_class& relax, Problem& problem) {
  Function function = to_function(constraint.function, Sense::maximize, problem);
  if (constraint.lower) function.lower_limit = to_limit(*constraint.lower, -1, relax, function, problem);
  if (constraint.upper) function.upper_limit = to_limit(*constraint.upper, 1, relax, function, problem);
  problem.functions.push_back(std::move(function));
}

}  // namespace

bool Problem::is_whole(const Form& form) const {
  return std::ranges::all_of(form.terms, [&](const Form::Term& term) { return whole[term.variable]; });
}

bool Problem::is_whole(const Function& function) const {
  return is_whole(function.numerator) && is_whole(function.denominator);
}

Problem in_integers(const Model& model, const Rational& relax) {
  Problem problem;
  for (const Variable& variable : model.variables) add_variable(variable, problem);
  problem.first_helper = problem.variables();
  for (const Extremum& extremum : model.extrema) add_helper(extremum, problem);

  for (const Objective& objective : model.objectives)
    problem.functions.push_back(to_function(objective.function, objective.sense, problem));
  problem.objectives = problem.functions.size();
  for (const Objective& preference : model.preferences)
    problem.functions.push_back(to_function(preference.function, preference.sense, problem));
  for (const Constraint& constraint : model.constraints) add_constraint(constraint, to_gmp(relax), problem);
  problem.first_gap = problem.functions.size();
  for (const std::vector<Form>& gaps : problem.gaps) {
    for (const Form& gap : gaps) problem.functions.push_back({.numerator = gap, .lower_limit = Fraction(0)});
  }
  return problem;
}

}  // namespace paretio::checker
