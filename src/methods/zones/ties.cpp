#include "methods/zones/ties.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <set>

#include "pareto/zone_pool.hpp"
#include "run/crew.hpp"

namespace paretio {

constexpr std::size_t kPointsPerBatch = 32;

void add_ties(const std::vector<Ground>& grounds, Answer& answer, Watch& watch) {
  if (answer.points.empty()) return;
  std::map<Corner, std::set<SparseVector>> solutions;
  std::vector<Corner> corners;
  for (const FrontPoint& point : answer.points) {
    corners.push_back(point.levels);
    solutions[point.levels].insert(point.solutions.begin(), point.solutions.end());
  }
  ZonePool pool(std::move(corners));
  std::mutex mutex;
  Crew crew(watch);
  const auto take = [&] {
    const std::scoped_lock lock(mutex);
    std::optional<ZonePool::Task> task = pool.take(kPointsPerBatch);
    if (task) pool.close(task->group);
    if (pool.has_waiting()) crew.recruit();
    watch.open_zones = pool.open_count();
    return task;
  };
  const auto found = [&](const Point& point, Batch& /*batch*/) {
    const std::scoped_lock lock(mutex);
    solutions.at(point.levels).insert(point.x);
  };
  try {
    crew.run([&] {
      Searcher searcher(grounds, watch);
      while (std::optional<ZonePool::Task> task = take()) {
        Batch batch(std::move(task->zones));
        searcher.search(batch, {found});
      }
    });
  } catch (const Stopped&) {
    answer.complete = false;
  }
  for (FrontPoint& point : answer.points) {
    std::set<SparseVector>& ties = solutions.at(point.levels);
    point.solutions.clear();
    while (!ties.empty()) point.solutions.push_back(std::move(ties.extract(ties.begin()).value()));
  }
}

}  // namespace paretio
