#include "methods/zones/errand.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "methods/zones/front.hpp"
#include "store/codec.hpp"

namespace paretio {
namespace {

// Errands last a share of the time so far. Short ones spread the first points, and long ones repay the
// transport.
constexpr double kShareOfElapsed = 0.1;
constexpr double kShortestSeconds = 0.02;
constexpr double kLongestSeconds = 1;
constexpr double kFewestZones = 16;
constexpr double kMostZones = 20'000;

class Dispatcher {
 public:
  Dispatcher(const Venture& venture, Frontier& frontier, Shortlist* shortlist)
      : venture_(venture), cluster_(*venture.backing.cluster), frontier_(frontier), shortlist_(shortlist) {}

  void run() {
    cluster_.share(Encoder()(venture_.pieces).take());
    while (true) {
      venture_.watch.check();
      // Some errands wait at the workers, so that none is idle while we take in a reply.
      const std::size_t slots = std::max<std::size_t>(cluster_.slots(), 1);
      while (away_.size() < 2 * slots && send(2 * slots)) {
      }
      if (away_.empty()) return;
      if (const std::optional<Cluster::Reply> reply = cluster_.wait()) receive(*reply);
    }
  }

 private:
  bool send(std::size_t shares) {
    std::optional<ZonePool::Task> task = frontier_.send(static_cast<std::size_t>(zones_), shares);
    if (!task) return false;
    std::vector<Corner> borders = task->zones;
    for (Corner& corner : borders) std::ranges::transform(corner, corner.begin(), &Level::loosely);
    Snapshot start{frontier_.with_archive([&](Archive& archive) { return archive.solutions_above(borders); }),
                   std::move(task->zones)};
    start.leeway = frontier_.leeway().amounts();
    const double seconds =
        std::clamp(kShareOfElapsed * venture_.watch.seconds(), kShortestSeconds, kLongestSeconds);
    if (shortlist_) shortlist_->add_choices(start);
    const Wish wish = shortlist_ ? shortlist_->wish() : Wish{venture_.problem().criteria.size()};
    away_[tasks_] = task->group;
    cluster_.submit(tasks_++,
                    Encoder()(static_cast<std::uint64_t>(1000 * seconds), std::uint64_t{wish.objectives},
                              wish.all, wish.preferred_front, start,
                              static_cast<std::uint64_t>(venture_.mode.highs), venture_.mode.trusts_highs)
                        .take());
    return true;
  }

  void receive(const Cluster::Reply& reply) {
    Snapshot outcome;
    std::uint64_t nodes = 0;
    std::uint64_t pivots = 0;
    std::uint64_t exact_solves = 0;
    bool took_highs_word = false;
    Decoder(reply.bytes).whole(outcome, nodes, pivots, exact_solves, took_highs_word);
    if (took_highs_word) venture_.watch.took_highs_word = true;
    venture_.watch.nodes += nodes;
    venture_.watch.pivots += pivots;
    venture_.watch.exact_solves += exact_solves;
    for (const SparseVector& x : outcome.solutions) frontier_.offer(tested(x));
    for (const SparseVector& x : outcome.efficient) shortlist_->choose(tested(x));
    frontier_.publish();
    frontier_.receive(away_.at(reply.task), outcome);
    away_.erase(reply.task);
    zones_ = std::clamp(zones_ * (outcome.open.empty() ? 1.5 : 0.7), kFewestZones, kMostZones);
  }

  Point tested(const SparseVector& x) const {
    for (const Ground& ground : venture_.grounds) {
      if (std::optional<Point> point = ground.point_at(x)) return std::move(*point);
    }
    throw std::runtime_error("a worker returned a solution that is not feasible");
  }

  const Venture& venture_;
  Cluster& cluster_;
  Frontier& frontier_;
  Shortlist* shortlist_;
  std::map<std::size_t, ZonePool::GroupId> away_;
  std::size_t tasks_ = 0;
  double zones_ = kFewestZones;
};

}  // namespace

void send_errands(const Venture& venture, Frontier& frontier, Shortlist* shortlist) {
  Dispatcher(venture, frontier, shortlist).run();
}

std::string run_errand(std::string_view problem, std::string_view errand, Watch& watch) {
  Pieces pieces;
  Decoder(problem).whole(pieces);
  std::uint64_t milliseconds = 0;
  std::uint64_t objectives = 0;
  Wish wish;
  Snapshot start;
  std::uint64_t highs = 0;
  SearchMode mode;
  Decoder(errand).whole(milliseconds, objectives, wish.all, wish.preferred_front, start, highs,
                        mode.trusts_highs);
  mode.highs = static_cast<SearchMode::Highs>(highs);
  wish.objectives = objectives;
  const std::set<SparseVector> known(start.solutions.begin(), start.solutions.end());

  const std::vector<Ground> grounds = prepare(pieces);
  const Venture venture{pieces, grounds, watch, {}, mode};
  // Where preparing takes long, the search gets time to match.
  const double deadline = std::max(static_cast<double>(milliseconds) / 1000, 5 * watch.seconds());
  Snapshot outcome = wish.objectives < pieces.front().criteria.size()
                         ? advance_best(venture, wish, std::move(start), deadline)
                         : advance_front(venture, std::move(start), deadline);
  std::erase_if(outcome.solutions, [&](const SparseVector& x) { return known.contains(x); });
  if (outcome.open.empty() && outcome.presumed.empty()) outcome.closed.clear();
  return Encoder()(outcome, watch.nodes.load(), watch.pivots.load(), watch.exact_solves.load(),
                   watch.took_highs_word.load())
      .take();
}

}  // namespace paretio
