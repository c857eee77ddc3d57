#include "methods/continuous/efficient_set.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <set>

#include "methods/answer.hpp"
#include "methods/continuous/vertices.hpp"
#include "run/thread_pool.hpp"

namespace paretio {

std::strong_ordering compare_ratio(const Generator& a, const Generator& b, std::size_t top) {
  return a.forms[top] * b.forms[top + 1] <=> b.forms[top] * a.forms[top + 1];
}

bool EfficientSet::for_each_face(const std::vector<std::size_t>& faces,
                                 const std::function<void(std::size_t, Optimizer&)>& job) const {
  std::atomic<std::size_t> next = 0;
  ThreadPool thread_pool(monitor_);
  return runs_to_end([&] {
    thread_pool.run([&] {
      Optimizer optimizer(program_, monitor_);
      optimizer.start_from(start_);
      for (std::size_t at = next++; at < faces.size(); at = next++) {
        monitor_.tally.open_zones = faces.size() - at;
        monitor_.check();
        ++monitor_.tally.nodes;
        if (at + 1 < faces.size()) thread_pool.add_worker();
        optimizer.maximize(faces_[faces[at]].normal);
        optimizer.hold_optimum();
        job(faces[at], optimizer);
        optimizer.release();
      }
    });
  });
}

Selection EfficientSet::vertices_of(const std::vector<std::size_t>& faces,
                                    const std::optional<Weights>& weights) const {
  const auto precedes = [](const Generator& a, const Generator& b) {
    return std::tie(a.t, a.x) < std::tie(b.t, b.x);
  };
  std::set<Generator, decltype(precedes)> found;
  std::size_t bytes = 0;
  std::mutex mutex;
  const bool is_complete = for_each_face(faces, [&](std::size_t /*face*/, Optimizer& optimizer) {
    if (weights) {
      optimizer.maximize(*weights);
      optimizer.hold_optimum();
    }
    for_each_vertex(program_, optimizer, monitor_, [&](Generator vertex) {
      const std::scoped_lock lock(mutex);
      const auto [kept, is_new] = found.insert(std::move(vertex));
      if (is_new) bytes += answer_bytes(kept->forms.size(), kept->x);
      monitor_.memory.note_answer(bytes);
      monitor_.tally.points = found.size();
    });
  });
  Selection selection{is_complete ? Selection::Outcome::complete : Selection::Outcome::stopped};
  while (!found.empty()) selection.points.push_back(std::move(found.extract(found.begin()).value()));
  return selection;
}

Selection EfficientSet::vertices() const { return vertices_of(index_range(0, faces_.size()), std::nullopt); }

Selection EfficientSet::best(std::size_t top, bool all) const {
  std::optional<Generator> point;
  std::optional<Generator> limit;    // The greatest value that a face only approaches.
  std::vector<std::size_t> holders;  // The faces with a point as good as `point`.
  std::atomic<bool> is_endless = false;
  std::mutex mutex;
  const bool is_complete =
      for_each_face(index_range(0, faces_.size()), [&](std::size_t face, Optimizer& optimizer) {
        if (is_endless) return;
        Generator found = optimizer.maximize_ratio(only(top), top + 1);
        const std::scoped_lock lock(mutex);
        if (is_endless) return;
        if (found.forms[top + 1].sign() == 0) {
          is_endless = true;
          limit = std::move(found);
          return;
        }
        std::optional<Generator>& record = found.is_point() ? point : limit;
        const auto order = record ? compare_ratio(found, *record, top) : std::strong_ordering::greater;
        if (found.is_point() && order > 0) holders.clear();
        if (found.is_point() && order >= 0) holders.push_back(face);
        if (order > 0) record = std::move(found);
      });
  if (is_endless || (is_complete && limit && (!point || compare_ratio(*limit, *point, top) > 0))) {
    return {Selection::Outcome::endless, {std::move(*limit)}};
  }
  Selection selection{is_complete ? Selection::Outcome::complete : Selection::Outcome::stopped};
  if (is_complete && all) selection = vertices_of(holders, excess_over(*point, only(top), top + 1));
  if (point && selection.points.empty()) selection.points.push_back(std::move(*point));
  return selection;
}

}  // namespace paretio
