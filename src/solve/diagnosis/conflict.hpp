// Why a model is infeasible: few constraints and bounds that cannot hold together.
//
// A deletion filter (Chinneck and Dravnieks, 1991) drops limits for as long as the rest is proved infeasible.
// It tries large blocks first. It starts from the rows that a local search suspects. If those do not clash,
// it starts from the rows that propagation needs, or else from those that a linear program blames. Every step
// leaves a set that is proved infeasible, so it can end at any time.
#pragma once

#include "paretio/result.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Needs a model that is proved infeasible. At a limit, it returns the smallest conflict so far.
Conflict find_conflict(const Model& model, const Limits& limits);

}  // namespace paretio
