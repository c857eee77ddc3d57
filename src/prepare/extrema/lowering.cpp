#include "prepare/extrema/lowering.hpp"

#include <fmt/format.h>

#include <optional>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"

namespace paretio {
namespace {

/// For each extremum, the term that has its value, if it has a helper.
using HelperTerms = std::vector<std::optional<Term>>;

void put_helpers(const HelperTerms& values, Affine& affine) {
  std::erase_if(affine.terms, [&](const Term& term) {
    return is_extremum(term.variable) && !values[term.variable - kFirstExtremum];
  });
  for (Term& term : affine.terms) {
    if (!is_extremum(term.variable)) continue;
    const Term& value = *values[term.variable - kFirstExtremum];
    term = {value.variable, term.coefficient * value.coefficient};
  }
}

std::vector<Affine> parts_of(const Extremum& extremum, int sign, const HelperTerms& values) {
  std::vector<Affine> parts;
  for (const Affine& stated : extremum.parts) {
    Affine part = times(sign, stated);
    put_helpers(values, part);
    parts.push_back(canonical(Ratio{std::move(part)}).numerator);
  }
  if (extremum.kind == Extremum::Kind::absolute) parts.push_back(times(-1, parts.front()));
  return parts;
}

Variable variable_of(const HelperVariable& helper, const Model& model) {
  const Extremum& extremum = model.extrema[helper.extremum];
  const std::string name = describe_extremum(model, helper.extremum);
  return {helper.unit == 1 ? name : fmt::format("({} {})", helper.unit.to_string(), name), helper.is_integer,
          extremum.kind == Extremum::Kind::absolute ? std::optional(Rational(0)) : std::nullopt, std::nullopt,
          extremum.place};
}

}  // namespace

Affine times(const Rational& factor, const Affine& affine) {
  Affine product;
  add_scaled(product, factor, affine);
  return product;
}

Integer common_denominator(const Affine& affine) {
  Integer multiple = affine.constant.denominator();
  for (const Term& term : affine.terms) multiple = lcm(multiple, term.coefficient.denominator());
  return multiple;
}

Affine HelperVariable::gap(std::size_t part) const {
  Affine difference{{{variable, sign * unit.sign()}}};
  add_scaled(difference, -Rational(abs(unit)), parts[part]);
  return difference;
}

LoweredModel lower_extrema(Model model, const DefineHelper& define) {
  std::vector<HelperVariable> helpers;
  HelperTerms values(model.extrema.size());
  for (std::size_t at = 0; at < model.extrema.size(); ++at) {
    const int sign = model.extrema[at].kind == Extremum::Kind::minimum ? -1 : 1;
    HelperVariable helper{at, model.variables.size(), sign, parts_of(model.extrema[at], sign, values)};
    if (!define(helper)) continue;
    values[at] = {helper.variable, 1 / Rational(helper.unit)};
    model.variables.push_back(variable_of(helper, model));
    helpers.push_back(std::move(helper));
  }
  const auto put_into = [&](Ratio& function) {
    put_helpers(values, function.numerator);
    put_helpers(values, function.denominator);
  };
  for (Objective& each : model.objectives) put_into(each.function);
  for (Objective& each : model.preferences) put_into(each.function);
  for (Constraint& each : model.constraints) put_into(each.function);
  model.extrema.clear();
  return {std::move(model), std::move(helpers)};
}

}  // namespace paretio
