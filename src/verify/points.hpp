// "Points": each is that of a solution, or of a direction in which solutions go on.
#pragma once

#include <vector>

#include "verify/problem.hpp"
#include "verify/reader.hpp"

namespace paretio::checker {

struct Point {
  std::vector<mpq_class> values;  // N / D plus the tolerance over |factor|, or sign * N along a ray.
  bool is_ray = false;
};

/// Reads and checks the `point` lines. Corners need a convex model, and only they may have rays.
std::vector<Point> read_points(Reader& reader, const Problem& problem,
                               const std::vector<mpq_class>& tolerances, bool are_corners, Budget& budget);

}  // namespace paretio::checker
