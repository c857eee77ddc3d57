// The relaxation of a zone, solved exactly.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "pareto/zone_rows.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A point of the relaxation that lies as deep in the zone as any, or nothing where the zone is proved
/// to hold no solution. With continuous variables, see mixed_zone.hpp. A small problem gets a dense tableau,
/// unless `is_sparse`.
std::optional<std::vector<Rational>> deepest_point(const Problem& problem, Box box, const Corner& zone,
                                                   SolveMonitor& monitor, bool is_sparse = false);

/// The variable that is farthest from an integer, if any is none. The continuous ones do not count.
std::optional<std::size_t> most_fractional(const std::vector<Rational>& point,
                                           const std::vector<bool>& continuous = {});

SparseVector rounded_down(const std::vector<Rational>& point);

}  // namespace paretio
