// The front by zones (after Klamroth, Lacour and Vanderpooten, 2015).
//
// The points found so far leave open a union of zones {z > u}. With u_i = p / q and integer data,
// N_i(x) / D_i(x) > u_i says exactly q N_i(x) - p D_i(x) >= 1, so each zone is an integer program. A solution
// in it is a new point, which cuts the zones; the front is complete when every zone is proved empty. Threads
// take batches of neighbouring zones, and search each batch with one tree.
#pragma once

#include "methods/answer.hpp"
#include "model/problem.hpp"
#include "run/watch.hpp"

namespace paretio {

/// Needs at least one piece, and finite boxes. With `all`, each point gets all its solutions.
Answer front_by_zones(const Pieces& pieces, bool all, Watch& watch);

}  // namespace paretio
