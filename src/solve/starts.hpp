// The solutions that a user gives to begin from.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "solve/run.hpp"

namespace paretio {

/// The solutions of Options::start that lie in a piece, with the values of its criteria. One that is
/// infeasible gets a warning, and one that the pieces have left out as needless does not.
std::vector<FrontPoint> accept_starts(const Pieces& pieces, Run& run);

}  // namespace paretio
