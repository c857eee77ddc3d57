// The relaxation of a zone where some variables are continuous. A tree solves one for each solution that it
// reports, so floating point proposes the basis, and the variables that the box fixes are left out.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "pareto/level.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A point of the relaxation in the zone, or nothing if there is none. It lies as deep in the zone as any.
/// Where exactly one level is strict, the point is instead best in that criterion, since ever smaller gains
/// would never end. Where no point is best, it is one with a fraction in an integer variable, or else this
/// throws NeedsBound with the limit.
std::optional<std::vector<Rational>> deepest_mixed_point(const Problem& problem, const Box& box,
                                                         const Corner& zone, SolveMonitor& monitor);

/// A point of the relaxation that meets the levels, none of them strictly, and is best in these criteria one
/// after another, as far as they have a best value. Nothing if there is none.
std::optional<std::vector<Rational>> lexicographic_point(const Problem& problem, const Box& box,
                                                         const Corner& zone,
                                                         std::span<const std::size_t> order,
                                                         SolveMonitor& monitor);

}  // namespace paretio
