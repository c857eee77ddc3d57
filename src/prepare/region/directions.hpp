// Bounds from directions that gain nothing, such as raising both halves of a split variable.
//
// Let a step r keep whole variables whole, and let no criterion gain by it. A solution can then take a step
// back at no loss, unless it is within one step of a side that r moves away from. So it is enough to look
// near those sides. Each of them leaves the relaxation fewer directions, until it has a greatest value of the
// variable. The steps back come to an end, since each lowers the variable.
#pragma once

#include "model/problem.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Narrows wide variables, as far as a limited number of linear programs can. The first criteria are so many
/// objectives. It keeps the solutions that enclose() promises. False where there is none.
bool bound_by_directions(Problem& problem, std::size_t objectives, bool all, SolveMonitor& monitor);

/// The directions in which the relaxation has no end. Scaled to integers, they lead from any solution to
/// others.
Problem recession_cone(Problem problem);

}  // namespace paretio
