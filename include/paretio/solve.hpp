// The questions. Each throws ModelError on bad input; infeasibility and limits are results.
#pragma once

#include "paretio/model.hpp"
#include "paretio/options.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// One efficient solution for each point of the Pareto front, or every one with Options::all.
Result front(const Model& model, const Options& options = {});

}  // namespace paretio
