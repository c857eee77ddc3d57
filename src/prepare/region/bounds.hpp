// Bounds that the rows imply. Tightening keeps every feasible solution, and returns false if there is none.
#pragma once

#include "lp/program.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A point of the relaxation at which the form is greatest, or a direction in which it rises without end.
/// Nothing where the relaxation is empty.
std::optional<Generator> relaxed_maximum(const Problem& problem, Form form, SolveMonitor& monitor);

/// Finds the bounds of single rows, and of one sum of rows that the fast simplex proposes.
bool tighten_quickly(Problem& problem, SolveMonitor& monitor);

/// Also closes, with exact linear programs, every end of an integer variable that the relaxation bounds at
/// all.
bool tighten_fully(Problem& problem, SolveMonitor& monitor);

}  // namespace paretio
