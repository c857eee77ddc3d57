#include "verify/zones.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <span>

namespace paretio::checker {
namespace {

/// The front without zones, and with its points still in the order of the file.
Front ranked(const Problem& problem, std::vector<Point> points) {
  Front front;
  front.points.resize(points.size());
  for (std::size_t objective = 0; objective < problem.objectives; ++objective) {
    const Function& function = problem.functions[objective];
    const bool is_rounded = !function.is_ratio() && problem.is_whole(function);
    std::map<mpq_class, std::vector<std::size_t>> points_by_level;
    for (std::size_t point = 0; point < points.size(); ++point) {
      mpq_class& level = points[point].values[objective];
      if (is_rounded) level = round_down(level);
      points_by_level[std::move(level)].push_back(point);
    }
    std::vector<Fraction>& levels = front.levels.emplace_back();
    for (const auto& [level, its_points] : points_by_level) {
      levels.emplace_back(level);
      const auto rank = static_cast<std::uint32_t>(levels.size());
      for (const std::size_t point : its_points) front.points[point].push_back(rank);
    }
  }
  return front;
}

bool all_at_most_after_first(const Ranks& low, const Ranks& high) {
  return std::equal(low.begin() + 1, low.end(), high.begin() + 1, std::less_equal());
}

bool lies_inside_one(const Ranks& part, std::span<const Ranks> regions, Budget& budget) {
  const auto found =
      std::ranges::find_if(regions, [&](const Ranks& region) { return all_at_most(region, part); });
  budget.count_comparisons(static_cast<std::size_t>(found - regions.begin()));
  return found != regions.end();
}

/// Needs the zones in decreasing lexicographic order. None that comes before the part can hold it.
void require_inside_zone(const Ranks& part, const std::vector<Ranks>& zones, Budget& budget) {
  const auto first = std::ranges::lower_bound(zones, part, std::greater());
  require(lies_inside_one(part, {first, zones.end()}, budget),
          "the zones do not cover what the points leave open");
}

/// Removes and returns the parts whose levels are all below the point's.
std::vector<Ranks> take_parts_below(const Ranks& point, std::vector<Ranks>& parts) {
  const auto below =
      std::ranges::partition(parts, [&](const Ranks& part) { return !all_below(part, point); });
  std::vector<Ranks> taken(below.begin(), below.end());
  parts.erase(below.begin(), below.end());
  return taken;
}

/// The parts with one rank raised, but for those that lie inside another of them or inside one of `others`.
std::vector<Ranks> raised(std::vector<Ranks> parts, std::size_t objective, std::uint32_t rank,
                          const std::vector<Ranks>& others, Budget& budget) {
  for (Ranks& part : parts) part[objective] = rank;
  std::ranges::sort(parts);  // Each now follows those that hold it.
  std::vector<Ranks> rivals;
  for (const Ranks& other : others) {
    if (other[objective] == rank) rivals.push_back(other);
  }
  std::vector<Ranks> kept;
  for (Ranks& part : parts) {
    if (lies_inside_one(part, rivals, budget)) continue;
    rivals.push_back(part);
    kept.push_back(std::move(part));
  }
  return kept;
}

}  // namespace

bool all_at_most(const Ranks& low, const Ranks& high) {
  return std::equal(low.begin(), low.end(), high.begin(), std::less_equal());
}

bool all_below(const Ranks& low, const Ranks& high) {
  return std::equal(low.begin(), low.end(), high.begin(), std::less());
}

Front read_zones(Reader& reader, const Problem& problem, std::vector<Point> points, Budget& budget) {
  Front front = ranked(problem, std::move(points));
  for (; reader.keyword() == "zone"; reader.next_line()) {
    budget.hold(200 + 16 * problem.objectives);
    Ranks zone(problem.objectives);
    for (std::size_t objective = 0; objective < problem.objectives; ++objective) {
      const std::size_t point = reader.index(front.points.size() + 1);
      if (point > 0) zone[objective] = front.points[point - 1][objective];
    }
    front.zones.push_back(std::move(zone));
  }
  std::ranges::sort(front.points, std::greater());
  return front;
}

// In the order of the points, only an earlier one can match another, and it does so in the first objective.
// An earlier point that a later one matches in all other objectives is no longer needed for the test.
void check_efficiency(const Front& front, Budget& budget) {
  std::vector<const Ranks*> earlier_points;
  for (const Ranks& point : front.points) {
    budget.count_comparisons(earlier_points.size());
    for (const Ranks* earlier : earlier_points)
      require(!all_at_most_after_first(point, *earlier), "a point dominates or repeats another");
    std::erase_if(earlier_points,
                  [&](const Ranks* earlier) { return all_at_most_after_first(*earlier, point); });
    earlier_points.push_back(&point);
  }
}

// Cuts the whole space by one point after another (Klamroth, Lacour and Vanderpooten, 2015). The points come
// best first in the first objective, so a part that has a level there is never cut again, and need not wait.
void check_cover(const Front& front, Budget& budget) {
  const std::size_t objectives = front.levels.size();
  const Ranks whole_space(objectives, 0);
  std::vector<Ranks> zones = front.zones;
  std::ranges::sort(zones, std::greater());
  if (!zones.empty() && zones.back() == whole_space) return;

  std::vector<Ranks> waiting{whole_space};
  for (const Ranks& point : front.points) {
    const std::vector<Ranks> cut = take_parts_below(point, waiting);
    for (std::size_t objective = 0; objective < objectives; ++objective) {
      for (Ranks& part : raised(cut, objective, point[objective], waiting, budget)) {
        if (objective == 0) {
          require_inside_zone(part, zones, budget);
        } else {
          waiting.push_back(std::move(part));
        }
      }
      budget.count_comparisons(waiting.size());
      require(waiting.size() <= 2 * zones.size() + 1000, "the zones are too few for these points");
    }
  }
  for (const Ranks& part : waiting) require_inside_zone(part, zones, budget);
}

}  // namespace paretio::checker
