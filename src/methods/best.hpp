// The best efficient solutions in some preferences, without the front.
//
// Two regions shrink together. Every feasible point cuts the zones of objective space; every point proved
// efficient cuts the wanted region of preference space. A tree searches their product, so a zone is closed as
// soon as it holds nothing that would be preferred, which is much sooner than it is proved empty.
// What a tree finds is a candidate. Only candidates get the efficiency test, the most preferred first, and
// those that pass it a search among all their solutions.
//
// The zones include their borders here: a known point may have another solution that is preferred.
#pragma once

#include <optional>
#include <vector>

#include "methods/answer.hpp"
#include "pareto/candidate_queue.hpp"
#include "search/solve_context.hpp"

namespace paretio {

struct Choice {
  Answer answer;  // Its points have a level for every criterion.
  /// After a stop: zones of objective space that hold every efficient solution that could still be chosen.
  std::vector<Corner> unexplored = {};
};

Choice best_by_zones(const SolveContext& context, const PreferenceQuery& query);

/// Goes on from a snapshot, and takes no new batch after this time on the monitor.
Snapshot advance_best(const SolveContext& context, const PreferenceQuery& query, Snapshot start,
                      double deadline);

/// Those that the query asks for among some efficient solutions, each given as a point in all criteria.
std::vector<FrontPoint> select_best(std::vector<Point> efficient, const PreferenceQuery& query);

}  // namespace paretio
