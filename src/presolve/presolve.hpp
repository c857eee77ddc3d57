// From a problem to a smaller one with the same criteria, and back. All of it is exact.
//
// Each solution of the smaller problem leads back to one with the same values. Each solution of the given one
// is matched by one that is as good in every criterion, so a zone is empty in both or in neither.
#pragma once

#include <vector>

#include "presolve/reduction.hpp"

namespace paretio {

class Presolved {
 public:
  /// How often probing runs at most. The other reductions run before each time.
  static constexpr int kProbings = 3;

  /// Needs bounds on all whole variables. With `keep_ties` the solutions correspond one to one. Throws
  /// std::logic_error where a reduction loses one of the known solutions.
  Presolved(const Problem& given, bool keep_ties, SolveMonitor& monitor, std::vector<Values> known = {},
            int most_probings = kProbings);

  /// The given problem's solution for one of the smaller problem.
  SparseVector restore(const SparseVector& x) const;

  bool is_infeasible = false;
  /// Has at least one whole variable, which may be fixed.
  Problem problem;
  std::vector<Implication> implications;
  std::vector<Values> known_solutions;

 private:
  void compact(Reduction& reduction);

  std::vector<std::size_t> variables_;  // The given problem's, for each of ours.
  Values fixed_values_;
  std::vector<Elimination> eliminations_;
};

/// Whether the values are a solution.
bool is_solution(const Problem& problem, const Values& x);
bool keeps(const Row& row, const Values& x);

}  // namespace paretio
