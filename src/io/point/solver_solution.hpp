// The solution files of other solvers: SCIP, HiGHS, CBC, CPLEX, Gurobi and GLPK.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/point/point_fields.hpp"

namespace paretio {

/// The name and the value of each variable in the file; nothing where the text is in none of these formats.
/// Throws ModelError where it says that there is no solution, holds several, or is cut short.
std::optional<std::vector<Fields>> solver_fields(const Model& model, std::string_view text,
                                                 const std::string& source);

}  // namespace paretio
