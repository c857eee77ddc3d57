#include "model/point_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostFaultsShown = 10;

std::string spelled(const Rational& value) {
  const std::string exact = readable(value);
  return exact.find('/') == std::string::npos
             ? exact
             : fmt::format("{} (about {})", exact, rounded_decimal(value, 6));
}

/// Such as "is 7, which is 2 above its limit of 5"; empty within the limits.
std::string breach(const Rational& value, const std::optional<Rational>& lower,
                   const std::optional<Rational>& upper, std::string_view limit) {
  const bool is_low = lower && value < *lower;
  if (!is_low && !(upper && value > *upper)) return {};
  const Rational& end = is_low ? *lower : *upper;
  return fmt::format("is {}, which is {} {} its {} of {}", spelled(value), spelled(abs(value - end)),
                     is_low ? "below" : "above", limit, spelled(end));
}

/// As near as floating point leaves a value that was meant to be the other. It only words the message.
bool is_near(const Rational& value, const Rational& other) {
  return abs(value - other) * 100'000 <= std::max(abs(other), Rational(1));
}

std::string fraction_fault(const Variable& variable, const Rational& value) {
  const Rational nearest = floor(value + Rational(1, 2));
  return printable(fmt::format(
      "'{}' is an integer variable, but the point gives it {}{}", variable.name, readable(value),
      is_near(value - nearest, 0)
          ? fmt::format(
                ". Solvers leave such rounding errors, but the check is exact; write {} if you mean that",
                readable(nearest))
          : ""));
}

std::vector<Rational> with_defaults(const Model& model, const std::vector<Assignment>& x) {
  std::vector<Rational> values;
  values.reserve(model.variables.size());
  for (const Variable& variable : model.variables) values.push_back(default_value(variable));
  std::vector<bool> given(values.size());
  for (const auto& [index, value] : x) {
    if (index >= values.size()) throw ModelError("the point has a variable that is not in the model");
    if (given[index])
      throw ModelError(printable(fmt::format("the point gives '{}' twice", model.variables[index].name)));
    given[index] = true;
    values[index] = value;
  }
  return values;
}

}  // namespace

std::optional<Rational> slack_within(const Rational& value, const std::optional<Rational>& lower,
                                     const std::optional<Rational>& upper) {
  if (lower && upper) return std::min(value - *lower, *upper - value);
  if (lower) return value - *lower;
  if (upper) return *upper - value;
  return std::nullopt;
}

PointEvaluation evaluate_point(const Model& model, const std::vector<Assignment>& x) {
  PointEvaluation found{with_defaults(model, x), {}, {}};
  const PointValues point(model, found.variables);
  for (const Constraint& row : model.constraints) found.constraints.push_back(point.if_defined(row.function));
  for (std::size_t i = 0; i < model.objectives.size() + model.preferences.size(); ++i)
    found.criteria.push_back(point.if_defined(criterion_at(model, i).function));
  return found;
}

std::vector<Rational> feasible_point(const Model& model, const std::vector<Assignment>& x) {
  PointEvaluation found = evaluate_point(model, x);
  std::vector<Rational> values = std::move(found.variables);
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (model.variables[j].integer && !values[j].is_integer())
      throw ModelError(fraction_fault(model.variables[j], values[j]));
  }
  std::string message;
  std::size_t faults = 0;
  const auto complain = [&](Place place, const std::string& subject, const std::string& fault) {
    if (++faults > kMostFaultsShown) return;
    message += message.empty() ? "" : "\n";
    message +=
        error_at(model.source, place, fmt::format("the point is infeasible: {} {}", subject, fault)).what();
  };
  for (std::size_t j = 0; j < values.size(); ++j) {
    const Variable& variable = model.variables[j];
    const std::string fault = breach(values[j], variable.lower, variable.upper, "bound");
    if (!fault.empty()) complain(variable.place, fmt::format("variable '{}'", variable.name), fault);
  }
  std::size_t near_misses = 0;
  for (std::size_t index = 0; index < model.constraints.size(); ++index) {
    const Constraint& row = model.constraints[index];
    if (!found.constraints[index]) {
      complain(row.place, describe_constraint(model, index), "has a denominator of zero there");
      continue;
    }
    const Rational& value = *found.constraints[index];
    const std::string fault = breach(value, row.lower, row.upper, "limit");
    if (fault.empty()) continue;
    complain(row.place, describe_constraint(model, index), fault);
    if (is_near(value, row.lower && value < *row.lower ? *row.lower : *row.upper)) ++near_misses;
  }
  if (faults > kMostFaultsShown) message += fmt::format("\nand {} more", faults - kMostFaultsShown);
  if (faults > 0 && near_misses == faults) {
    message +=
        "\nRounded numbers can cause so small a miss. Give exact values, such as 1/3, or widen the limits "
        "with --relax";
  }
  if (faults > 0) throw ModelError(message);
  return values;
}

void require_defined(const Model& model, std::vector<Rational> values) {
  const PointValues point(model, std::move(values));
  for (std::size_t i = 0; i < model.objectives.size() + model.preferences.size(); ++i) {
    if (point.of(criterion_at(model, i).function.denominator) != 0) continue;
    throw error_at(model.source, criterion_at(model, i).place,
                   fmt::format("the point is no solution: {} has a denominator of zero there",
                               describe_criterion(model, i)));
  }
}

}  // namespace paretio
