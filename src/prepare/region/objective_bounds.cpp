#include "prepare/region/objective_bounds.hpp"

#include <algorithm>
#include <map>

#include "exact/arithmetic.hpp"
#include "methods/payoff.hpp"
#include "model/needs_bound.hpp"
#include "pareto/split.hpp"
#include "pareto/zone_rows.hpp"
#include "prepare/region/bounds.hpp"
#include "prepare/region/feasibility.hpp"
#include "prepare/region/wide_ends.hpp"
#include "presolve/coefficients.hpp"
#include "presolve/propagation.hpp"
#include "presolve/reduction.hpp"

namespace paretio {
namespace {

constexpr std::size_t kFindsForEachObjective = 4;
constexpr std::size_t kStepsToFind = 2000;
constexpr std::size_t kStepsToRaise = 300;

/// Whether the relaxation has a point strictly inside the zone. With continuous variables, the zone's rows
/// also admit its borders.
bool has_inner_point(const Problem& problem, Problem region, const Corner& zone, SolveMonitor& monitor) {
  const std::size_t margin = region.box.size();
  region.box.push_back({0, 1});
  auto row = region.rows.begin() + std::ssize(problem.rows);
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (zone[i].is_anything()) continue;
    if (zone[i].is_strict() && !problem.is_whole(problem.criteria[i])) row->terms.push_back({margin, -1});
    ++row;
  }
  const std::optional<Generator> deepest = relaxed_maximum(region, {{{margin, 1}}}, monitor);
  return deepest && deepest->forms[0].sign() > 0;
}

/// One program bounds the sum of all wide variables, each counted from its nearer end.
bool bound_sum(Problem& region, SolveMonitor& monitor) {
  Form sum;
  for (const std::size_t j : wide_variables(region)) {
    const Interval near = without_far_ends(region.box[j]);
    if (near.lower || near.upper) sum.terms.push_back({j, near.lower ? 1 : -1});
  }
  if (sum.terms.empty()) return true;
  const std::optional<Generator> best = relaxed_maximum(region, sum, monitor);
  if (!best) return false;
  if (!best->is_point()) return true;
  region.rows.push_back({std::move(sum.terms), {.upper = ceil_divide(best->forms[0], best->t)}});
  return propagate(region, monitor);
}

/// Holds all solutions in the zone. Nothing where there is none.
std::optional<Box> box_of_zone(const Problem& problem, const Corner& zone, SolveMonitor& monitor) {
  Problem region{problem.box, rows_with_zone(problem, zone), {}, problem.continuous};
  if (!propagate(region, monitor)) return std::nullopt;
  if (wide_variables(region).empty()) return std::move(region.box);
  if (!has_inner_point(problem, region, zone, monitor) || !bound_sum(region, monitor)) return std::nullopt;
  return std::move(region.box);
}

/// The problem with its wide variables held to what the rows' limits suggest. Nothing where that is empty.
std::optional<Problem> trial_of(Problem problem, SolveMonitor& monitor) {
  Integer radius = 100;
  for (const Row& row : without_far_sides(problem).rows)
    radius += 2 * std::max(abs(row.range.lower.value_or(0)), abs(row.range.upper.value_or(0)));
  radius = std::min(radius, Integer(kWide / 4));
  for (const std::size_t j : wide_variables(problem)) {
    const Interval near = closed_around({without_far_ends(problem.box[j])}, {}, radius).front();
    problem.box[j] = intersection(near, problem.box[j]);
  }
  if (!propagate(problem, monitor)) return std::nullopt;
  for (Row& row : problem.rows) tighten_coefficients(row, problem);
  return problem;
}

/// A solution in the zone that is good in the criteria of which the zone asks most.
std::optional<Point> find_in_zone(Searcher& searcher, const Problem& problem, const Corner& zone) {
  Corner closed = zone;
  for (Level& level : closed) level = problem.is_mixed() && !level.is_anything() ? level.loosely() : level;
  std::optional<Point> point = searcher.find_any({closed}, kStepsToFind).point;
  std::vector<std::size_t> order = index_range(0, zone.size());
  std::ranges::partition(order, [&](std::size_t i) { return !zone[i].is_anything(); });
  for (const std::size_t i : order) {
    std::size_t steps = kStepsToRaise;
    if (!point) break;
    raise(searcher, *point, i, closed, steps);
    closed[i] = point->levels[i];
  }
  return point && meets(point->levels, zone) ? point : std::nullopt;
}

Box box_of_solution(const SparseVector& x, std::size_t variables) {
  Box box(variables, {0, 0});
  const Integer divisor = divisor_of(x);
  for (const auto& [j, value] : x) {
    if (j != kDivisor) box[j] = {floor_divide(value, divisor), ceil_divide(value, divisor)};
  }
  return box;
}

void widen(Interval& bounds, const Interval& to_hold) {
  bounds.lower = std::min(bounds.lower, to_hold.lower);
  bounds.upper = bounds.upper && to_hold.upper ? std::max(bounds.upper, to_hold.upper) : std::nullopt;
}

class ObjectiveBounds {
 public:
  ObjectiveBounds(const Problem& problem, SolveMonitor& monitor)
      : problem_(problem), monitor_(monitor), zones_{whole_space(problem.criteria.size())} {}

  void find_points() {
    const std::optional<Problem> trial = trial_of(problem_, monitor_);
    if (!trial) return;
    // The box must be the same in every run, since the open nodes of a checkpoint belong to it.
    const std::vector<PreparedProblem> prepared = prepare({&*trial, 1}, {.trees = Trees::by_size});
    Searcher searcher(prepared, monitor_);
    std::vector<Corner> tried;
    while (tried.size() < kFindsForEachObjective * problem_.criteria.size()) {
      const auto is_due = [&](const Corner& zone) {
        return std::ranges::count(tried, zone) == 0 && is_wide_zone(zone);
      };
      const auto zone = points_.empty() ? zones_.begin() : std::ranges::find_if(zones_, is_due);
      if (zone == zones_.end()) return;
      std::optional<Point> point = find_in_zone(searcher, problem_, tried.emplace_back(*zone));
      if (!point && points_.empty()) return;
      if (point) cut_zones(zones_, strictly(points_.emplace_back(std::move(*point)).levels));
    }
  }

  /// Nothing where no solution was found.
  std::optional<Box> hull(bool keep_ties) {
    if (points_.empty()) return std::nullopt;
    Box hull = box_of_solution(points_.front().x, problem_.box.size());
    const auto add = [&](const std::optional<Box>& box) {
      for (std::size_t j = 0; box && j < hull.size(); ++j) widen(hull[j], (*box)[j]);
    };
    for (const Point& point : points_)
      add(keep_ties ? box_of(point.levels) : box_of_solution(point.x, hull.size()));
    for (const Corner& zone : zones_) add(box_of(zone));
    return hull;
  }

 private:
  const std::optional<Box>& box_of(const Corner& zone) {
    const auto [entry, is_new] = boxes_.try_emplace(zone);
    if (is_new) entry->second = box_of_zone(problem_, zone, monitor_);
    return entry->second;
  }
  bool is_wide_zone(const Corner& zone) {
    const std::optional<Box>& box = box_of(zone);
    return box && !wide_variables({*box, problem_.rows, {}, problem_.continuous}).empty();
  }

  const Problem& problem_;
  SolveMonitor& monitor_;
  std::vector<Corner> zones_;
  std::vector<Point> points_;
  std::map<Corner, std::optional<Box>> boxes_;
};

}  // namespace

void bound_by_objectives(Problem& problem, std::size_t objectives, bool keep_ties, SolveMonitor& monitor) {
  const Problem unpreferred = with_criteria({problem}, index_range(0, objectives)).front();
  ObjectiveBounds bounds(unpreferred, monitor);
  try {
    bounds.find_points();
  } catch (const NeedsBound&) {  // NOLINT(bugprone-empty-catch)
    // A criterion has no best value among the continuous variables. The points so far will do.
  }
  const std::optional<Box> hull = bounds.hull(keep_ties);
  for (const std::size_t j : hull ? wide_variables(problem) : std::vector<std::size_t>())
    problem.box[j] = intersection(problem.box[j], (*hull)[j]);
}

}  // namespace paretio
