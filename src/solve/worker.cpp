#include "solve/worker.hpp"

#include <algorithm>
#include <set>

#include "cluster/remote_task.hpp"
#include "methods/best.hpp"
#include "methods/front.hpp"
#include "store/codec.hpp"

namespace paretio {

std::string run_remote_task(std::string_view problem, std::string_view request, SolveMonitor& monitor) {
  Pieces pieces;
  Decoder(problem).whole(pieces);
  RemoteTask task = RemoteTask::decode(request);
  const std::set<SparseVector> known(task.start.solutions.begin(), task.start.solutions.end());

  const std::vector<PreparedProblem> prepared_pieces = prepare(pieces, {.trees = task.trees});
  const SolveContext context{pieces, prepared_pieces, monitor, {}, task.mode};
  // The search runs for several times as long as the preparation did, so that most of a task is useful work.
  const double deadline = std::max(static_cast<double>(task.milliseconds) / 1000, 5 * monitor.seconds());
  Snapshot outcome = task.query.objectives < pieces.front().criteria.size()
                         ? advance_best(context, task.query, std::move(task.start), deadline)
                         : advance_front(context, std::move(task.start), deadline);
  std::erase_if(outcome.solutions, [&](const SparseVector& x) { return known.contains(x); });
  if (outcome.open.empty() && outcome.presumed.empty()) outcome.closed.clear();
  return RemoteReply{std::move(outcome), monitor.tally.nodes, monitor.tally.pivots,
                     monitor.tally.exact_solves, monitor.tally.took_highs_word}
      .encode();
}

}  // namespace paretio
