#include "methods/zones/best.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "methods/zones/climb.hpp"
#include "methods/zones/errand.hpp"
#include "methods/zones/frontier.hpp"
#include "methods/zones/local_search.hpp"
#include "methods/zones/shortlist.hpp"
#include "methods/zones/ties.hpp"
#include "run/crew.hpp"

namespace paretio {
namespace {

// A coarse front is enough to close zones here.
constexpr std::size_t kCentres = 4;
// The preferences make each tableau larger. A smaller stack makes up for that, at no measurable cost in time.
constexpr std::size_t kStackBytes = Searcher::kStackBytes / 9;

/// What all threads share.
struct Hunt {
  Hunt(const Venture& venture, const Wish& wish, std::optional<Snapshot> start)
      : grounds(venture.grounds),
        objectives(wish.objectives),
        watch(venture.watch),
        mode(venture.mode),
        frontier(objectives, Frontier::Borders::included, watch),
        shortlist(wish, venture.problem().criteria.size()),
        crew(watch) {
    if (!start) return;
    shortlist.restore(*start, venture.problem());
    frontier.restore(std::move(*start), venture.problem());
  }

  bool rests_on_highs() const { return mode.trusts_highs && watch.took_highs_word; }

  /// The zones come first: by the time one is closed, the shortlist answers for all that was found in it.
  Snapshot snapshot() {
    Snapshot snapshot = frontier.snapshot();
    snapshot.unsettled = shortlist.unsettled();
    shortlist.add_choices(snapshot);
    return snapshot;
  }

  const std::vector<Ground>& grounds;
  std::size_t objectives;
  Watch& watch;
  SearchMode mode;
  Frontier frontier;
  Shortlist shortlist;
  Crew crew;
};

/// One thread's share of the search.
class Hunter {
 public:
  explicit Hunter(Hunt& hunt)
      : hunt_(hunt),
        searcher_(hunt.grounds, hunt.watch, hunt.mode, kStackBytes),
        local_search_(hunt.grounds, hunt.objectives, hunt.watch) {}

  void run() {
    while (true) {
      hunt_.watch.check();
      while (const std::optional<Shortlist::Candidate> candidate = hunt_.shortlist.next(hunt_.frontier)) {
        examine(*candidate);
      }
      std::optional<Frontier::Lease> lease = hunt_.frontier.lend();
      if (!lease) return;
      search(*lease);
    }
  }

 private:
  void search(Frontier::Lease& lease) {
    lease.zones = hunt_.shortlist.wanted_in(lease.zones);
    const auto poll = [&](Batch& batch) {
      if (lease.recruits_now()) hunt_.crew.recruit();
      hunt_.frontier.catch_up(lease, batch);
    };
    const auto found = [&](const Point& point, Batch& batch) {
      spread(point);
      hunt_.frontier.catch_up(lease, batch);
      // On a border there may be many more that the same point dominates, so the cut is made there. It hides
      // that point's other solutions, for which the shortlist must then answer.
      const Corner covering = hunt_.frontier.with_archive(
          [&](Archive& archive) { return archive.cover(head(point.levels, hunt_.objectives))->levels; });
      hunt_.shortlist.insist_on(covering, tail(point.levels, hunt_.objectives));
      batch.cut(extended(strictly(covering), point.levels.size(), Level::unreachable()));
    };
    Batch batch(lease.zones);
    hunt_.frontier.settle(lease, searcher_.search(batch, {found, poll}));
  }

  void spread(const Point& point) {
    if (hunt_.frontier.offer(point) == Archive::Standing::nondominated) {
      local_search_.explore(point, kCentres, hunt_.frontier);
    }
    hunt_.frontier.publish();
  }

  void examine(const Shortlist::Candidate& candidate) {
    Point point = candidate.point;
    if (candidate.is_wanted || searcher_.find_any(hunt_.shortlist.wanted_in({point.levels})).point) {
      const bool is_dominated = improve(searcher_, point);
      const Point whole = point_of(hunt_.grounds.front().problem.criteria, point.x);
      is_dominated ? spread(whole) : choose_among_ties(whole);
    }
    hunt_.shortlist.settle(candidate.point.levels);
  }

  void choose_among_ties(const Point& efficient) {
    hunt_.shortlist.choose(efficient);
    Batch ties(hunt_.shortlist.wanted_in({head(efficient.levels, hunt_.objectives)}));
    searcher_.search(ties, {[&](const Point& tie, Batch& batch) {
                       hunt_.shortlist.choose(tie);
                       batch.cut(strictly(tie.levels));
                     }});
  }

  Hunt& hunt_;
  Searcher searcher_;
  LocalSearch local_search_;
};

/// A choice that rests on HiGHS hides others for good, so from the first such step on, the search is saved as
/// another stage. A run that must prove takes only the solutions from that.
class SavedHunt {
 public:
  SavedHunt(const Venture& venture, const Wish& wish)
      : unproved_(venture.backing.load(stage::kUnprovedBest)),
        hunt_(venture, wish, start(venture)),
        proved_tracker_(venture.backing.checkpoint, stage::kBest, [this] { return take(false); }),
        unproved_tracker_(venture.backing.checkpoint, stage::kUnprovedBest, [this] { return take(true); }) {
    for (SparseVector& x : std::exchange(unproved_, std::nullopt).value_or(Snapshot()).solutions)
      hunt_.frontier.offer(point_of(venture.problem().criteria, std::move(x)));
    hunt_.frontier.publish();
  }

  Hunt& hunt() { return hunt_; }

 private:
  std::optional<Snapshot> start(const Venture& venture) {
    if (!unproved_ || !venture.mode.trusts_highs) return venture.backing.load(stage::kBest);
    venture.watch.took_highs_word = true;
    return std::exchange(unproved_, std::nullopt);
  }

  std::optional<Snapshot> take(bool unproved) {
    if (unproved && !hunt_.rests_on_highs()) return std::nullopt;
    Snapshot snapshot = hunt_.snapshot();
    return hunt_.rests_on_highs() == unproved ? std::optional(std::move(snapshot)) : std::nullopt;
  }

  std::optional<Snapshot> unproved_;
  Hunt hunt_;
  Checkpoint::Tracker proved_tracker_;
  Checkpoint::Tracker unproved_tracker_;
};

}  // namespace

Choice best_by_zones(const Pieces& pieces, const Wish& wish, Watch& watch, const Backing& backing,
                     SearchMode mode) {
  const std::vector<Ground> grounds = prepare(pieces);
  const Venture venture{pieces, grounds, watch, backing, mode};
  SavedHunt saved(venture, wish);
  Hunt& hunt = saved.hunt();
  Choice choice;
  try {
    if (backing.cluster) send_errands(venture, hunt.frontier, &hunt.shortlist);
    hunt.crew.run([&] { Hunter(hunt).run(); });
  } catch (const Stopped&) {
    choice.answer.complete = false;
    choice.unexplored = hunt.frontier.open_zones();
    for (Corner& point : hunt.shortlist.unsettled()) choice.unexplored.push_back(std::move(point));
  }
  choice.answer.points = select_best(hunt.shortlist.chosen(), wish);
  if (wish.all && choice.answer.complete) add_ties(venture, choice.answer);
  return choice;
}

Snapshot advance_best(const Venture& venture, const Wish& wish, Snapshot start, double deadline) {
  Hunt hunt(venture, wish, std::move(start));
  hunt.frontier.lend_until(deadline);
  hunt.crew.run([&] { Hunter(hunt).run(); });
  return hunt.snapshot();
}

std::vector<FrontPoint> select_best(std::vector<Point> efficient, const Wish& wish) {
  if (efficient.empty()) return {};
  std::set<Corner> preferred;
  if (wish.preferred_front) {
    preferred.insert(wish.preferred_front->begin(), wish.preferred_front->end());
  } else {
    Archive archive(efficient.front().levels.size() - wish.objectives);
    for (const Point& point : efficient) archive.offer(tail(point.levels, wish.objectives), {});
    for (FrontPoint& point : archive.points()) preferred.insert(std::move(point.levels));
  }
  std::map<Corner, std::set<SparseVector>> solutions;
  std::ranges::sort(efficient, std::greater(), &Point::levels);
  for (Point& point : efficient) {
    const auto values = preferred.find(tail(point.levels, wish.objectives));
    if (values == preferred.end() || (!wish.all && solutions.contains(point.levels))) continue;
    solutions[point.levels].insert(std::move(point.x));
    if (!wish.all && !wish.preferred_front) preferred.erase(values);
  }
  std::vector<FrontPoint> points;
  points.reserve(solutions.size());
  for (const auto& [levels, ties] : solutions) points.push_back({levels, {ties.begin(), ties.end()}, true});
  return points;
}

}  // namespace paretio
