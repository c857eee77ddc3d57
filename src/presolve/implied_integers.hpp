// Continuous variables that are whole in every efficient solution, such as the greatest of some counts.
//
// Let every row of a variable have only whole variables beside it, and let its coefficient divide all the
// row's numbers. Given the others, it then lies in an interval with whole ends. If some objective gains from
// moving it one way, and no criterion loses, each efficient solution has it at that end, and each feasible
// one is matched by one that has.
#pragma once

#include "model/scaling.hpp"

namespace paretio {

/// The row's only continuous variable, if its coefficient divides all the row's numbers. An equation then
/// makes that variable whole.
std::optional<std::size_t> tied_variable(const Row& row, const Problem& problem);

/// Whether the model has both kinds of variable, and all its continuous ones are such. Its first criteria are
/// so many objectives.
bool is_integer_when_efficient(const ScaledModel& scaled, std::size_t objectives);

}  // namespace paretio
