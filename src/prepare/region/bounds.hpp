// Bounds that the rows imply. Each keeps every feasible solution, and returns false if there is none.
#pragma once

#include "model/problem.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Those of single rows, and of one sum of rows that the fast simplex proposes.
bool tighten_quickly(Problem& problem, SolveMonitor& monitor);

/// Also closes, with exact linear programs, every end of an integer variable that the relaxation bounds at
/// all.
bool tighten_fully(Problem& problem, SolveMonitor& monitor);

}  // namespace paretio
