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
#include "search/settings.hpp"

namespace paretio {

class CutPool;
struct PresolvedProblem;

struct PreparedProblem {
  /// With a pool, its trees branch and cut. Without one they get stronger_rows(), unless it keeps its own.
  explicit PreparedProblem(const Problem& its_problem, const SearchSettings& its_settings = {},
                           CutPool* its_pool = nullptr, bool strengthens = true);

  /// Made at the first call, from any thread.
  const PresolvedProblem& presolved(bool keep_ties, SolveMonitor& monitor) const;
  /// The kind of search that has last taken the lead on any thread, if one has.
  std::optional<std::size_t> fastest() const {
    const int kind = shared_->fastest;
    return kind < 0 ? std::nullopt : std::optional(static_cast<std::size_t>(kind));
  }
  void note_fastest(std::size_t kind) const { shared_->fastest = static_cast<int>(kind); }
  const Tuning& tuning() const { return settings.tuning(); }

  /// The solution with its values, if it is feasible.
  std::optional<Point> point_at(SparseVector x) const;

  const Problem& problem;
  SearchSettings settings;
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
    std::atomic<int> fastest = -1;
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

struct TreeChoice {
  bool has_dense = false;
  bool has_sparse = false;  // Branch and cut.
  bool sparse_leads = false;
};
/// The trees in floating point that suit a problem whose tableau has so many cells, in a search or a proof.
TreeChoice choose_trees(const Problem& problem, std::size_t cells, bool needs_presolve,
                        const SearchSettings& settings);

/// One for each piece. The pieces must outlive them.
std::vector<PreparedProblem> prepare(std::span<const Problem> pieces, const SearchSettings& settings = {});

}  // namespace paretio
