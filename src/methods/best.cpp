#include "methods/best.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "cluster/dispatcher.hpp"
#include "methods/efficiency.hpp"
#include "methods/ties.hpp"
#include "pareto/frontier.hpp"
#include "run/thread_pool.hpp"
#include "search/local_search.hpp"

namespace paretio {
namespace {

// A coarse front is enough to close zones here.
constexpr std::size_t kCentres = 4;
// The preferences make each tableau larger. A smaller stack makes up for that, at no measurable cost in time.
constexpr std::size_t kStackBytes = Searcher::kStackBytes / 9;

/// What all threads share.
struct BestSearch {
  BestSearch(const SolveContext& context, const PreferenceQuery& query, std::optional<Snapshot> start)
      : prepared_pieces(context.prepared_pieces),
        objectives(query.objectives),
        monitor(context.monitor),
        mode(context.mode),
        frontier(objectives, Frontier::Borders::included, monitor),
        queue(query, context.problem().criteria.size()),
        thread_pool(monitor) {
    if (!start) return;
    queue.restore(*start, context.problem());
    frontier.restore(std::move(*start), context.problem());
  }

  bool rests_on_highs() const { return mode.trusts_highs && monitor.tally.took_highs_word; }

  /// The zones are saved before the queue, because the queue holds all that was found in a zone by the time
  /// that the zone is closed.
  Snapshot snapshot() {
    Snapshot snapshot = frontier.snapshot();
    snapshot.unsettled = queue.unsettled();
    queue.add_choices(snapshot);
    return snapshot;
  }

  const std::vector<PreparedProblem>& prepared_pieces;
  std::size_t objectives;
  SolveMonitor& monitor;
  SearchMode mode;
  Frontier frontier;
  CandidateQueue queue;
  ThreadPool thread_pool;
};

/// One thread's share of the search.
class BestWorker {
 public:
  explicit BestWorker(BestSearch& shared)
      : shared_(shared),
        searcher_(shared.prepared_pieces, shared.monitor, shared.mode, kStackBytes),
        local_search_(shared.prepared_pieces, shared.objectives, shared.monitor) {}

  void run() {
    while (true) {
      shared_.monitor.check();
      while (const std::optional<CandidateQueue::Candidate> candidate =
                 shared_.queue.next(shared_.frontier)) {
        examine(*candidate);
      }
      std::optional<Frontier::Lease> lease = shared_.frontier.lend();
      if (!lease) return;
      search(*lease);
    }
  }

 private:
  void search(Frontier::Lease& lease) {
    lease.zones = shared_.queue.wanted_in(lease.zones);
    const auto poll = [&](Batch& batch) {
      if (lease.wants_worker()) shared_.thread_pool.add_worker();
      shared_.frontier.catch_up(lease, batch);
    };
    const auto found = [&](const Point& point, Batch& batch) {
      spread(point);
      shared_.frontier.catch_up(lease, batch);
      // A point on a border may have many dominated neighbours, so the cut is made at the known point that
      // covers it. That hides the other solutions of the covering point, so it must get the efficiency test.
      const Corner covering = shared_.frontier.with_archive(
          [&](Archive& archive) { return archive.cover(head(point.levels, shared_.objectives))->levels; });
      shared_.queue.require_test(covering, tail(point.levels, shared_.objectives));
      batch.cut(extended(strictly(covering), point.levels.size(), Level::unreachable()));
    };
    Batch batch(lease.zones);
    shared_.frontier.settle(lease, searcher_.search(batch, {found, poll}));
  }

  void spread(const Point& point) {
    if (Archive::Handle handle; shared_.frontier.offer(point, &handle) == Archive::Standing::nondominated) {
      local_search_.explore(point, handle, kCentres, shared_.frontier);
    }
    shared_.frontier.publish();
  }

  void examine(const CandidateQueue::Candidate& candidate) {
    Point point = candidate.point;
    if (candidate.is_wanted || searcher_.find_any(shared_.queue.wanted_in({point.levels})).point) {
      const bool is_dominated = improve(searcher_, point);
      const Point whole = point_of(shared_.prepared_pieces.front().problem.criteria, point.x);
      if (is_dominated) {
        spread(whole);
      } else {
        choose_among_ties(whole);
      }
    }
    shared_.queue.settle(candidate.point.levels);
  }

  void choose_among_ties(const Point& efficient) {
    shared_.queue.choose(efficient);
    Batch ties(shared_.queue.wanted_in({head(efficient.levels, shared_.objectives)}));
    searcher_.search(ties, {[&](const Point& tie, Batch& batch) {
                       shared_.queue.choose(tie);
                       batch.cut(strictly(tie.levels));
                     }});
  }

  BestSearch& shared_;
  Searcher searcher_;
  LocalSearch local_search_;
};

/// A choice that rests on HiGHS discards other solutions without a proof. From the first such choice on, the
/// search is therefore saved as a separate stage, from which a run that must prove takes only the solutions.
class CheckpointedBestSearch {
 public:
  CheckpointedBestSearch(const SolveContext& context, const PreferenceQuery& query)
      : unproved_(context.services.load(stage::kUnprovedBest)),
        shared_(context, query, start(context)),
        proved_tracker_(context.services.checkpoint, stage::kBest, [this] { return take(false); }),
        unproved_tracker_(context.services.checkpoint, stage::kUnprovedBest, [this] { return take(true); }) {
    for (SparseVector& x : std::exchange(unproved_, std::nullopt).value_or(Snapshot()).solutions)
      shared_.frontier.offer(point_of(context.problem().criteria, std::move(x)));
    shared_.frontier.publish();
  }

  BestSearch& shared() { return shared_; }

 private:
  std::optional<Snapshot> start(const SolveContext& context) {
    if (!unproved_ || !context.mode.trusts_highs) return context.services.load(stage::kBest);
    context.monitor.tally.took_highs_word = true;
    return std::exchange(unproved_, std::nullopt);
  }

  std::optional<Snapshot> take(bool unproved) {
    if (unproved && !shared_.rests_on_highs()) return std::nullopt;
    Snapshot snapshot = shared_.snapshot();
    return shared_.rests_on_highs() == unproved ? std::optional(std::move(snapshot)) : std::nullopt;
  }

  std::optional<Snapshot> unproved_;
  BestSearch shared_;
  Checkpoint::Tracker proved_tracker_;
  Checkpoint::Tracker unproved_tracker_;
};

}  // namespace

Choice best_by_zones(const SolveContext& context, const PreferenceQuery& query) {
  CheckpointedBestSearch saved(context, query);
  BestSearch& shared = saved.shared();
  for (const FrontPoint& start : context.starts)
    shared.frontier.offer({start.levels, start.solutions.front()});
  shared.frontier.publish();
  Choice choice;
  try {
    if (context.services.cluster) search_remotely(context, shared.frontier, &shared.queue);
    shared.thread_pool.run([&] { BestWorker(shared).run(); });
  } catch (const Stopped&) {
    choice.answer.complete = false;
    choice.unexplored = shared.frontier.open_zones();
    for (Corner& point : shared.queue.unsettled()) choice.unexplored.push_back(std::move(point));
  }
  choice.answer.points = select_best(shared.queue.chosen(), query);
  if (query.all && choice.answer.complete) add_ties(context, choice.answer);
  return choice;
}

Snapshot advance_best(const SolveContext& context, const PreferenceQuery& query, Snapshot start,
                      double deadline) {
  BestSearch shared(context, query, std::move(start));
  shared.frontier.lend_until(deadline);
  shared.thread_pool.run([&] { BestWorker(shared).run(); });
  return shared.snapshot();
}

std::vector<FrontPoint> select_best(std::vector<Point> efficient, const PreferenceQuery& query) {
  if (efficient.empty()) return {};
  std::set<Corner> preferred;
  if (query.preferred_front) {
    preferred.insert(query.preferred_front->begin(), query.preferred_front->end());
  } else {
    Archive archive(efficient.front().levels.size() - query.objectives);
    for (const Point& point : efficient) archive.offer(tail(point.levels, query.objectives), {});
    for (FrontPoint& point : archive.points()) preferred.insert(std::move(point.levels));
  }
  std::map<Corner, std::set<SparseVector>> solutions;
  std::ranges::sort(efficient, std::greater(), &Point::levels);
  for (Point& point : efficient) {
    const auto values = preferred.find(tail(point.levels, query.objectives));
    if (values == preferred.end() || (!query.all && solutions.contains(point.levels))) continue;
    solutions[point.levels].insert(std::move(point.x));
    if (!query.all && !query.preferred_front) preferred.erase(values);
  }
  std::vector<FrontPoint> points;
  points.reserve(solutions.size());
  for (const auto& [levels, ties] : solutions) points.push_back({levels, {ties.begin(), ties.end()}, true});
  return points;
}

}  // namespace paretio
