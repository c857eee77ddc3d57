// What the user's tolerance means for a model.
#pragma once

#include <vector>

#include "model/scaling.hpp"
#include "paretio/options.hpp"
#include "pareto/archive.hpp"
#include "search/solve_context.hpp"

namespace paretio {

/// One entry for each objective, or none where the front is to be exact. Throws ModelError.
std::vector<Tolerance> tolerance_for(const Model& model, const std::vector<Tolerance>& asked,
                                     bool has_continuum);

/// A tolerance in the solver's units.
struct Target {
  Amounts amounts;
  bool is_proved = true;  // False where the spans that its shares are taken of rest on HiGHS.
};

/// The points that snapshot_of() has saved.
std::vector<FrontPoint> saved_points(const Snapshot& saved, const Problem& problem);

/// Where this needs the payoff table, it goes on from the rows given, if any, and leaves its own there, also
/// when it is stopped.
Target target_of(const std::vector<Tolerance>& tolerance, const std::vector<Unit>& units,
                 const SolveContext& context, SearchMode mode, std::vector<FrontPoint>& rows);

/// The same where the whole front is known, which holds the table.
Target target_of(const std::vector<Tolerance>& tolerance, const std::vector<Unit>& units,
                 const SolveContext& context, const std::vector<FrontPoint>& front);

}  // namespace paretio
