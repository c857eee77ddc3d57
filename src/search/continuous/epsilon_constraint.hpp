// The best value of one criterion where the others keep their levels, over a continuous region with one
// denominator D.
//
// Let v be the greatest N_i / D subject to N_j - u_j D >= 0. The duals y_j >= 0 of those rows show that
// N_i - v D + sum_j y_j (N_j - u_j D) <= 0 on the whole region. So the half-space with these weights through
// (v, u) holds the front. It mostly proves the point efficient, which would else take a program for each
// criterion.
#pragma once

#include <optional>

#include "lp/exact/corner_pool.hpp"

namespace paretio {

/// Adds the half-space to the pool. The zone's level in the criterion is ignored, and the others are not
/// taken as strict. Nothing where no point is best, or none meets the levels. The simplex starts from `near`.
std::optional<SparseVector> best_at_levels(const Problem& problem, const Corner& zone, std::size_t criterion,
                                           const CornerPool::Member& near, CornerPool& pool,
                                           SolveMonitor& monitor);

}  // namespace paretio
