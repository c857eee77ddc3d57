// The efficiency test, repeated: with ratios, a solution that dominates another need not be efficient itself.
#pragma once

#include "search/searcher.hpp"

namespace paretio {

/// The zones of all points that dominate this one.
std::vector<Corner> zones_above(const Corner& point);

/// Replaces the point by one that dominates it. False if there is none. The point may leave out the last
/// criteria, which then do not count.
bool improve(Searcher& searcher, Point& point);

/// Improves the point until it is efficient. Where a limit stops that, it holds the last.
void make_efficient(Searcher& searcher, Point& point);

}  // namespace paretio
