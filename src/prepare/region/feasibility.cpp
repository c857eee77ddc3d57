#include "prepare/region/feasibility.hpp"

#include <algorithm>

#include "lp/exact/exact_zone.hpp"
#include "prepare/region/bounds.hpp"
#include "presolve/propagation.hpp"
#include "search/searcher.hpp"

namespace paretio {
namespace {

// A search of an open region need not end, so these limit the attempts.
constexpr std::size_t kNodesInTrialBox = 100'000;
constexpr std::size_t kNodesInOpenBox = 1'500;

/// Throws NeedsBound where it gives up on an open box.
std::optional<SparseVector> probe(const Problem& problem, const Corner& zone, std::size_t steps,
                                  SolveMonitor& monitor) {
  const std::vector<PreparedProblem> prepared_pieces = prepare({&problem, 1});
  Searcher::SearchResult result = Searcher(prepared_pieces, monitor).find_any({zone}, steps);
  if (result.gave_up && open_integer(problem)) {
    throw NeedsBound(problem.box, *open_integer(problem), NeedsBound::Cause::undecided);
  }
  if (!result.point) return std::nullopt;
  return std::move(result.point->x);
}

std::optional<SparseVector> probe_around(Problem problem, const Corner& zone, const SparseVector& centre,
                                         int radius, SolveMonitor& monitor) {
  problem.box = closed_around(std::move(problem.box), centre, radius);
  if (!propagate(problem, monitor)) return std::nullopt;
  return probe(problem, zone, Subproblem::can_hold(problem) ? kNodesInTrialBox : kNodesInOpenBox, monitor);
}

}  // namespace

Box closed_around(Box box, const SparseVector& centre, const Integer& radius) {
  std::vector<Integer> middles(box.size());
  for (const Entry& entry : centre) middles[entry.index] = entry.value;
  for (std::size_t j = 0; j < box.size(); ++j) {
    auto& [lower, upper] = box[j];
    Integer& middle = middles[j];
    if (lower) middle = std::max(middle, *lower);
    if (upper) middle = std::min(middle, *upper);
    if (!lower) lower = middle - radius;
    if (!upper) upper = middle + radius;
  }
  return box;
}

std::optional<SparseVector> find_solution(Problem problem, SolveMonitor& monitor) {
  // Any objective will do. One with many different slopes keeps the simplex from stalling.
  Form guide;
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    guide.terms.push_back({j, -static_cast<int>(100 + j * 37 % 101)});
  }
  problem.criteria = {{std::move(guide)}};
  if (!tighten_quickly(problem, monitor)) return std::nullopt;
  if (!open_integer(problem)) return probe(problem, whole_space(1), Searcher::kUnlimited, monitor);
  if (std::optional<SparseVector> small = probe_around(problem, whole_space(1), {}, 1000, monitor)) {
    return small;
  }
  return find_solution(std::move(problem), whole_space(1), monitor);
}

std::optional<SparseVector> find_solution(Problem problem, const Corner& zone, SolveMonitor& monitor) {
  Problem region{problem.box, rows_with_zone(problem, zone), {}, problem.continuous};
  if (!tighten_fully(region, monitor)) return std::nullopt;
  problem.box = std::move(region.box);
  if (!open_integer(problem)) return probe(problem, zone, Searcher::kUnlimited, monitor);

  std::optional<std::vector<Rational>> deepest = deepest_point(problem, problem.box, zone, monitor);
  if (!deepest) return std::nullopt;
  for (const int radius : {8, 1000}) {
    if (auto nearby = probe_around(problem, zone, rounded_down(*deepest), radius, monitor)) return nearby;
  }
  return probe(problem, zone, kNodesInOpenBox, monitor);
}

}  // namespace paretio
