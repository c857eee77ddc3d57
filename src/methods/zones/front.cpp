#include "methods/zones/front.hpp"

#include "methods/zones/frontier.hpp"
#include "methods/zones/local_search.hpp"
#include "methods/zones/searcher.hpp"
#include "methods/zones/ties.hpp"
#include "run/crew.hpp"

namespace paretio {
namespace {

/// How many points to visit from a find. Moves repay their cost best where solutions have few non-zeros.
std::size_t centres_for(const Point& find) {
  return std::clamp<std::size_t>(128 / (find.x.size() + 1), 2, 16);
}

/// One thread's share: batches, until none waits.
void close_zones(const std::vector<Ground>& grounds, Frontier& frontier, Crew& crew, Watch& watch) {
  Searcher searcher(grounds, watch);
  LocalSearch local_search(grounds, grounds.front().problem.criteria.size(), watch);
  while (std::optional<Frontier::Lease> lease = frontier.lend()) {
    watch.check();
    const auto poll = [&](Batch& batch) {
      if (lease->recruits_now()) crew.recruit();
      frontier.catch_up(*lease, batch);
    };
    const auto found = [&](const Point& point, Batch& batch) {
      if (frontier.offer(point) == Archive::Standing::nondominated) {
        local_search.explore(point, centres_for(point), frontier);
      }
      frontier.publish();
      frontier.catch_up(*lease, batch);
    };
    Batch batch(lease->zones);
    searcher.search(batch, {found, poll});
    frontier.settle(*lease);
  }
}

}  // namespace

Answer front_by_zones(const Pieces& pieces, bool all, Watch& watch) {
  const std::vector<Ground> grounds = prepare(pieces);
  Frontier frontier(pieces.front().criteria.size(), Frontier::Borders::excluded, watch);
  Crew crew(watch);
  Answer answer;
  try {
    crew.run([&] { close_zones(grounds, frontier, crew, watch); });
  } catch (const Stopped&) {
    answer.complete = false;
  }
  answer.points = frontier.points();
  if (all && answer.complete) add_ties(grounds, answer, watch);
  return answer;
}

}  // namespace paretio
