// Variables that no chain of rows ties to a criterion. Any one solution for them serves every point, but a
// tree would search for one again in each zone. So they are solved once, and fixed.
#pragma once

#include <vector>

#include "model/problem.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Those variables that stand in a row, in order. Empty where they are too few to matter or too many to solve
/// without a turn for another search, and unless the problem has only bounded integers.
std::vector<std::size_t> idle_block(const Problem& problem);

/// The problem with its idle block fixed, if a limited search finds a solution for that. It loses ties.
Problem with_idle_block_fixed(Problem problem, SolveMonitor& monitor);

}  // namespace paretio
