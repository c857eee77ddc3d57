// A problem with what all threads' searches of it share.
#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "lp/exact/corner_pool.hpp"
#include "lp/open_ends.hpp"
#include "lp/subproblem.hpp"
#include "model/evaluator.hpp"
#include "model/problem.hpp"
#include "pareto/level.hpp"
#include "pareto/presumed_bounds.hpp"

namespace paretio {

class CutPool;
struct PresolvedProblem;

struct PreparedProblem {
  /// With a pool, its trees branch and cut. Without one they get stronger_rows(), unless it keeps its own.
  explicit PreparedProblem(const Problem& its_problem, CutPool* its_pool = nullptr, bool strengthens = true);

  /// Made at the first call, from any thread.
  const PresolvedProblem& presolved(bool keep_ties, SolveMonitor& monitor) const;
  /// What the last measurement has shown, if there was one.
  std::optional<bool> prefers_sparse() const {
    const int preference = shared_->preference;
    return preference == 0 ? std::nullopt : std::optional(preference > 0);
  }
  void prefer_sparse(bool prefers) const { shared_->preference = prefers ? 1 : -1; }

  /// The solution with its values, if it is feasible.
  std::optional<Point> point_at(SparseVector x) const;

  const Problem& problem;
  Evaluator evaluator;
  std::shared_ptr<const Subproblem>
      subproblem;               // Null where no tree can search the problem in floating point.
  std::vector<double> floors;   // With a subproblem: a value that each criterion never falls below in it,
  std::vector<bool> has_steps;  // and whether its variables are all whole.
  std::optional<OpenEnds> open_ends;    // Where the subproblem has made up some bounds.
  std::unique_ptr<CornerPool> corners;  // Where all variables are continuous.
  std::unique_ptr<PresumedBounds> presumed = std::make_unique<PresumedBounds>();
  bool has_cliques = false;  // Whether the subproblem's rows are mostly those of a conflict graph.
  CutPool* pool;
  std::vector<std::vector<Rational>> known_solutions;  // For tests.

 private:
  struct Shared {
    std::atomic<int> preference = 0;
    std::mutex mutex;
    std::array<std::shared_ptr<const PresolvedProblem>, 2> presolved;  // Without ties, and with them.
  };
  std::unique_ptr<Shared> shared_ = std::make_unique<Shared>();
};

/// Rows with the same solutions and a tighter relaxation, if there are such.
std::optional<std::vector<Row>> stronger_rows(const Problem& problem);

/// Whether it has so few rows, or so many of their entries filled, that nodes and sweeps cost next to
/// nothing.
bool is_dense(const Problem& problem);
/// Whether every row says that some variables add up to 1, and a sweep has a bit for each.
bool is_partitioning(const Problem& problem);
/// Whether, besides, a variable is in about two rows. Presolve and cuts then find nothing.
bool is_assignment(const Problem& problem);

/// One for each piece. The pieces must outlive them.
std::vector<PreparedProblem> prepare(std::span<const Problem> pieces);

}  // namespace paretio
