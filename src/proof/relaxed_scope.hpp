// A scope as a simplex in doubles sees it, with the cuts that a tree has found for it.
//
// A cut is derived only once a step uses it. A mixed-integer rounding is a split on a whole form, with one
// sum on each side. A clique, or a row from probing, follows from branches on its binary variables.
#pragma once

#include <optional>
#include <vector>

#include "cuts/cut_pool.hpp"
#include "presolve/probing.hpp"
#include "proof/scope.hpp"
#include "search/prepared_problem.hpp"

namespace paretio {

/// Safe to use from several threads.
class RelaxedScope {
 public:
  /// Takes these rows of the scope. It has a pool of cuts unless `implications` is null.
  RelaxedScope(const ProofScope& scope, const std::vector<std::size_t>& rows,
               const std::vector<Implication>* implications, std::vector<double> its_tolerance);

  /// Takes the id of a row in the subproblem.
  bool is_cut(RowId id) const { return id >= names_.size(); }
  RowName name_of(RowId id, bool is_upper) const {
    return is_cut(id) ? first_cut_name_ + 2 * (id - names_.size()) + 1 : names_[id] + (is_upper ? 1 : 0);
  }
  /// Adds a cut to a scope in which it has been derived.
  void assume_cut(ProofScope& scope, RowId id, const PoolRow& cut) const;
  /// Derives the marked cuts, and those that they need. Leaves the scope as it was.
  void derive_cuts(std::vector<bool> is_used, ProofScope& scope, ProofText& steps,
                   SolveMonitor& monitor) const;

  /// Integer variables without bounds count as continuous in it.
  Problem problem;
  std::optional<CutPool> pool;
  std::optional<PreparedProblem> prepared;  // Its subproblem is null where doubles cannot hold the problem.
  std::optional<OpenEnds> open_ends;
  std::vector<double> floors;     // For the objectives in which a zone asks nothing.
  std::vector<double> tolerance;  // The simplex measures depths in these amounts.

 private:
  void derive_rounding(RowId id, std::span<const PoolRow* const> rows, RowName spare, ProofText& steps) const;

  std::vector<RowName> names_;
  RowName first_cut_name_;
};

}  // namespace paretio
