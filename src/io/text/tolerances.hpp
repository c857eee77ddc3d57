// Gurobi and CPLEX mean different things by an objective's AbsTol and RelTol, so a rank says whose they are.
#pragma once

#include <string>
#include <string_view>

#include "paretio/model.hpp"

namespace paretio {

/// Gives the tolerances to the solver that the file's comments point to, or else to `otherwise`.
void attribute_tolerances(std::string_view text, Rank::Solver otherwise, Model& model);

/// The line by which a file that we write keeps that solver. Empty where none is known.
std::string tolerance_comment(const Model& model, char comment_mark);

}  // namespace paretio
