#include "methods/ties.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

#include "pareto/zone_pool.hpp"
#include "run/thread_pool.hpp"

namespace paretio {
namespace {

constexpr std::size_t kPointsPerBatch = 32;

/// The solutions of each point, and which points have all of theirs. Safe to use from several threads.
class TieSets {
 public:
  TieSets(const SolveContext& context, const Answer& answer) : monitor_(context.monitor) {
    for (const FrontPoint& point : answer.points) {
      points_[point.levels].solutions.insert(point.solutions.begin(), point.solutions.end());
    }
    Snapshot saved = context.services.load(stage::kTies).value_or(Snapshot());
    for (SparseVector& x : saved.solutions) add(point_of(context.problem().criteria, std::move(x)));
    close(saved.closed);
  }

  void add(const Point& point) {
    const std::scoped_lock lock(mutex_);
    if (at(point.levels).solutions.insert(point.x).second)
      bytes_ += answer_bytes(point.levels.size(), point.x);
    monitor_.memory.note_answer(bytes_);
  }
  void close(const std::vector<Corner>& corners) {
    const std::scoped_lock lock(mutex_);
    for (const Corner& corner : corners) at(corner).is_closed = true;
  }

  Snapshot snapshot(bool with_solutions) {
    const std::scoped_lock lock(mutex_);
    Snapshot snapshot;
    for (const auto& [corner, ties] : points_) {
      std::vector<Corner>& corners = ties.is_closed ? snapshot.closed : snapshot.open;
      corners.push_back(corner);
      if (with_solutions) std::ranges::copy(ties.solutions, std::back_inserter(snapshot.solutions));
    }
    return snapshot;
  }

  void move_into(Answer& answer) {
    for (FrontPoint& point : answer.points) {
      std::set<SparseVector>& ties = points_.at(point.levels).solutions;
      point.solutions.clear();
      while (!ties.empty()) point.solutions.push_back(std::move(ties.extract(ties.begin()).value()));
    }
  }

 private:
  struct Ties {
    std::set<SparseVector> solutions;
    bool is_closed = false;
  };

  /// Only a checkpoint with false proofs can lead to another point.
  Ties& at(const Corner& point) {
    const auto entry = points_.find(point);
    if (entry == points_.end())
      throw ModelError("the checkpoint is damaged: its proofs contradict the model");
    return entry->second;
  }

  SolveMonitor& monitor_;
  std::size_t bytes_ = 0;
  std::mutex mutex_;
  std::map<Corner, Ties> points_;
};

void search_ties(const SolveContext& context, TieSets& tie_sets) {
  std::vector<Corner> open = tie_sets.snapshot(false).open;
  if (open.empty()) return;
  const Checkpoint::Tracker tracker(context.services.checkpoint, stage::kTies,
                                    [&] { return tie_sets.snapshot(true); });
  ZonePool pool(open);
  std::mutex mutex;
  ThreadPool thread_pool(context.monitor);
  const auto take = [&] {
    const std::scoped_lock lock(mutex);
    std::optional<ZonePool::Task> task = pool.take(kPointsPerBatch);
    if (task) pool.close(task->group);
    if (pool.has_waiting()) thread_pool.add_worker();
    context.monitor.tally.open_zones = pool.open_count();
    return task;
  };
  thread_pool.run([&] {
    Searcher searcher(context.prepared_pieces, context.monitor, {.keeps_ties = true});
    while (const std::optional<ZonePool::Task> task = take()) {
      Batch batch(task->zones);
      searcher.search(batch, {[&](const Point& point, Batch& /*batch*/) { tie_sets.add(point); }});
      tie_sets.close(task->zones);
    }
  });
}

}  // namespace

void add_ties(const SolveContext& context, Answer& answer) {
  TieSets tie_sets(context, answer);
  if (!runs_to_end([&] { search_ties(context, tie_sets); })) answer.complete = false;
  tie_sets.move_into(answer);
}

}  // namespace paretio
