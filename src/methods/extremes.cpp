#include "methods/extremes.hpp"

#include <algorithm>
#include <set>

#include "methods/efficiency.hpp"
#include "methods/front.hpp"

namespace paretio {
namespace {

void add_extremes(const SolveContext& context, std::size_t left_out, Searcher& searcher, Answer& answer) {
  const std::vector<Criterion>& criteria = context.problem().criteria;
  std::vector<std::size_t> others = index_range(0, criteria.size());
  std::erase(others, left_out);
  const Answer smaller = front_by_zones(with_criteria(context.pieces, others), false, context.monitor,
                                        context.prepared_pieces.front().settings, context.mode);
  if (!smaller.complete) throw Stopped();
  std::vector<Point> points;
  points.reserve(smaller.points.size());
  for (const FrontPoint& point : smaller.points) {
    points.push_back(point_of(criteria, point.solutions.front()));
  }
  if (points.empty()) return;

  const auto add_efficient = [&](Point point) {
    make_efficient(searcher, point);
    answer.points.push_back({std::move(point.levels), {std::move(point.x)}, true});
    return answer.points.back().levels[left_out];
  };
  const std::size_t next = (left_out + 1) % criteria.size();
  add_efficient(std::ranges::max(points, {}, [&](const Point& point) { return point.levels[next]; }));
  // Making a point efficient only raises a value, so a point that starts above the worst one so far cannot
  // undercut it.
  std::ranges::sort(points, {}, [&](const Point& point) { return point.levels[left_out]; });
  Level worst = Level::unreachable();
  for (const Point& point : points) {
    if (point.levels[left_out] < worst) worst = std::min(worst, add_efficient(point));
  }
}

}  // namespace

Answer extremes_by_zones(const Pieces& pieces, SolveMonitor& monitor, const SearchSettings& settings,
                         SearchMode mode) {
  const std::size_t objectives = pieces.front().criteria.size();
  if (objectives == 1) return front_by_zones(pieces, false, monitor, settings, mode);
  const std::vector<PreparedProblem> prepared_pieces = prepare(pieces, settings);
  Searcher searcher(prepared_pieces, monitor, mode);
  Answer answer;
  const SolveContext context{pieces, prepared_pieces, monitor, {}, mode};
  answer.complete = runs_to_end([&] {
    for (std::size_t i = 0; i < objectives; ++i) add_extremes(context, i, searcher, answer);
  });
  return answer;
}

void keep_extremes(Answer& answer) {
  if (answer.points.empty()) return;
  std::set<Corner> needed;
  for (std::size_t i = 0; i < answer.points.front().levels.size(); ++i) {
    const auto is_worse = [&](const FrontPoint& a, const FrontPoint& b) {
      return std::tie(a.levels[i], a.levels) < std::tie(b.levels[i], b.levels);
    };
    const auto [worst, best] = std::ranges::minmax_element(answer.points, is_worse);
    needed.insert({worst->levels, best->levels});
  }
  std::vector<FrontPoint> kept;
  for (FrontPoint& point : answer.points) {
    if (needed.erase(point.levels) > 0) kept.push_back(std::move(point));
  }
  answer.points = std::move(kept);
}

}  // namespace paretio
