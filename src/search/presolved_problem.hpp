// What branch and cut needs of a problem. It is made once, and serves all zones and all threads.
#pragma once

#include <optional>

#include "cuts/cut_pool.hpp"
#include "presolve/presolve.hpp"
#include "search/prepared_problem.hpp"

namespace paretio {

struct PresolvedProblem {
  PresolvedProblem(const Problem& given, bool keep_ties, const SearchSettings& settings,
                   SolveMonitor& monitor);

  Presolved presolved;
  // Both are empty where presolve has shown that there is no solution.
  std::optional<CutPool> pool;
  std::optional<PreparedProblem> prepared;
};

}  // namespace paretio
