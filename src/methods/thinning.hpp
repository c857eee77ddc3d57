// Fewer and better points for an approximate front, with the same guarantee.
#pragma once

#include <vector>

#include "pareto/archive.hpp"
#include "pareto/zone_shift.hpp"
#include "search/solve_context.hpp"

namespace paretio {

/// Keeps points that match all the others within the amounts. For two criteria, they are the fewest possible.
void thin_front(std::vector<FrontPoint>& points, const Amounts& amounts);

/// Takes points that match every feasible one within the amounts. Until the work on the monitor reaches the
/// deadline, it replaces them by efficient ones where that is cheap, and drops those without which a short
/// search still proves the same.
void thin_by_proofs(const SolveContext& context, std::vector<FrontPoint>& points, const Amounts& amounts,
                    double deadline);

/// Adds a few points to many, and drops those of either kind that are then dominated.
void merge_points(std::vector<FrontPoint>& many, std::vector<FrontPoint> few);

}  // namespace paretio
