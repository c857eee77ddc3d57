// A zone search on other machines.
//
// An errand is some neighbouring zones, the points that bound them, and a time. The worker searches as a
// whole run would, takes no new batch after that time, and returns its finds and what became of the zones.
// The finds cut all zones at home, and so narrow later errands. Running an errand twice does no harm.
#pragma once

#include <string>
#include <string_view>

#include "methods/zones/frontier.hpp"
#include "methods/zones/shortlist.hpp"
#include "methods/zones/venture.hpp"

namespace paretio {

/// Has the venture's cluster close the frontier's zones: for the best if there is a shortlist, or else for
/// the front.
void send_errands(const Venture& venture, Frontier& frontier, Shortlist* shortlist);

/// The worker's side. Throws Stopped where the watch does.
std::string run_errand(std::string_view problem, std::string_view errand, Watch& watch);

}  // namespace paretio
