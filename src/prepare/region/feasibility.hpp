// Whether a problem has a solution at all, also where its region is open.
#pragma once

#include <optional>

#include "model/needs_bound.hpp"
#include "model/problem.hpp"
#include "pareto/level.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A feasible solution, or nothing if there is proved to be none. Ignores the criteria. Throws NeedsBound.
std::optional<SparseVector> find_solution(Problem problem, SolveMonitor& monitor);

/// The same within a zone, preferring solutions that lie deep in it.
std::optional<SparseVector> find_solution(Problem problem, const Corner& zone, SolveMonitor& monitor);

/// The box with each open end closed at `radius` from the centre, or from the nearest point to it.
Box closed_around(Box box, const SparseVector& centre, const Integer& radius);

}  // namespace paretio
