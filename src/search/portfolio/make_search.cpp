// The one list of searches, and which of them suits a problem.
#include "lp/dense/tableau.hpp"
#include "search/continuous/mixture_search.hpp"
#include "search/exact/exact_tree.hpp"
#include "search/idle_block.hpp"
#include "search/node_saver.hpp"
#include "search/portfolio/presolved_search.hpp"
#include "search/portfolio/shared_search.hpp"
#include "search/portfolio/tree_choice.hpp"
#include "search/seams.hpp"
#include "search/searcher.hpp"
#include "search/tree/tree.hpp"

namespace paretio {
namespace {

// In cells of a dense tableau: from the first on, branch and cut starts, and from the second it has no rival.
constexpr std::size_t kCellsForSparseFirst = 300'000;
constexpr std::size_t kCellsForSparseOnly = 1'500'000;

std::unique_ptr<Search> make_tree(const PreparedProblem& prepared, SolveMonitor& monitor, SearchMode mode,
                                  std::size_t stack_bytes) {
  using Trees = SolveMonitor::Trees;
  const auto dense = [&] {
    return std::make_unique<Tree>(prepared, std::make_unique<DenseSimplex>(monitor), monitor, stack_bytes);
  };
  const auto sparse = [&] {
    return std::make_unique<PresolvedSearch>(prepared, monitor, mode.keeps_ties, stack_bytes);
  };
  if (monitor.trees == Trees::sparse) return sparse();
  const bool is_hurried = search_seams().takes_short_turns;
  // Only branch and cut has the presolve that fixes such a block.
  const bool has_idle_block = !mode.keeps_ties && !idle_block(prepared.problem).empty();
  if ((is_dense(prepared.problem) || is_assignment(prepared.problem)) && !is_hurried && !has_idle_block)
    return dense();
  const std::size_t cells = prepared.subproblem->rows() * prepared.subproblem->width();
  // The open nodes in a checkpoint are those of one problem: the given one, or the presolved one.
  const bool resumes_dense = has_saved_nodes(prepared.problem, monitor);
  if (cells > kCellsForSparseOnly && !resumes_dense) return sparse();
  const bool sparse_leads =
      !resumes_dense && prepared.prefers_sparse().value_or(cells > kCellsForSparseFirst || has_idle_block);
  if (monitor.trees == Trees::by_measure) {
    stack_bytes = stack_bytes / 3 * 2;  // Each of the two keeps its memory.
    return std::make_unique<TreeChoice>(dense(), sparse(), prepared, monitor, sparse_leads);
  }
  if (sparse_leads) return sparse();
  return dense();
}

std::unique_ptr<Search> make_own_search(const PreparedProblem& prepared, SolveMonitor& monitor,
                                        SearchMode mode, std::size_t stack_bytes) {
  if (prepared.subproblem) return make_tree(prepared, monitor, mode, stack_bytes);
  // Presolve may shorten numbers that doubles cannot hold.
  if (monitor.trees == SolveMonitor::Trees::sparse && !prepared.corners && !open_integer(prepared.problem))
    return std::make_unique<PresolvedSearch>(prepared, monitor, mode.keeps_ties, stack_bytes);
  auto exact = std::make_unique<ExactTree>(prepared, monitor);
  if (!prepared.corners) return exact;
  return std::make_unique<MixtureSearch>(prepared, monitor, std::move(exact));
}

}  // namespace

std::unique_ptr<Search> make_search(const PreparedProblem& prepared, SolveMonitor& monitor, SearchMode mode,
                                    std::size_t stack_bytes) {
  const auto& seam = search_seams().make_own_search;
  std::unique_ptr<Search> own = seam ? seam(prepared, monitor) : nullptr;
  if (!own) own = make_own_search(prepared, monitor, mode, stack_bytes);
  // A continuous problem has only linear programs, which we solve as fast.
  const bool with_highs = mode.highs == SearchMode::Highs::leads ||
                          (mode.highs == SearchMode::Highs::shares && !prepared.corners);
  if (!with_highs) return own;
  return std::make_unique<SharedSearch>(std::move(own), prepared, monitor, mode);
}

}  // namespace paretio
