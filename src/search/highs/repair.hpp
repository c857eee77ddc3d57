// From a solution in doubles to an exact one: the integers are rounded, and a linear program gives the other
// variables their values. Both functions take finite values, and return only what passes the exact test.
#pragma once

#include <optional>
#include <span>

#include "run/watch.hpp"
#include "search/ground.hpp"

namespace paretio {

/// The continuous variables go as deep into the zone as they can. An integer solution may miss it.
std::optional<Point> repair_in_zone(const Ground& ground, std::span<const double> x, const Corner& zone,
                                    Watch& watch);

/// They keep these levels, up to a small share of the tolerance, and then favour the criteria other than
/// `last`.
std::optional<Point> repair_above(const Ground& ground, std::span<const double> x,
                                  std::span<const double> levels, std::span<const double> tolerance,
                                  std::size_t last, Watch& watch);

}  // namespace paretio
