#include "methods/zones/front.hpp"

#include "methods/zones/errand.hpp"
#include "methods/zones/local_search.hpp"
#include "search/searcher.hpp"
#include "methods/zones/ties.hpp"
#include "run/crew.hpp"

namespace paretio {
namespace {

// A moved zone that the relaxation barely reaches is hard to settle. But a solution that falls short of it by
// less than the leeway is still new, and cuts it. This is the share of the leeway that we allow for that.
constexpr double kGrace = 0.8;

/// How many points to visit from a find. Moves repay their cost best where solutions have few non-zeros.
std::size_t centres_for(const Point& find) {
  return std::clamp<std::size_t>(128 / (find.x.size() + 1), 2, 16);
}

/// One thread's share: batches, until none waits.
void close_zones(const std::vector<Ground>& grounds, Frontier& frontier, Crew& crew, Watch& watch) {
  Searcher searcher(grounds, watch);
  LocalSearch local_search(grounds, grounds.front().problem.criteria.size(), watch);
  // With a leeway, a point's neighbours would only crowd the answer.
  const bool is_exact = frontier.leeway().is_none();
  std::vector<double> grace;
  for (const Rational& amount : frontier.leeway().amounts()) grace.push_back(kGrace * amount.to_double());
  while (std::optional<Frontier::Lease> lease = frontier.lend()) {
    watch.check();
    const auto poll = [&](Batch& batch) {
      if (lease->recruits_now()) crew.recruit();
      frontier.catch_up(*lease, batch);
    };
    const auto found = [&](const Point& point, Batch& batch) {
      if (frontier.offer(point) == Archive::Standing::nondominated && is_exact) {
        local_search.explore(point, centres_for(point), frontier);
      }
      frontier.publish();
      frontier.catch_up(*lease, batch);
    };
    Batch batch(lease->zones);
    searcher.search(batch, {.found = found, .poll = poll, .rounds_early = !is_exact, .grace = grace});
    frontier.settle(*lease);
  }
}

void close_here(const Venture& venture, Frontier& frontier) {
  Crew crew(venture.watch);
  crew.run([&] { close_zones(venture.grounds, frontier, crew, venture.watch); });
}

}  // namespace

FrontSearch::FrontSearch(const Venture& venture, const std::string& name)
    : venture_(venture),
      frontier_(venture.problem().criteria.size(), Frontier::Borders::excluded, venture.watch) {
  if (std::optional<Snapshot> saved = venture.backing.load(name))
    frontier_.restore(std::move(*saved), venture.problem());
  tracker_.emplace(venture.backing.checkpoint, name, [this] { return frontier_.snapshot(); });
}

void FrontSearch::offer(const std::vector<FrontPoint>& points) {
  for (const FrontPoint& point : points) frontier_.offer({point.levels, point.solutions.front()});
}

void FrontSearch::close(const Amounts& amounts) {
  if (frontier_.proved() && is_within(*frontier_.proved(), amounts)) return;
  frontier_.begin_round({venture_.problem(), amounts});
  venture_.backing.cluster ? send_errands(venture_, frontier_, nullptr) : close_here(venture_, frontier_);
  frontier_.end_round();
}

Answer front_by_zones(const Pieces& pieces, bool all, Watch& watch, const Backing& backing,
                      const std::string& name) {
  const std::vector<Ground> grounds = prepare(pieces);
  const Venture venture{pieces, grounds, watch, backing};
  FrontSearch search(venture, name);
  Answer answer;
  try {
    search.close({});
  } catch (const Stopped&) {
    answer.complete = false;
  }
  answer.points = search.frontier().points();
  if (all && answer.complete) add_ties(venture, answer);
  return answer;
}

Snapshot advance_front(const Venture& venture, Snapshot start, double deadline) {
  Frontier frontier(venture.problem().criteria.size(), Frontier::Borders::excluded, venture.watch);
  frontier.restore(std::move(start), venture.problem());
  frontier.lend_until(deadline);
  close_here(venture, frontier);
  return frontier.snapshot();
}

}  // namespace paretio
