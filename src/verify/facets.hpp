// "Facets": under the claim `corners`, they enclose the mixtures of the points and the rays.
#pragma once

#include <vector>

#include "verify/points.hpp"

namespace paretio::checker {

/// An integer for each objective, and then one more.
using Vector = std::vector<mpz_class>;

/// Checks that each point and each ray is a corner, and returns the facets (w, b) by their numbers. The first
/// point must be no ray.
std::vector<Vector> facets_around(const std::vector<Point>& points, Budget& budget);

}  // namespace paretio::checker
