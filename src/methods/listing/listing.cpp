#include "methods/listing/listing.hpp"

#include <atomic>
#include <mutex>

#include "methods/listing/walk.hpp"
#include "run/spin_mutex.hpp"
#include "run/thread_pool.hpp"

namespace paretio {
namespace {

/// What the threads share.
struct ListingState {
  std::size_t objectives;
  bool all;
  const MayContinue& may_continue;
  Archive archive{objectives, all};
  SpinMutex mutex = {};
  std::atomic<std::size_t> parts_taken = 0;
  std::atomic<std::size_t> steps = 0;
  std::atomic<bool> gave_up = false;
};

void walk_parts(const ListingTable& table, ListingState& shared, ThreadPool& thread_pool,
                SolveMonitor& monitor) {
  // Each thread screens against an archive of its own, so the walk seldom takes the lock.
  const bool is_alone = monitor.is_serial();
  Archive own(shared.objectives);
  Archive& screen = is_alone ? shared.archive : own;
  const auto may_matter = [&](std::span<const float> keys) { return !screen.surely_dominates(keys); };
  const auto found = [&](const Point& point) {
    const Archive::Standing standing =
        is_alone ? Archive::Standing::nondominated : own.offer(point.levels, {});
    if (standing == Archive::Standing::dominated || (standing == Archive::Standing::tied && !shared.all)) {
      return;
    }
    const std::scoped_lock lock(shared.mutex);
    shared.archive.offer(point.levels, point.x);
    monitor.tally.points = shared.archive.size();
    monitor.memory.note_answer(shared.archive.bytes());
  };
  const auto go_on = [&](std::size_t steps) {
    shared.steps += steps;
    if (!shared.may_continue(shared.steps, monitor.tally.points)) shared.gave_up = true;
    if (shared.parts_taken < Walk::parts(table)) thread_pool.add_worker();
    return !shared.gave_up;
  };
  Walk walk(table, monitor);
  const Walk::Listener listener{may_matter, found, go_on};
  for (std::size_t part = shared.parts_taken++; part < Walk::parts(table) && !shared.gave_up;
       part = shared.parts_taken++) {
    walk.walk(part, listener);
  }
}

}  // namespace

std::optional<Answer> front_by_listing(const std::vector<ListingTable>& tables, bool all,
                                       const MayContinue& may_continue, SolveMonitor& monitor) {
  ListingState shared{tables.front().problem.criteria.size(), all, may_continue};
  Answer answer;
  ThreadPool thread_pool(monitor);
  for (const ListingTable& table : tables) {
    shared.parts_taken = 0;
    answer.complete =
        runs_to_end([&] { thread_pool.run([&] { walk_parts(table, shared, thread_pool, monitor); }); });
    if (!answer.complete) break;
    if (shared.gave_up) return std::nullopt;
  }
  answer.points = shared.archive.points();
  for (FrontPoint& point : answer.points) point.proved_efficient = answer.complete;
  return answer;
}

}  // namespace paretio
