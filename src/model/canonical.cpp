#include "model/canonical.hpp"

#include "model/extrema.hpp"

#include <algorithm>
#include <utility>

namespace paretio {
namespace {

void merge(std::vector<Term>& terms) {
  if (!std::ranges::is_sorted(terms, {}, &Term::variable)) std::ranges::sort(terms, {}, &Term::variable);
  for (std::size_t at = 1; at < terms.size(); ++at) {
    if (terms[at].variable == terms[at - 1].variable)
      terms[at].coefficient += std::exchange(terms[at - 1].coefficient, 0);
  }
  std::erase_if(terms, [](const Term& term) { return term.coefficient.sign() == 0; });
}

/// The one variable of an equation that is not known to be whole, if the others make it so.
std::optional<std::size_t> tied_variable(const Constraint& equation, const std::vector<bool>& whole) {
  const auto [sum, denominator] = canonical(equation.function);
  const auto is_open = [&](const Term& term) { return !whole[term.variable]; };
  if (!denominator.terms.empty() || std::ranges::count_if(sum.terms, is_open) != 1) return std::nullopt;
  const Term& open = *std::ranges::find_if(sum.terms, is_open);
  const auto is_multiple = [&](const Rational& value) { return (value / open.coefficient).is_integer(); };
  if (!is_multiple(*equation.lower - sum.constant) ||
      !std::ranges::all_of(sum.terms, is_multiple, &Term::coefficient))
    return std::nullopt;
  return open.variable;
}

}  // namespace

Ratio canonical(Ratio function) {
  auto& [top, bottom] = function;
  merge(top.terms);
  merge(bottom.terms);
  if (!bottom.terms.empty() || bottom.constant == 1 || bottom.constant == 0) return function;
  for (Term& term : top.terms) term.coefficient /= bottom.constant;
  top.constant /= std::exchange(bottom.constant, 1);
  return function;
}

Model canonical(Model model) {
  for (auto* functions : {&model.objectives, &model.preferences}) {
    for (Objective& each : *functions) each.function = canonical(std::move(each.function));
  }
  for (Extremum& extremum : model.extrema) {
    for (Affine& part : extremum.parts) merge(part.terms);
  }
  for (Constraint& row : model.constraints) {
    row.function = canonical(std::move(row.function));
    if (!row.function.denominator.terms.empty()) continue;
    const Rational constant = std::exchange(row.function.numerator.constant, 0);
    if (row.lower) *row.lower -= constant;
    if (row.upper) *row.upper -= constant;
  }
  return model;
}

std::vector<bool> whole_variables(const Model& model) {
  std::vector<bool> whole;
  whole.reserve(model.variables.size());
  const bool has_integers = std::ranges::any_of(model.variables, &Variable::integer);
  for (const auto& [name, integer, lower, upper, place] : model.variables) {
    whole.push_back(integer || (has_integers && lower && lower == upper && lower->is_integer()));
  }
  if (!has_integers || std::ranges::count(whole, false) == 0) return whole;
  for (const Constraint& row : model.constraints) {
    if (!row.lower || row.lower != row.upper) continue;
    if (const std::optional<std::size_t> tied = tied_variable(row, whole)) whole[*tied] = true;
  }
  return whole;
}

std::optional<Rational> least_by_bounds(int sign, const Affine& function, const Model& model) {
  Rational end = function.constant;
  for (const auto& [j, coefficient] : function.terms) {
    if (is_extremum(j)) return std::nullopt;
    const auto& bound = coefficient.sign() == sign ? model.variables[j].lower : model.variables[j].upper;
    if (!bound) return std::nullopt;
    end += coefficient * *bound;
  }
  return sign * end;
}

void add_scaled(Affine& sum, const Rational& factor, const Affine& addend) {
  for (const Term& term : addend.terms) sum.terms.push_back({term.variable, factor * term.coefficient});
  sum.constant += factor * addend.constant;
}

}  // namespace paretio
