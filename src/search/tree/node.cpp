#include "search/tree/node.hpp"

namespace paretio {

std::size_t Node::column_of(std::size_t variable) const {
  std::size_t column = 0;
  while (subproblem->variable(column) != variable) ++column;
  return column;
}

bool Node::list_fractions(const Problem& problem, double tolerance,
                          std::vector<Relaxation::Basic>& out) const {
  relaxation->basic_columns(out);
  const simd::BoxView bounds = box();
  for (Relaxation::Basic& basic : out) basic.value = clamped(basic.value, bounds, basic.column);
  std::erase_if(out, [&](const Relaxation::Basic& basic) {
    const double fraction = basic.value - round_down(basic.value);
    return fraction < tolerance || 1 - fraction < tolerance || !is_whole(problem, basic.column);
  });
  return !out.empty();
}

void Node::prefer_few_values(std::vector<Relaxation::Basic>& fractions) const {
  const simd::BoxView bounds = box();
  const auto has_many = [&](const Relaxation::Basic& basic) {
    return bounds.upper[basic.column] - bounds.lower[basic.column] > kManyValues;
  };
  if (!std::ranges::all_of(fractions, has_many)) std::erase_if(fractions, has_many);
}

void Node::values(const Problem& problem, std::vector<double>& out) const {
  out.assign(problem.box.size(), 0);
  for (const auto& [variable, value] : subproblem->fixed()) out[variable] = value;
  const simd::BoxView bounds = box();
  for (std::size_t column = 0; column < subproblem->width(); ++column)
    out[subproblem->variable(column)] = clamped(relaxation->value(column), bounds, column);
}

void Node::save_box(simd::BoxView bounds) {
  saved_box.assign(bounds.lower, bounds.lower + bounds.size);
  saved_box.insert(saved_box.end(), bounds.upper, bounds.upper + bounds.size);
}

Box Node::exact_box(const Problem& problem) const {
  const auto whole = [](double value) { return Integer(static_cast<std::int64_t>(value)); };
  const simd::BoxView bounds = box();
  Box exact(problem.box.size(), {0, 0});
  for (const auto& [variable, value] : subproblem->fixed()) exact[variable] = {whole(value), whole(value)};
  for (std::size_t column = 0; column < subproblem->width(); ++column) {
    const std::size_t variable = subproblem->variable(column);
    exact[variable] = problem.is_whole(variable)
                          ? Interval{whole(bounds.lower[column]), whole(bounds.upper[column])}
                          : problem.box[variable];
  }
  return exact;
}

}  // namespace paretio
