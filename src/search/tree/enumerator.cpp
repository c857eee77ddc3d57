#include "search/tree/enumerator.hpp"

#include <algorithm>

namespace paretio {
namespace {

// Tight rows tie the basic columns down, so each free one takes this off the size estimate, in bits.
constexpr double kBoundShare = 0.8;
constexpr double kBoundShareIfPartitioning = 1.1;
// With more rows than this, a sweep moves the cheap columns first, after which the rows drop most states.
// With fewer, it starts with the dear ones, which use up the slack soonest.
constexpr std::size_t kFewRows = 4;

}  // namespace

bool Enumerator::list_all(Node& node, const SafeBound& bound, std::size_t depth) {
  if (prepared_.problem.is_mixed() || (node.has_branched && node.sweep_pause-- > 0)) return false;
  const double size = sweep_.estimate_size(*node.subproblem, node.box(), bound) -
                      (is_partitioning_ ? kBoundShareIfPartitioning : kBoundShare) * count_free_basics(node);
  node.sweep_pause = policy_.pause(size);
  if (!policy_.favours(size, depth)) return false;
  const bool is_done = run_sweep(node, policy_.allowance());
  policy_.note_sweep(size, static_cast<double>(sweep_.work()), is_done);
  if (is_done) report_candidates(node);
  return is_done;
}

bool Enumerator::list_nearby(Node& node) {
  if (prepared_.problem.is_mixed()) return false;
  if (!sweep_.focus(policy_.nearby_limit() + count_free_basics(node))) {
    policy_.note_nearby(0, true);
    return false;
  }
  const bool is_done = run_sweep(node, policy_.nearby_allowance());
  policy_.note_nearby(static_cast<double>(sweep_.work()), is_done);
  const std::uint64_t version = node.version;
  if (is_done) report_candidates(node);
  return node.version != version;
}

double Enumerator::count_free_basics(const Node& node) {
  node.relaxation->basic_columns(basics_);
  const simd::BoxView box = node.box();
  const auto is_free = [&](const Relaxation::Basic& basic) {
    return box.lower[basic.column] < box.upper[basic.column];
  };
  return static_cast<double>(std::ranges::count_if(basics_, is_free));
}

bool Enumerator::run_sweep(const Node& node, double allowance) {
  const bool is_done = sweep_.run({goals_.all(), node.zones}, static_cast<std::size_t>(allowance),
                                  prepared_.subproblem->rows() > kFewRows);
  meter_.spend(sweep_.work());
  return is_done;
}

void Enumerator::report_candidates(Node& node) {
  for (const std::uint32_t candidate : sweep_.candidates()) {
    meter_.spend(node.subproblem->stride() + node.zones.size());
    const std::span<const double> values = sweep_.solution(candidate, {goals_.all(), node.zones});
    if (!values.empty() && finder_.report_columns(node, values)) goals_.refresh(node);
    if (node.zones.empty()) break;
  }
}

}  // namespace paretio
