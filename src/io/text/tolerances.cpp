// Gurobi and CPLEX mean different things by an objective's AbsTol and RelTol, so a rank says whose they are.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/text/model_formats.hpp"

namespace paretio {
namespace {

// A comment that states the solver outranks those with which the solvers mark their files.
constexpr auto kSolverComments = std::to_array<std::pair<std::string_view, Rank::Solver>>({
    {"Tolerances as in Gurobi", Rank::Solver::gurobi},
    {"Tolerances as in CPLEX", Rank::Solver::cplex},
    {"LP format - for model browsing", Rank::Solver::gurobi},
    {"Note: variable lower bounds are 0", Rank::Solver::gurobi},
    {"ENCODING=", Rank::Solver::cplex},
});

}  // namespace

void attribute_tolerances(std::string_view text, Rank::Solver otherwise, Model& model) {
  if (model.ranks.empty()) return;
  const auto* found = std::ranges::find_if(
      kSolverComments, [&](const auto& each) { return text.find(each.first) != std::string_view::npos; });
  const Rank::Solver solver = found == kSolverComments.end() ? otherwise : found->second;
  for (Rank& rank : model.ranks) {
    if (rank.absolute_tolerance != 0 || rank.relative_tolerance != 0) rank.solver = solver;
  }
}

std::string tolerance_comment(const Model& model, char comment_mark) {
  for (const Rank& rank : model.ranks) {
    for (const auto& [comment, solver] : kSolverComments) {
      if (solver == rank.solver) return fmt::format("{} {}\n", comment_mark, comment);
    }
  }
  return "";
}

}  // namespace paretio
