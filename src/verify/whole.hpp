// "Whole variables": a variable counts as whole if it is so at every solution, or if rounding it keeps each
// solution feasible and makes none worse.
#pragma once

#include "verify/problem.hpp"
#include "verify/reader.hpp"

namespace paretio::checker {

/// Reads and checks the `whole` lines, and marks their variables in the problem.
void read_whole_variables(Reader& reader, Problem& problem);

}  // namespace paretio::checker
