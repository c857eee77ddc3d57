#include "methods/front.hpp"

#include "cluster/dispatcher.hpp"
#include "methods/ties.hpp"
#include "run/thread_pool.hpp"
#include "search/iterated_search.hpp"
#include "search/local_search.hpp"
#include "search/searcher.hpp"

namespace paretio {
namespace {

/// How many points local search visits from a new one. It pays best where solutions have few non-zeros.
std::size_t centres_for(const Point& find) {
  return std::clamp<std::size_t>(128 / (find.x.size() + 1), 2, 16);
}

/// Searches batches of zones on one thread, until none is waiting.
void close_zones(const SolveContext& context, Frontier& frontier, ThreadPool& thread_pool) {
  const std::vector<PreparedProblem>& prepared_pieces = context.prepared_pieces;
  SolveMonitor& monitor = context.monitor;
  Searcher searcher(prepared_pieces, monitor, context.mode);
  LocalSearch local_search(prepared_pieces, prepared_pieces.front().problem.criteria.size(), monitor);
  IteratedSearch iterated_search(prepared_pieces, monitor);
  // Local search serves only an exact front. Within a tolerance, the neighbours of a point are not needed.
  const bool is_exact = frontier.shift().is_none();
  std::vector<double> tolerance;
  for (const Rational& amount : frontier.shift().amounts()) tolerance.push_back(amount.to_double());
  while (std::optional<Frontier::Lease> lease = frontier.lend()) {
    monitor.check();
    const auto poll = [&](Batch& batch) {
      if (lease->wants_worker()) thread_pool.add_worker();
      if (is_exact) iterated_search.step(frontier);
      frontier.catch_up(*lease, batch);
    };
    const auto found = [&](const Point& point, Batch& batch) {
      if (Archive::Handle handle;
          frontier.offer(point, &handle) == Archive::Standing::nondominated && is_exact) {
        local_search.explore(point, handle, centres_for(point), frontier);
      }
      frontier.publish();
      frontier.catch_up(*lease, batch);
    };
    const auto spare = [&](Batch& batch) {
      lease->is_for_highs = true;
      if (!thread_pool.has_free_thread()) return;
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

void close_here(const SolveContext& context, Frontier& frontier) {
  ThreadPool thread_pool(context.monitor);
  thread_pool.run([&] { close_zones(context, frontier, thread_pool); });
}

}  // namespace

FrontSearch::FrontSearch(const SolveContext& context, const std::string& name)
    : context_(context),
      trusts_highs_(context.mode.trusts_highs),
      frontier_(context.problem().criteria.size(), Frontier::Borders::excluded, context.monitor) {
  if (std::optional<Snapshot> saved = context.services.load(name))
    frontier_.restore(std::move(*saved), context.problem());
  if (context.prepared_pieces.front().has_cliques) frontier_.prefer_large_batches();
  if (is_assignment(context.problem())) frontier_.prefer_small_batches();
  tracker_.emplace(context.services.checkpoint, name, [this] { return frontier_.snapshot(); });
}

void FrontSearch::offer(std::span<const FrontPoint> points) {
  for (const FrontPoint& point : points) frontier_.offer({point.levels, point.solutions.front()});
}

bool FrontSearch::is_proved(const Amounts& amounts) const {
  return frontier_.proved() && is_within(*frontier_.proved(), amounts);
}

void FrontSearch::run_round(const Amounts& amounts, SearchMode mode) {
  frontier_.begin_round({context_.problem(), amounts}, !mode.trusts_highs);
  SolveContext round = context_;
  round.mode = mode;
  if (round.services.cluster) {
    search_remotely(round, frontier_, nullptr);
  } else {
    close_here(round, frontier_);
  }
  frontier_.end_round();
}

void FrontSearch::close(const Amounts& amounts) {
  if (is_proved(amounts)) return;
  if (!frontier_.unproved() || !is_within(*frontier_.unproved(), amounts))
    run_round(amounts, context_.mode.trusting());
  if (!trusts_highs_ && !is_proved(amounts)) run_round(amounts, {});
}

Answer FrontSearch::answer(const Amounts& amounts, bool complete) {
  Answer answer{complete, frontier_.points(), frontier_.proved(), frontier_.unproved(), is_proved(amounts)};
  if (answer.unproved_tolerance) answer.unproved_tolerance->resize(context_.problem().criteria.size());
  if (complete && answer.is_proved) answer.unproved_tolerance.reset();
  if (answer.tolerance && answer.tolerance->empty()) answer.tolerance.reset();
  return answer;
}

Answer front_by_zones(const Pieces& pieces, bool all, SolveMonitor& monitor, const SearchSettings& settings,
                      SearchMode mode, const LongRunServices& services, const std::string& name) {
  const std::vector<PreparedProblem> prepared_pieces = prepare(pieces, settings);
  const SolveContext context{pieces, prepared_pieces, monitor, services, mode};
  FrontSearch search(context, name);
  const bool complete = runs_to_end([&] { search.close({}); });
  Answer answer = search.answer({}, complete);
  if (complete && !answer.is_proved) monitor.tally.took_highs_word = true;  // A checkpoint may have taken it.
  if (all && complete) add_ties(context, answer);
  return answer;
}

Snapshot advance_front(const SolveContext& context, Snapshot start, double deadline) {
  Frontier frontier(context.problem().criteria.size(), Frontier::Borders::excluded, context.monitor);
  frontier.restore(std::move(start), context.problem());
  frontier.lend_until(deadline);
  close_here(context, frontier);
  return frontier.snapshot();
}

}  // namespace paretio
