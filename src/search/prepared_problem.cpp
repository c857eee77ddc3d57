#include "search/prepared_problem.hpp"

#include "cuts/cliques.hpp"
#include "cuts/flow_covers.hpp"
#include "cuts/switched_flows.hpp"
#include "search/presolved_problem.hpp"
#include "simd/sweep_kernels.hpp"

namespace paretio {

std::optional<std::vector<Row>> stronger_rows(const Problem& problem) {
  std::optional<std::vector<Row>> stronger =
      problem.is_mixed() ? with_switched_flows(problem) : with_cliques(problem);
  for (Row& cover : flow_covers(problem)) {
    if (!stronger) stronger = problem.rows;
    stronger->push_back(std::move(cover));
  }
  return stronger;
}

PreparedProblem::PreparedProblem(const Problem& its_problem, const SearchSettings& its_settings,
                                 CutPool* its_pool, bool strengthens)
    : problem(its_problem), settings(its_settings), evaluator(problem), pool(its_pool) {
  if (problem.is_continuous()) {
    corners = std::make_unique<CornerPool>(problem);
    return;
  }
  std::optional<Problem> trial;
  if (OpenEnds::are_needed(problem)) {
    trial = problem;
    trial->box = open_ends.emplace(problem, pool != nullptr).trial_box();
  }
  const Problem& closed = trial ? *trial : problem;
  if (!Subproblem::can_hold(closed)) return;
  const std::optional<std::vector<Row>> stronger =
      pool || !strengthens || !tuning().stronger_rows ? std::nullopt : stronger_rows(problem);
  has_cliques = stronger && !problem.is_mixed() && mostly_packs(problem);
  auto made = std::make_shared<Subproblem>(closed, stronger ? *stronger : problem.rows);
  if (open_ends) made->mark_open_lines(open_ends->marks());
  subproblem = std::move(made);
  for (const Criterion& criterion : problem.criteria) {
    // A criterion that rests on its floor would leave a zone no depth, and a mixed tree to exact solves.
    const Rational least = range_of(criterion, closed.box).least;
    floors.push_back((problem.is_mixed() ? least - 1 : least).to_double());
    has_steps.push_back(problem.is_whole(criterion));
  }
}

const PresolvedProblem& PreparedProblem::presolved(bool keep_ties, SolveMonitor& monitor) const {
  const std::scoped_lock lock(shared_->mutex);
  std::shared_ptr<const PresolvedProblem>& made = shared_->presolved[keep_ties ? 1 : 0];
  if (!made) made = std::make_shared<PresolvedProblem>(problem, keep_ties, settings, monitor);
  return *made;
}

std::optional<Point> PreparedProblem::point_at(SparseVector x) const {
  std::optional<std::vector<Rational>> values = evaluator.values_at(x);
  if (!values) return std::nullopt;
  return Point{corner_at(std::move(*values)), std::move(x)};
}

bool is_dense(const Problem& problem) {
  constexpr std::size_t kFewRows = 25;
  const std::size_t cells = (problem.rows.size() + problem.criteria.size()) * problem.box.size();
  return problem.rows.size() <= kFewRows || 5 * count_entries(problem) > cells;
}

bool is_partitioning(const Problem& problem) {
  const auto is_unit = [](const Row& row) {
    return row.range.lower == 1 && row.range.upper == 1 &&
           std::ranges::all_of(row.terms, [](const Entry& term) { return term.value == 1; });
  };
  return !problem.is_mixed() && !problem.rows.empty() && problem.rows.size() <= simd::RowSet::kSize &&
         std::ranges::all_of(problem.rows, is_unit);
}

bool is_assignment(const Problem& problem) {
  std::size_t entries = 0;
  for (const Row& row : problem.rows) entries += row.terms.size();
  return entries <= 2 * problem.box.size() && is_partitioning(problem);
}

TreeChoice choose_trees(const Problem& problem, std::size_t cells, bool needs_presolve,
                        const SearchSettings& settings) {
  const Tuning& tuning = settings.tuning();
  if (settings.trees == Trees::sparse) return {.has_sparse = true, .sparse_leads = true};
  if (tuning.dense_tree_alone && !needs_presolve && (is_dense(problem) || is_assignment(problem)))
    return {.has_dense = true};
  const bool has_dense = cells <= tuning.sparse_only_cells && !problem.is_continuous();
  return {.has_dense = has_dense,
          .has_sparse = true,
          .sparse_leads = !has_dense || needs_presolve || cells > tuning.sparse_first_cells};
}

std::vector<PreparedProblem> prepare(std::span<const Problem> pieces, const SearchSettings& settings) {
  std::vector<PreparedProblem> prepared;
  prepared.reserve(pieces.size());
  for (const Problem& piece : pieces) prepared.emplace_back(piece, settings);
  return prepared;
}

}  // namespace paretio
