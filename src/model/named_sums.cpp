#include "model/named_sums.hpp"

#include <algorithm>

#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "model/fixed_variables.hpp"

namespace paretio {
namespace {

// A chain of equations, such as a stock over many periods, has quadratically many terms when written out.
constexpr std::size_t kMostGrowth = 3;
constexpr std::size_t kFreeTerms = 10'000;

std::vector<Affine*> affine_parts(Model& model) {
  std::vector<Affine*> parts;
  const auto add = [&](auto& things) {
    for (auto& each : things)
      parts.insert(parts.end(), {&each.function.numerator, &each.function.denominator});
  };
  add(model.objectives);
  add(model.preferences);
  add(model.constraints);
  for (Extremum& extremum : model.extrema) {
    for (Affine& part : extremum.parts) parts.push_back(&part);
  }
  return parts;
}

/// Leaves out a limit that always holds, such as the default bound of a total of costs.
void limit_sum(Constraint& row, const Affine& sum, const Variable& variable, const Model& model) {
  row.lower = variable.lower;
  row.upper = variable.upper;
  if (row.lower && least_by_bounds(1, sum, model) >= *row.lower) row.lower.reset();
  if (row.upper && least_by_bounds(-1, sum, model) >= -*row.upper) row.upper.reset();
  row.function.numerator = row.lower || row.upper ? sum : Affine();
  if (!row.lower && !row.upper) row.lower = 0;
}

}  // namespace

std::optional<NamedSums> NamedSums::of(const Model& stated) {
  if (std::ranges::none_of(stated.variables, &Variable::integer) ||
      std::ranges::count(whole_variables(stated), false) == 0)
    return std::nullopt;
  NamedSums named;
  Model& model = named.model_;
  model = canonical(stated);
  const std::vector<Definition> definitions = find_definitions(model);
  if (definitions.empty()) return std::nullopt;

  const std::vector<Affine*> parts = affine_parts(model);
  std::size_t room = kFreeTerms;
  for (const Affine* part : parts) room += kMostGrowth * part->terms.size();
  const auto write_out = [&](Affine& affine) {
    affine = named.written_out(affine);
    room -= std::min(room, affine.terms.size());
    return room > 0;
  };
  for (const auto& [variable, constraint] : definitions) {
    Constraint& equation = model.constraints[constraint];
    Affine rest = std::exchange(equation.function.numerator, {});
    const auto own = std::ranges::find(rest.terms, variable, &Term::variable);
    const Rational factor = 1 / own->coefficient;
    rest.terms.erase(own);
    Affine sum{{}, factor * *equation.lower};
    add_scaled(sum, -factor, rest);
    if (!write_out(sum)) return std::nullopt;
    named.sums_.emplace(variable, std::move(sum));
  }
  for (Affine* part : parts) {
    if (!write_out(*part)) return std::nullopt;
  }
  for (const auto& [index, constraint] : definitions) {
    Variable& variable = model.variables[index];
    limit_sum(model.constraints[constraint], named.sums_.at(index), variable, model);
    variable.lower = 0;
    variable.upper = 0;
  }
  return named;
}

Affine NamedSums::written_out(const Affine& affine) const {
  Affine plain{{}, affine.constant};
  for (const Term& term : affine.terms) {
    if (const auto sum = sums_.find(term.variable); sum != sums_.end()) {
      add_scaled(plain, term.coefficient, sum->second);
    } else {
      plain.terms.push_back(term);
    }
  }
  return canonical(Ratio{std::move(plain)}).numerator;
}

void NamedSums::clear(std::vector<Rational>& values) const {
  for (const auto& [variable, sum] : sums_) values[variable] = 0;
}

void NamedSums::restore(std::vector<Assignment>& x, bool is_direction) const {
  const std::vector<Rational> values = dense_values(x, model_.variables.size());
  for (const auto& [variable, sum] : sums_) {
    Rational value = value_of(sum, values);
    if (is_direction) value -= sum.constant;
    if (value.sign() != 0) x.push_back({variable, std::move(value)});
  }
  std::ranges::sort(x, {}, &Assignment::variable);
}

void NamedSums::restore(Result& result) const {
  for (Solution& solution : result.solutions) restore(solution.x, false);
  if (result.checked) restore(result.checked->x, false);
  if (result.direction) restore(result.direction->x, true);
}

}  // namespace paretio
