#include "methods/zones/front.hpp"

#include "methods/zones/errand.hpp"
#include "methods/zones/local_search.hpp"
#include "methods/zones/ties.hpp"
#include "run/crew.hpp"
#include "search/searcher.hpp"

namespace paretio {
namespace {

/// How many points to visit from a find. Moves repay their cost best where solutions have few non-zeros.
std::size_t centres_for(const Point& find) {
  return std::clamp<std::size_t>(128 / (find.x.size() + 1), 2, 16);
}

/// One thread's share: batches, until none waits.
void close_zones(const Venture& venture, Frontier& frontier, Crew& crew) {
  const std::vector<Ground>& grounds = venture.grounds;
  Watch& watch = venture.watch;
  Searcher searcher(grounds, watch, venture.mode);
  LocalSearch local_search(grounds, grounds.front().problem.criteria.size(), watch);
  // With a leeway, a point's neighbours would only crowd the answer.
  const bool is_exact = frontier.leeway().is_none();
  std::vector<double> tolerance;
  for (const Rational& amount : frontier.leeway().amounts()) tolerance.push_back(amount.to_double());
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
    const auto spare = [&](Batch& batch) {
      lease->is_for_highs = true;
      if (!crew.has_free_thread()) return;
      lease->abandoned = true;
      batch.clear();
    };
    Batch batch(lease->zones);
    const Listener listener{.found = found,
                            .poll = poll,
                            .rounds_early = !is_exact,
                            .tolerance = tolerance,
                            .spare = spare,
                            .proved = [&](const Corner& zone) { lease->proved.push_back(zone); }};
    frontier.settle(*lease, searcher.search(batch, listener));
  }
}

void close_here(const Venture& venture, Frontier& frontier) {
  Crew crew(venture.watch);
  crew.run([&] { close_zones(venture, frontier, crew); });
}

}  // namespace

FrontSearch::FrontSearch(const Venture& venture, const std::string& name)
    : venture_(venture),
      trusts_highs_(venture.mode.trusts_highs),
      frontier_(venture.problem().criteria.size(), Frontier::Borders::excluded, venture.watch) {
  if (std::optional<Snapshot> saved = venture.backing.load(name))
    frontier_.restore(std::move(*saved), venture.problem());
  tracker_.emplace(venture.backing.checkpoint, name, [this] { return frontier_.snapshot(); });
}

void FrontSearch::offer(const std::vector<FrontPoint>& points) {
  for (const FrontPoint& point : points) frontier_.offer({point.levels, point.solutions.front()});
}

bool FrontSearch::is_proved(const Amounts& amounts) const {
  return frontier_.proved() && is_within(*frontier_.proved(), amounts);
}

void FrontSearch::run_round(const Amounts& amounts, SearchMode mode) {
  frontier_.begin_round({venture_.problem(), amounts}, !mode.trusts_highs);
  Venture round = venture_;
  round.mode = mode;
  round.backing.cluster ? send_errands(round, frontier_, nullptr) : close_here(round, frontier_);
  frontier_.end_round();
}

void FrontSearch::close(const Amounts& amounts) {
  if (is_proved(amounts)) return;
  if (!frontier_.unproved() || !is_within(*frontier_.unproved(), amounts))
    run_round(amounts, venture_.mode.trusting());
  if (!trusts_highs_ && !is_proved(amounts)) run_round(amounts, {});
}

Answer FrontSearch::answer(const Amounts& amounts, bool complete) {
  Answer answer{complete, frontier_.points(), frontier_.proved(), frontier_.unproved(), is_proved(amounts)};
  if (answer.unproved_tolerance) answer.unproved_tolerance->resize(venture_.problem().criteria.size());
  if (complete && answer.is_proved) answer.unproved_tolerance.reset();
  if (answer.tolerance && answer.tolerance->empty()) answer.tolerance.reset();
  return answer;
}

Answer front_by_zones(const Pieces& pieces, bool all, Watch& watch, const Backing& backing,
                      const std::string& name, SearchMode mode) {
  const std::vector<Ground> grounds = prepare(pieces);
  const Venture venture{pieces, grounds, watch, backing, mode};
  FrontSearch search(venture, name);
  bool complete = true;
  try {
    search.close({});
  } catch (const Stopped&) {
    complete = false;
  }
  Answer answer = search.answer({}, complete);
  if (complete && !answer.is_proved) watch.took_highs_word = true;  // It may come from a checkpoint.
  if (all && complete) add_ties(venture, answer);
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
