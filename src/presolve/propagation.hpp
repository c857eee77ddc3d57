// Bounds that follow from single rows, in exact arithmetic.
#pragma once

#include <span>

#include "model/problem.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Narrows the box, keeping every point that satisfies the rows and is whole where the problem's solutions
/// are. False where that proves it empty.
bool propagate(const Problem& problem, std::span<const Row> rows, Box& box, SolveMonitor& monitor);
inline bool propagate(Problem& problem, SolveMonitor& monitor) {
  return propagate(problem, problem.rows, problem.box, monitor);
}

/// Whether bounds alone show, in time proportional to its size, that the relaxation is empty. Unlike
/// propagate(), it keeps fractions, and follows a chain of rows in whatever order they stand.
bool is_refuted_by_bounds(const Problem& problem, SolveMonitor& monitor);

/// Bounds each variable that helps no criterion by the most that any row can ask of it: beyond that, a
/// step back is feasible and no worse. With `keep_ties` the step must be better in some criterion.
void cap_unhelpful_variables(Problem& problem, bool keep_ties);

}  // namespace paretio
