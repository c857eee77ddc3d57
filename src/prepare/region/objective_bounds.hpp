// Bounds from the objectives, as a cost gives one to stock.
//
// A few solutions leave a few zones, and whatever lies in none of them is no better than one of those
// solutions. A zone's rows often bound what the model's do not. Where a zone stays wide, a solution in it
// narrows it.
#pragma once

#include "model/problem.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Narrows wide variables, as far as a short search can. The first criteria are so many objectives. With
/// `keep_ties` it keeps every efficient solution, and else one for each point.
void bound_by_objectives(Problem& problem, std::size_t objectives, bool keep_ties, SolveMonitor& monitor);

}  // namespace paretio
