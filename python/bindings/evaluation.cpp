// What a plan gives, without a solve.
#include <algorithm>
#include <limits>

#include "convert.hpp"
#include "model/extrema.hpp"
#include "model/point_check.hpp"

namespace paretio::python {
namespace {

/// The indices of the variables that break a bound or are not whole, the slack of each constraint, and the
/// values of the objectives and the preferences.
nb::tuple evaluate(nb::handle record, nb::handle terms, bool exact) {
  const Model model = to_model(record, exact);
  NumberReader reader(exact);
  const PointEvaluation found = evaluate_point(model, to_assignments(terms, reader));
  Numbers numbers;

  nb::list broken;
  for (std::size_t j = 0; j < model.variables.size(); ++j) {
    const Variable& variable = model.variables[j];
    const Rational& value = found.variables[j];
    const bool keeps_bounds = slack_within(value, variable.lower, variable.upper).value_or(0) >= 0;
    if (!keeps_bounds || (variable.integer && !value.is_integer())) broken.append(j);
  }
  constexpr double kInfinite = std::numeric_limits<double>::infinity();
  nb::list slacks;
  for (std::size_t i = 0; i < model.constraints.size(); ++i) {
    const Constraint& row = model.constraints[i];
    if (!found.constraints[i]) {
      slacks.append(-kInfinite);
    } else if (const auto slack = slack_within(*found.constraints[i], row.lower, row.upper)) {
      slacks.append(numbers.fraction(*slack));
    } else {
      slacks.append(kInfinite);
    }
  }
  nb::list criteria;
  for (const std::optional<Rational>& value : found.criteria)
    criteria.append(value ? numbers.fraction(*value) : nb::none());
  return nb::make_tuple(broken, slacks, criteria);
}

/// None where the denominator is 0. It asks only for the variables in use, so a short function is cheap in a
/// large model.
nb::object value_of(nb::handle function, nb::handle extrema, nb::handle value_of_variable, bool exact) {
  Model model = to_model_of_function(function, extrema, exact);
  std::vector<Rational> values;
  const auto renumber = [&](Affine& affine) {
    for (Term& term : affine.terms) {
      if (is_extremum(term.variable)) continue;
      values.push_back(to_rational(value_of_variable(term.variable)));
      term.variable = values.size() - 1;
    }
  };
  Ratio& ratio = model.objectives.front().function;
  renumber(ratio.numerator);
  renumber(ratio.denominator);
  for (Extremum& extremum : model.extrema) std::ranges::for_each(extremum.parts, renumber);
  const std::optional<Rational> value = PointValues(model, std::move(values)).if_defined(ratio);
  return value ? Numbers().fraction(*value) : nb::none();
}

}  // namespace

void define_evaluation(nb::module_& module) {
  module.def("evaluate", evaluate);
  module.def("value_of", value_of);
}

}  // namespace paretio::python
