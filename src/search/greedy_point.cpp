#include "search/greedy_point.hpp"

#include <algorithm>
#include <cmath>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

/// The rows as terms . x <= limit, one for each side, at a point.
struct RowSides {
  std::vector<SparseVector> columns;
  std::vector<Integer> slacks;
};

RowSides sides_at(const Problem& problem, const std::vector<Integer>& x) {
  RowSides sides{std::vector<SparseVector>(x.size()), {}};
  for (const auto& [terms, range] : problem.rows) {
    for (const int sign : {1, -1}) {
      const std::optional<Integer>& limit = sign > 0 ? range.upper : range.lower;
      if (!limit) continue;
      Integer slack = *limit;
      for (const auto& [j, value] : terms) {
        add_product(slack, -value, x[j]);
        sides.columns[j].push_back({sides.slacks.size(), value * sign});
      }
      sides.slacks.push_back(slack * sign);
    }
  }
  return sides;
}

/// Each variable's shares of the numerators, over its shares of the slacks.
std::vector<double> greedy_merits(const Problem& problem, const RowSides& sides) {
  std::vector<double> merits(problem.box.size());
  for (const Criterion& criterion : problem.criteria) {
    double length = 0;
    for (const Entry& term : criterion.numerator.terms) length += std::abs(term.value.to_double());
    for (const auto& [j, value] : criterion.numerator.terms) merits[j] += value.to_double() / length;
  }
  for (std::size_t j = 0; j < merits.size(); ++j) {
    double room = 1e-12;
    for (const auto& [side, value] : sides.columns[j])
      room += std::max(value.to_double(), 0.0) / std::max(sides.slacks[side].to_double(), 1.0);
    merits[j] /= room;
  }
  return merits;
}

}  // namespace

std::optional<Point> greedy_point(const PreparedProblem& prepared) {
  const Problem& problem = prepared.problem;
  std::vector<Integer> x;
  x.reserve(problem.box.size());
  for (const Interval& bounds : problem.box) x.push_back(*bounds.lower);
  RowSides sides = sides_at(problem, x);
  const std::vector<double> merits = greedy_merits(problem, sides);
  std::vector<std::size_t> order = index_range(0, x.size());
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t j) { return merits[j]; });
  for (const std::size_t j : order) {
    Integer allowed = *problem.box[j].upper - x[j];
    Integer wanted = merits[j] > 0 ? allowed : 0;
    for (const auto& [side, value] : sides.columns[j]) {
      if (value.sign() > 0) allowed = std::min(allowed, floor_divide(sides.slacks[side], value));
      if (value.sign() < 0) wanted = std::max(wanted, ceil_divide(sides.slacks[side], value));
    }
    const Integer step = std::min(allowed, wanted);
    if (step.sign() <= 0) continue;
    x[j] += step;
    for (const auto& [side, value] : sides.columns[j]) add_product(sides.slacks[side], -step, value);
  }
  return prepared.point_at(sparse(x));
}

}  // namespace paretio
