// All solutions of efficient points: a search of the zones {z >= p} that cuts nothing away.
#pragma once

#include "methods/answer.hpp"
#include "methods/zones/venture.hpp"

namespace paretio {

/// Gives each point all its solutions; a limit makes the answer incomplete. No feasible solution may dominate
/// any of the points in the grounds' criteria.
void add_ties(const Venture& venture, Answer& answer);

}  // namespace paretio
