// A zone as exact rows, and its relaxation.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "pareto/level.hpp"
#include "run/watch.hpp"

namespace paretio {

/// The problem's rows, and one for each level of the zone: q N - p D >= 1 above p / q, and >= 0 from it.
/// A criterion with continuous variables has no step of 1, and gets the second row for both.
std::vector<Row> rows_with_zone(const Problem& problem, const Corner& zone);

/// A point of the relaxation that lies as deep in the zone as any, or nothing where the zone is proved
/// to hold no solution. With continuous variables, see mixed_zone.hpp.
std::optional<std::vector<Rational>> deepest_point(const Problem& problem, Box box, const Corner& zone,
                                                   Watch& watch);

/// The variable that is farthest from an integer, if any is none. The continuous ones do not count.
std::optional<std::size_t> most_fractional(const std::vector<Rational>& point,
                                           const std::vector<bool>& continuous = {});

SparseVector rounded_down(const std::vector<Rational>& point);

}  // namespace paretio
