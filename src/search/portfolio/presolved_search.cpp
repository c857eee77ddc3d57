#include "search/portfolio/presolved_search.hpp"

#include <stdexcept>

#include "lp/sparse/dual_simplex.hpp"
#include "search/exact/exact_tree.hpp"
#include "search/tree/tree.hpp"

namespace paretio {

void PresolvedSearch::begin(Batch& batch, const Listener& listener) {
  const PresolvedProblem& smaller = prepared_.presolved(keeps_ties_, monitor_);
  if (!smaller.prepared) return;
  if (!inner_ && smaller.prepared->subproblem) {
    inner_ = std::make_unique<Tree>(*smaller.prepared,
                                    std::make_unique<SparseSimplex>(smaller.presolved.problem, monitor_),
                                    monitor_, stack_bytes_);
  } else if (!inner_) {
    inner_ = std::make_unique<ExactTree>(*smaller.prepared, monitor_);
  }
  restoring_ = listener;
  restoring_.found = [&](const Point& point, Batch& its_batch) {
    const std::optional<Point> given = prepared_.point_at(smaller.presolved.restore(point.x));
    if (!given || given->levels != point.levels)
      throw std::logic_error("presolve has no way back for a solution");
    listener.found(*given, its_batch);
  };
  inner_->begin(batch, restoring_);
}

void PresolvedSearch::end() {
  if (inner_) inner_->end();
}

void PresolvedSearch::skip(std::span<const ZoneId> zones) {
  if (inner_) inner_->skip(zones);
}

}  // namespace paretio
