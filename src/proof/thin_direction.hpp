// Splits that end on wide and open regions, where branches on single variables never would (Lenstra, 1983).
//
// A region without a whole point is thin in some whole direction. Differences of the region's points give a
// norm that measures its width from below, and lattice reduction (Lenstra, Lenstra and Lovász, 1982) finds a
// direction that is short in it. Two linear programs then confirm that, or give one more difference.
#pragma once

#include <optional>

#include "model/problem.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A form of whole variables that is above 0 in one part of the relaxation, and below 1 in another. Needs a
/// relaxation with a point. Nothing where it finds none, or too many variables are free.
std::optional<Form> thin_direction(const Problem& problem, SolveMonitor& monitor);

}  // namespace paretio
