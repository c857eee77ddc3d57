#include "lp/exact/exact_zone.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/exact/exact_simplex.hpp"
#include "lp/exact/mixed_zone.hpp"
#include "lp/exact/optimizer.hpp"
#include "presolve/divisibility.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostCellsOfAnExactTableau = 20'000;

/// The last variable is the depth.
std::optional<std::vector<Rational>> deepest_by_basis(Box box, std::vector<Row> rows, SolveMonitor& monitor) {
  const std::size_t depth = box.size() - 1;
  const Program program(std::move(box), std::move(rows), {Form{{{depth, 1}}}});
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible({1})) return std::nullopt;
  if (!optimizer.maximize({1}).is_point()) optimizer.maximize({0});
  const Generator deepest = optimizer.solution().point();
  std::vector<Rational> point(depth);
  for (const auto& [j, value] : deepest.x) {
    if (j < depth) point[j] = {value, deepest.t};
  }
  return point;
}

}  // namespace

std::optional<std::vector<Rational>> deepest_point(const Problem& problem, Box box, const Corner& zone,
                                                   SolveMonitor& monitor, bool is_sparse) {
  if (problem.is_mixed()) return deepest_mixed_point(problem, box, zone, monitor);
  std::vector<Row> rows = rows_with_zone(problem, zone);
  for (Row& row : rows) row = rounded_for(row, box);
  if (!equalities_may_hold(rows, box.size(), monitor)) return std::nullopt;
  const std::size_t depth = box.size();
  box.push_back({.lower = 0});
  for (Row& row : std::span(rows).subspan(problem.rows.size())) {
    Integer largest = 0;
    for (const Entry& term : row.terms) largest = std::max(largest, abs(term.value));
    if (largest.sign() != 0) row.terms.push_back({depth, -largest});
  }
  if (rows.size() * box.size() > kMostCellsOfAnExactTableau || is_sparse)
    return deepest_by_basis(std::move(box), std::move(rows), monitor);
  ExactSimplex simplex(rows, std::move(box), monitor);
  if (!simplex.make_feasible()) return std::nullopt;
  simplex.maximize({{depth, 1}});  // Where the depth has no end, the point reached is as good as any.
  std::vector<Rational> point = simplex.point();
  point.pop_back();
  return point;
}

std::optional<std::size_t> most_fractional(const std::vector<Rational>& point,
                                           const std::vector<bool>& continuous) {
  std::optional<std::size_t> chosen;
  double farthest = -1;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point[j].is_integer() || (!continuous.empty() && continuous[j])) continue;
    const Integer& denominator = point[j].denominator();
    const double fraction = nearest_double(point[j].numerator() - floor(point[j]) * denominator, denominator);
    if (const double distance = std::min(fraction, 1 - fraction); distance > farthest) {
      farthest = distance;
      chosen = j;
    }
  }
  return chosen;
}

SparseVector rounded_down(const std::vector<Rational>& point) {
  SparseVector x;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (Integer whole = floor(point[j]); whole.sign() != 0) x.push_back({j, std::move(whole)});
  }
  return x;
}

}  // namespace paretio
