// A guess at which constraints of a large infeasible model clash.
//
// A local search in doubles mends one violated constraint after another, and raises the weight of each that
// it finds violated (Morris, 1993). Most constraints soon stay satisfied. Of those that clash, one is always
// violated, so their weights keep growing.
#pragma once

#include <vector>

#include "paretio/model.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// The indices of the constraints that were ever violated, the most often violated first. Throws Stopped.
std::vector<std::size_t> suspect_constraints(const Model& model, SolveMonitor& monitor);

}  // namespace paretio
