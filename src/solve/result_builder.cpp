#include "solve/result_builder.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

std::vector<Heading> headings(const std::vector<Objective>& functions) {
  std::vector<Heading> all;
  all.reserve(functions.size());
  for (const Objective& function : functions) all.push_back({function.name, function.sense});
  return all;
}

/// The user's values along a ray, as whole numbers without a common divisor.
std::vector<Assignment> shortest_step(const ScaledModel& scaled, const SparseVector& ray) {
  std::vector<Assignment> step = to_assignments(scaled, ray, 1);
  Integer multiple = 1;
  Integer divisor = 0;
  for (const auto& [variable, value] : step) {
    multiple = lcm(multiple, value.denominator());
    divisor = gcd(divisor, value.numerator());
  }
  for (Assignment& entry : step) entry.value *= Rational(multiple, divisor);
  return step;
}

}  // namespace

ResultBuilder::ResultBuilder(Question question, const Model& model, const ScaledModel& scaled)
    : model_(model), scaled_(scaled) {
  result.question = question;
  result.source = model.source;
  for (const Variable& variable : model.variables) result.variables.push_back(variable.name);
  result.objectives = headings(model.objectives);
  result.preferences = headings(model.preferences);
}

void ResultBuilder::accept_ray(const NoMaximum& endless) {
  result.status = Status::unbounded;
  result.direction = {criterion_at(model_, endless.criterion).name, shortest_step(scaled_, endless.ray)};
}

void ResultBuilder::keep_only_solutions() {
  result.status = Status::partial;
  mark_unproved();
  for (auto* claim : {&result.tolerance, &result.unproved_tolerance, &result.ideal, &result.nadir})
    claim->reset();
  result.faces.reset();
  if (result.efficient == true) result.efficient.reset();
}

void ResultBuilder::mark_unproved() {
  if (result.status == Status::complete || result.status == Status::infeasible)
    result.status = Status::unproved;
  for (Solution& solution : result.solutions) solution.proved_efficient = false;
  if (result.checked) result.checked->proved_efficient = false;
  result.bound.reset();
}

std::vector<Rational> ResultBuilder::in_user_units(Amounts amounts) const {
  for (std::size_t i = 0; i < amounts.size(); ++i) amounts[i] *= abs(scaled_.units[i].factor);
  return amounts;
}

std::vector<Rational> ResultBuilder::to_user(std::size_t first, std::vector<Rational> values) const {
  for (Rational& value : values) value = scaled_.units[first++].to_user(value);
  return values;
}

Solution ResultBuilder::to_solution(const FrontPoint& point, const SparseVector& x) const {
  Solution solution;
  solution.objectives.reserve(model_.objectives.size());
  for (std::size_t i = 0; i < criteria.size(); ++i) {
    const Rational value = i < point.levels.size() ? point.levels[i].value() : evaluate(criteria[i], x);
    std::vector<Rational>& values = i < model_.objectives.size() ? solution.objectives : solution.preferences;
    values.push_back(scaled_.units[i].to_user(value));
  }
  solution.x = to_assignments(scaled_, x);
  solution.proved_efficient = point.proved_efficient;
  return solution;
}

void ResultBuilder::accept(Answer answer) {
  std::ranges::sort(answer.points, std::greater(), &FrontPoint::levels);
  std::size_t count = 0;
  for (const FrontPoint& point : answer.points) count += point.solutions.size();
  result.solutions.reserve(count);
  for (FrontPoint& point : answer.points) {
    if (!std::ranges::is_sorted(point.solutions)) std::ranges::sort(point.solutions);
    // Each solution is freed as soon as it is converted, so that the answer is never held twice.
    for (SparseVector& x : point.solutions)
      result.solutions.push_back(to_solution(point, std::exchange(x, {})));
    point = {};
  }
  if (answer.tolerance && count > 0 && result.question == Question::front) {
    result.tolerance = in_user_units(*answer.tolerance);
    result.status = Status::approximate;
  }
  if (count == 0 && result.question != Question::common) result.status = Status::infeasible;
  if (!answer.is_proved && result.question == Question::front) result.status = Status::unproved;
  if (!answer.complete) result.status = Status::partial;
  const bool is_unproved = result.status == Status::unproved || result.status == Status::partial;
  if (is_unproved && answer.unproved_tolerance && result.question == Question::front)
    result.unproved_tolerance = in_user_units(*answer.unproved_tolerance);
}

void ResultBuilder::accept_ranges() {
  if (result.status != Status::complete) return;
  result.ideal.emplace();
  result.nadir.emplace();
  for (std::size_t i = 0; i < model_.objectives.size(); ++i) {
    const auto [least, most] = std::ranges::minmax_element(
        result.solutions, {}, [&](const Solution& each) { return each.objectives[i]; });
    const bool is_maximized = model_.objectives[i].sense == Sense::maximize;
    result.ideal->push_back((is_maximized ? most : least)->objectives[i]);
    result.nadir->push_back((is_maximized ? least : most)->objectives[i]);
  }
}

}  // namespace paretio
