// Reductions of columns. They may drop a solution, but only for one that is as good in every criterion.
#pragma once

#include "presolve/reduction.hpp"

namespace paretio {

/// Bounds each variable that helps no criterion by the most that any row can ask of it: beyond that, a
/// step back is feasible and no worse. With `keep_ties` the step must be better in some criterion.
void cap_unhelpful_variables(Problem& problem, bool keep_ties);
/// The same as a reduction. A variable that no row asks for is fixed.
bool cap_columns(Reduction& reduction);

/// Joins variables whose columns are multiples of each other, in the rows and in the criteria.
bool merge_parallel_columns(Reduction& reduction);

/// Let x do as well as y in every row and every criterion, and let a row imply the upper bound of x. Then x
/// can take over all of y, which is fixed at its lower bound (Gamrath and others, 2015).
bool fix_dominated_columns(Reduction& reduction);

}  // namespace paretio
