#include "lp/sparse/scaled_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace paretio {
namespace {

// A criterion at its best value would hold the depth at 0, whatever the others are. So the simplex asks for
// less than a whole step, which admits no further solution. The safe bound still takes all of it.
constexpr double kShareOfStep = 0.9;
constexpr std::size_t kLongRow = 16;

}  // namespace

ScaledRows::ScaledRows(const Subproblem& subproblem, std::span<const double> variable_units) {
  for (std::size_t column = 0; column < subproblem.width(); ++column) {
    units.push_back(variable_units[subproblem.variable(column)]);
    inverse_units.push_back(1 / units.back());
  }
  for (const Line& line : std::span(subproblem.lines()).first(subproblem.rows())) {
    double largest = 0;
    subproblem.for_each_entry(line, [&](std::uint32_t column, double value) {
      largest = std::max(largest, std::abs(value) * units[column]);
    });
    const double scale = scales.emplace_back(largest > 0 ? std::ldexp(1, -std::ilogb(largest)) : 1);
    subproblem.for_each_entry(line, [&](std::uint32_t column, double value) {
      if (value != 0) rows.add(column, scale * value * units[column]);
    });
    rows.close();
    const std::span<const Nonzero> entries = rows[rows.size() - 1];
    std::vector<std::uint32_t>& flat = flat_rows.emplace_back();
    if (entries.size() >= kLongRow &&
        std::ranges::count(entries, entries[0].value, &Nonzero::value) == std::ssize(entries)) {
      flat.resize(entries.size());
      std::ranges::transform(entries, flat.begin(), &Nonzero::index);
    }
    const double beyond = 1 / scale + line.most - line.least;
    const double lower = std::max(line.lower, std::min(line.least, line.upper) - beyond);
    const double upper = std::min(line.upper, std::max(line.most, line.lower) + beyond);
    bounds.push_back({scale * (line.offset - upper), scale * (line.offset - lower)});
  }
  columns = rows.transposed(subproblem.width());
}

GoalRows::GoalRows(const Subproblem& subproblem, const ScaledRows& scaled, std::span<const Goal> goals,
                   std::span<const double> weights, std::vector<double> given_scales)
    : scales(std::move(given_scales)) {
  std::vector<double> lengths;
  for (std::size_t i = 0; i < goals.size(); ++i) {
    std::vector<double>& row = rows.emplace_back(subproblem.stride());
    levels.push_back(goals[i].level);
    subproblem.add_line(row.data(), 1, subproblem.lines()[subproblem.numerator(i)]);
    subproblem.add_line(row.data(), -levels[i], subproblem.lines()[subproblem.denominator(i)]);
    for (std::size_t column = 0; column < subproblem.width(); ++column) row[column] *= scaled.units[column];
    const double length = std::sqrt(std::inner_product(row.begin(), row.end(), row.begin(), 0.0));
    lengths.push_back(std::isnormal(length) ? length : 1);
  }
  if (scales.empty()) {
    double longest = 0;
    for (std::size_t i = 0; i < goals.size(); ++i) {
      scales.push_back(weights.empty() ? 1 / lengths[i] : weights[i]);
      longest = std::max(longest, scales[i] * lengths[i]);
    }
    for (double& scale : scales) scale /= longest;
  }
  for (std::size_t i = 0; i < goals.size(); ++i) {
    for (double& value : rows[i]) value *= scales[i];
  }
}

bool GoalRows::serves(const Subproblem& subproblem, std::span<const Goal> goals) const {
  for (std::size_t i = 0; i < goals.size(); ++i) {
    if (goals[i].level != levels[i] && subproblem.lines()[subproblem.denominator(i)].count > 0) return false;
  }
  return true;
}

std::vector<LogicalBounds> GoalRows::bounds_for(const Subproblem& subproblem,
                                                std::span<const Goal> goals) const {
  std::vector<LogicalBounds> bounds;
  double widest = 0;  // No margin is larger in size.
  for (std::size_t i = 0; i < goals.size(); ++i) {
    const Line& top = subproblem.lines()[subproblem.numerator(i)];
    const Line& bottom = subproblem.lines()[subproblem.denominator(i)];
    const auto [level, step] = goals[i];
    bounds.push_back({0, scales[i] * (top.offset - level * bottom.offset - kShareOfStep * step)});
    widest = std::max(widest, scales[i] * (top.magnitude + std::abs(level) * bottom.magnitude + step));
  }
  for (LogicalBounds& each : bounds) each.lower = each.upper - 2 * widest - 1;
  return bounds;
}

}  // namespace paretio
