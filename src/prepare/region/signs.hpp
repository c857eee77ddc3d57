// Makes every denominator positive, by splitting the feasible set where one takes both signs.
#pragma once

#include "model/scaling.hpp"
#include "paretio/model.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// The pieces hold the ratio rows as linear ones. There is none where the model is found to be infeasible.
/// Throws ModelError where a denominator is zero at a point that breaks no constraint.
Pieces split_by_sign(const Model& model, const ScaledModel& scaled, Problem problem, SolveMonitor& monitor);

}  // namespace paretio
