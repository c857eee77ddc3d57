// Fewer and better points for an approximate front, with the same guarantee.
#pragma once

#include <vector>

#include "methods/zones/venture.hpp"
#include "pareto/archive.hpp"
#include "pareto/leeway.hpp"

namespace paretio {

/// Keeps points that match all the others within the amounts: for two criteria, as few as
/// can.
void thin_front(std::vector<FrontPoint>& points, const Amounts& amounts);

/// Takes points that match every feasible one within the amounts. Until the deadline on the watch, it
/// replaces them by efficient ones where that is cheap, and drops those without which a short search still
/// proves the same.
void thin_by_proofs(const Venture& venture, std::vector<FrontPoint>& points, const Amounts& amounts,
                    double deadline);

/// Adds a few points to many, and drops those of either kind that are then dominated.
void merge_points(std::vector<FrontPoint>& many, std::vector<FrontPoint> few);

}  // namespace paretio
