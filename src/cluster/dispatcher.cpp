#include "cluster/dispatcher.hpp"

#include <algorithm>
#include <map>

#include "cluster/remote_task.hpp"
#include "store/codec.hpp"

namespace paretio {
namespace {

// Tasks last a share of the time so far. Short ones spread the first points, and long ones repay the
// transport.
constexpr double kShareOfElapsed = 0.1;
constexpr double kShortestSeconds = 0.02;
constexpr double kLongestSeconds = 1;
constexpr double kFewestZones = 16;
constexpr double kMostZones = 20'000;

class Dispatcher {
 public:
  Dispatcher(const SolveContext& context, Frontier& frontier, CandidateQueue* queue)
      : context_(context), cluster_(*context.services.cluster), frontier_(frontier), queue_(queue) {}

  void run() {
    cluster_.share(Encoder()(context_.pieces).take());
    while (true) {
      context_.monitor.check();
      // Some tasks wait at the workers, so that none is idle while we take in a reply.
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
    start.shift = frontier_.shift().amounts();
    const double seconds =
        std::clamp(kShareOfElapsed * context_.monitor.seconds(), kShortestSeconds, kLongestSeconds);
    if (queue_) queue_->add_choices(start);
    const PreferenceQuery query =
        queue_ ? queue_->query() : PreferenceQuery{context_.problem().criteria.size()};
    away_[tasks_] = task->group;
    const RemoteTask request{static_cast<std::uint64_t>(1000 * seconds), query, std::move(start),
                             context_.mode, context_.prepared_pieces.front().settings.trees};
    cluster_.submit(tasks_++, request.encode());
    return true;
  }

  void receive(const Cluster::Reply& reply) {
    const auto [outcome, nodes, pivots, exact_solves, took_highs_word] = RemoteReply::decode(reply.bytes);
    if (took_highs_word) context_.monitor.tally.took_highs_word = true;
    context_.monitor.tally.nodes += nodes;
    context_.monitor.tally.pivots += pivots;
    context_.monitor.tally.exact_solves += exact_solves;
    for (const SparseVector& x : outcome.solutions) frontier_.offer(tested(x));
    for (const SparseVector& x : outcome.efficient) queue_->choose(tested(x));
    frontier_.publish();
    frontier_.receive(away_.at(reply.task), outcome);
    away_.erase(reply.task);
    zones_ = std::clamp(zones_ * (outcome.open.empty() ? 1.5 : 0.7), kFewestZones, kMostZones);
  }

  Point tested(const SparseVector& x) const {
    for (const PreparedProblem& prepared : context_.prepared_pieces) {
      if (std::optional<Point> point = prepared.point_at(x)) return std::move(*point);
    }
    throw std::runtime_error("a worker returned a solution that is not feasible");
  }

  const SolveContext& context_;
  Cluster& cluster_;
  Frontier& frontier_;
  CandidateQueue* queue_;
  std::map<std::size_t, ZonePool::GroupId> away_;
  std::size_t tasks_ = 0;
  double zones_ = kFewestZones;
};

}  // namespace

void search_remotely(const SolveContext& context, Frontier& frontier, CandidateQueue* queue) {
  Dispatcher(context, frontier, queue).run();
}

}  // namespace paretio
