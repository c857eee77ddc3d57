// Eliminates a variable by one of its equations, which becomes a row that enforces the variable's bounds.
// That is done where the equation has two terms, where the variable stands in no other row, or where the box
// implies the new row. The solutions correspond one to one.
#pragma once

#include "presolve/reduction.hpp"

namespace paretio {

bool substitute_variables(Reduction& reduction);

}  // namespace paretio
