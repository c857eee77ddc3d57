// Finds the programs on which HiGHS may loop for ever.
//
// Its reduced cost fixing counts through the range of an integer variable in 32 bits. That includes the
// bounds that it derives from rows, and the continuous variables that its presolve finds to be whole.
#pragma once

#include "search/highs/mip_solver.hpp"

namespace paretio {

/// Whether a variable that is whole, or that the rows imply to be, has a range beyond 32 bits. HiGHS also
/// derives bounds from the criteria, whose limits are ignored here.
bool has_wide_integer(const MipModel& model, std::span<const MipRow> criteria);

}  // namespace paretio
