#include "lp/exact_zone.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/exact_simplex.hpp"

namespace paretio {

std::vector<Row> rows_with_zone(const Problem& problem, const Corner& zone) {
  std::vector<Row> rows = problem.rows;
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (zone[i].is_anything()) continue;
    rows.push_back(
        make_row(excess(problem.criteria[i], zone[i].value()), {.lower = zone[i].is_strict() ? 1 : 0}));
  }
  return rows;
}

std::optional<std::vector<Rational>> deepest_point(const Problem& problem, Box box, const Corner& zone,
                                                   Watch& watch) {
  std::vector<Row> rows = rows_with_zone(problem, zone);
  const std::size_t depth = box.size();
  box.push_back({.lower = 0});
  for (Row& row : std::span(rows).subspan(problem.rows.size())) {
    Integer largest = 0;
    for (const Entry& term : row.terms) largest = std::max(largest, abs(term.value));
    if (largest.sign() != 0) row.terms.push_back({depth, -largest});
  }
  ExactSimplex simplex(rows, std::move(box), watch);
  if (!simplex.make_feasible()) return std::nullopt;
  simplex.maximize({{depth, 1}});  // Where the depth has no end, the point reached is as good as any.
  std::vector<Rational> point = simplex.point();
  point.pop_back();
  return point;
}

std::optional<std::size_t> most_fractional(const std::vector<Rational>& point) {
  std::optional<std::size_t> chosen;
  Rational farthest = 0;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point[j].is_integer()) continue;
    const Rational distance = std::min(point[j] - floor(point[j]), ceil(point[j]) - point[j]);
    if (distance > farthest) {
      farthest = distance;
      chosen = j;
    }
  }
  return chosen;
}

SparseVector integer_point(const std::vector<Rational>& point) {
  SparseVector x;
  for (std::size_t j = 0; j < point.size(); ++j) {
    if (point[j].sign() != 0) x.push_back({j, point[j].numerator()});
  }
  return x;
}

}  // namespace paretio
