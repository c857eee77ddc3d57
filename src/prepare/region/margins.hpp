// Skipping 0/0 where a denominator D has continuous variables.
//
// The solutions with D > 0 are then no closed set. We add the row D >= e, once it is proved that each
// solution in the strip 0 < D < e is matched, in every criterion, by one outside. One of three arguments does
// that: the strip is empty; scaling up some variables leads out of it at no loss; or one solution matches all
// of it.
#pragma once

#include "model/scaling.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Adds such rows to the problem. They keep `kept`, if that is a solution with no ratio at 0/0. With
/// `keep_ties` the strips must be empty. Throws ModelError where no argument holds, and NoMaximum.
void keep_away_from_undefined(const Model& model, ScaledModel& scaled, const SparseVector* kept,
                              bool keep_ties, SolveMonitor& monitor);

}  // namespace paretio
