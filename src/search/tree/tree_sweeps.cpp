// Where a tree lists solutions in place of branching.
#include <algorithm>

#include "search/tree/tree.hpp"

namespace paretio {
namespace {

// Tight rows take this share of their freedom from the basic columns.
constexpr double kBoundShare = 0.8;
// With more rows than this, they prune best once the cheap columns have moved. With few, the budget does.
constexpr std::size_t kFewRows = 4;

}  // namespace

double Tree::free_basics(const Node& node) {
  node.tableau.basic_columns(basics_);
  const simd::BoxView box = node.tableau.box();
  const auto is_free = [&](const Tableau::Basic& basic) {
    return box.lower[basic.column] < box.upper[basic.column];
  };
  return static_cast<double>(std::ranges::count_if(basics_, is_free));
}

bool Tree::run_sweep(const Node& node, double allowance) {
  const bool is_done =
      sweep_.run({goals_, node.zones}, static_cast<std::size_t>(allowance), ground_.frame->rows() > kFewRows);
  workspace_.pacer.spend(4 * sweep_.work());
  return is_done;
}

bool Tree::sweep(Node& node) {
  if (ground_.problem.is_mixed() || (node.has_branched && node.sweep_pause-- > 0)) return false;
  const double appraisal =
      sweep_.appraise(*node.frame, node.tableau.box(), bound_) - kBoundShare * free_basics(node);
  node.sweep_pause = policy_.pause(appraisal);
  if (!policy_.favours(appraisal, depth_)) return false;
  const bool is_done = run_sweep(node, policy_.allowance());
  policy_.note_sweep(appraisal, static_cast<double>(sweep_.work()), is_done);
  if (is_done) report_finalists(node);
  return is_done;
}

bool Tree::skim(Node& node) {
  if (ground_.problem.is_mixed()) return false;
  if (!sweep_.focus(policy_.skim_limit() + free_basics(node))) {
    policy_.note_skim(0, true);
    return false;
  }
  const bool is_done = run_sweep(node, policy_.skim_allowance());
  policy_.note_skim(static_cast<double>(sweep_.work()), is_done);
  const std::uint64_t version = node.version;
  if (is_done) report_finalists(node);
  return node.version != version;
}

void Tree::report_finalists(Node& node) {
  for (const std::uint32_t finalist : sweep_.finalists()) {
    workspace_.pacer.spend(node.frame->stride() + node.zones.size());
    const std::span<const double> values = sweep_.solution(finalist, {goals_, node.zones});
    if (!values.empty() && report(node, solution_at(node, values))) refresh(node);
    if (node.zones.empty()) break;
  }
}

}  // namespace paretio
