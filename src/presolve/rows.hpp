// Reductions of single rows and of pairs. Each keeps every solution, and returns whether it has changed
// anything.
#pragma once

#include "presolve/reduction.hpp"

namespace paretio {

/// Takes fixed variables out of the rows and the criteria, turns rows of one term into bounds, tightens
/// coefficients, and drops the rows that the box implies.
bool simplify_rows(Reduction& reduction);

/// Joins rows that are multiples of each other.
bool merge_parallel_rows(Reduction& reduction);

/// Marks a continuous variable as whole where an equation gives it as a sum of whole ones.
bool mark_implied_integers(Reduction& reduction);

}  // namespace paretio
