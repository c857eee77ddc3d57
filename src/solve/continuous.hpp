// The questions, for models whose variables are all continuous.
#pragma once

#include <vector>

#include "solve/run.hpp"

namespace paretio {

Result continuous_front(Run& run);
Result continuous_best(Run& run);
Result continuous_ranges(Run& run);
/// Takes a feasible value for every variable.
Result continuous_check(Run& run, const std::vector<Rational>& values);

}  // namespace paretio
