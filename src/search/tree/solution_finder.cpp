#include "search/tree/solution_finder.hpp"

#include <algorithm>
#include <array>

#include "lp/exact/exact_zone.hpp"
#include "search/repair.hpp"

namespace paretio {
namespace {

SparseVector solution_at(const Subproblem& subproblem, std::span<const double> values) {
  SparseVector x;
  x.reserve(subproblem.fixed().size() + values.size() -
            static_cast<std::size_t>(std::ranges::count(values, 0)));
  for (const auto& [variable, value] : subproblem.fixed())
    x.push_back({variable, static_cast<std::int64_t>(value)});
  for (std::size_t column = 0; column < values.size(); ++column) {
    if (values[column] != 0)
      x.push_back({subproblem.variable(column), static_cast<std::int64_t>(values[column])});
  }
  if (!subproblem.fixed().empty()) std::ranges::sort(x, {}, &Entry::index);
  return x;
}

}  // namespace

bool SolutionFinder::report(const Node& node, SparseVector x, std::span<const double> tolerance) {
  meter_.spend(500 + 30 * x.size() + 5 * prepared_.problem.rows.size());
  const std::optional<Point> point = prepared_.point_at(std::move(x));
  const auto holds_it = [&](ZoneId zone) {
    const Corner& corner = goals_.batch().corner(zone);
    return tolerance.empty()
               ? meets(point->levels, corner)
               : is_near(corner, tolerance, [&](std::size_t i) { return point->levels[i].key(); });
  };
  if (!point || std::none_of(node.zones.rbegin(), node.zones.rend(), holds_it)) return false;
  listener_->found(*point, goals_.batch());
  saver_.note_solution(*point);
  audit_.note_solution(*point);
  return true;
}

bool SolutionFinder::report_columns(const Node& node, std::span<const double> values,
                                    std::span<const double> tolerance) {
  if (!prepared_.problem.is_mixed() || node.free == 0)
    return report(node, solution_at(*node.subproblem, values), tolerance);
  const std::optional<std::vector<Rational>> completed = exact_point(node, values);
  return completed && report(node, solution_of(*completed));
}

bool SolutionFinder::report_nearest(const Node& node) { return report_columns(node, round(node, 0.5)); }

bool SolutionFinder::report_near(const Node& node) {
  const std::span<const double> tolerance = listener_->tolerance;
  if (!prepared_.problem.is_mixed() || tolerance.empty())
    return report_columns(node, round(node, 0.5), tolerance);
  std::vector<double> x;
  node.values(prepared_.problem, x);
  const auto value_of = [&](const Form& form) {
    double sum = form.constant.to_double();
    for (const auto& [j, value] : form.terms) sum += value.to_double() * x[j];
    return sum;
  };
  std::vector<double> levels;
  levels.reserve(prepared_.problem.criteria.size());
  for (const Criterion& criterion : prepared_.problem.criteria)
    levels.push_back(value_of(criterion.numerator) / value_of(criterion.denominator));
  const std::optional<Point> point = repair_above(prepared_, x, levels, tolerance, 0, monitor_);
  return point && report(node, point->x, tolerance);
}

std::span<const double> SolutionFinder::round(const Node& node, double nudge) {
  const simd::BoxView box = node.box();
  const std::size_t width = node.subproblem->width();
  rounded_.assign(node.subproblem->stride(), 0);
  for (std::size_t column = 0; column < width; ++column)
    rounded_[column] = round_down(clamped(node.relaxation->value(column), box, column) + nudge);
  return {rounded_.data(), width};
}

bool SolutionFinder::seems_worth_reporting(const Node& node) const {
  const Subproblem& subproblem = *node.subproblem;
  const auto value_of = [&](std::size_t line) {
    return subproblem.value_at(subproblem.lines()[line], rounded_.data());
  };
  for (std::size_t row = 0; row < subproblem.rows(); ++row) {
    const Line& line = subproblem.lines()[row];
    const double value = value_of(row);
    if (std::max(line.lower - value, value - line.upper) > subproblem.roundoff() * line.magnitude)
      return false;
  }
  return is_near(goals_.batch().corner(node.lead()), listener_->tolerance, [&](std::size_t i) {
    return value_of(subproblem.numerator(i)) / value_of(subproblem.denominator(i));
  });
}

bool SolutionFinder::rounds_early(const Node& node, std::size_t depth) const {
  const std::size_t levels = prepared_.tuning().early_rounding_levels;
  if (levels == 0 || !listener_->rounds_early || node.free == 0 || node.retry != Node::Retry::none)
    return false;
  return !prepared_.problem.is_mixed() && (!node.has_branched || depth % levels == 0);
}

bool SolutionFinder::try_rounding(const Node& node) {
  const bool is_screened = listener_->rounds_early && !prepared_.problem.is_mixed();
  return std::ranges::any_of(std::array{0.5, 1e-6, 1 - 1e-6}, [&](double nudge) {
    const std::span<const double> values = round(node, nudge);
    return (!is_screened || seems_worth_reporting(node)) &&
           report_columns(node, values, listener_->tolerance) && goals_.is_stale(node);
  });
}

std::optional<std::vector<Rational>> SolutionFinder::exact_point(const Node& node,
                                                                 std::span<const double> values) {
  const Problem& problem = prepared_.problem;
  Box box = node.exact_box(problem);
  for (std::size_t column = 0; column < values.size(); ++column) {
    const Integer value = static_cast<std::int64_t>(values[column]);
    if (node.is_whole(problem, column)) box[node.subproblem->variable(column)] = {value, value};
  }
  return deepest_point(problem, std::move(box), goals_.batch().corner(node.lead()), monitor_,
                       prepared_.settings.trees == Trees::sparse);
}

}  // namespace paretio
