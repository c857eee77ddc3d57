#include "pareto/split.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace paretio {
namespace {

/// Each level's rank among the zones in its criterion, so that the quadratic pass compares plain integers.
std::vector<int> rank_levels(std::span<const Corner* const> zones, std::size_t criteria) {
  std::vector<int> ranks(zones.size() * criteria);
  std::vector<std::size_t> order(zones.size());
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t i = 0; i < criteria; ++i) {
    const auto level = [&](std::size_t zone) -> const Level& { return (*zones[zone])[i]; };
    std::ranges::sort(order, {}, level);
    int rank = 0;
    for (std::size_t at = 1; at < order.size(); ++at) {
      if (level(order[at]) != level(order[at - 1])) ++rank;
      ranks[i * zones.size() + order[at]] = rank;
    }
  }
  return ranks;
}

}  // namespace

Split split_zones(std::span<const Corner* const> near, const Corner& cut) {
  const std::size_t count = near.size();
  Split split;
  std::vector<bool> is_parent(count);
  for (std::size_t zone = 0; zone < count; ++zone) {
    is_parent[zone] = std::ranges::equal(*near[zone], cut, std::less());
    if (is_parent[zone]) split.parents.push_back(zone);
  }
  if (split.parents.empty()) return split;

  const std::vector<int> ranks = rank_levels(near, cut.size());
  const auto rank = [&](std::size_t zone, std::size_t i) { return ranks[i * count + zone]; };
  std::vector<int> higher(count);
  std::vector<std::size_t> rivals;
  for (const std::size_t parent : split.parents) {
    std::ranges::fill(higher, 0);
    for (std::size_t i = 0; i < cut.size(); ++i) {
      const int own = rank(parent, i);
      for (std::size_t zone = 0; zone < count; ++zone) higher[zone] += rank(zone, i) > own ? 1 : 0;
    }
    rivals.clear();
    for (std::size_t zone = 0; zone < count; ++zone) {
      if (higher[zone] <= 1 && zone != parent) rivals.push_back(zone);
    }
    for (std::size_t j = 0; j < cut.size(); ++j) {
      const auto covers_child = [&](std::size_t rival) {
        if (higher[rival] == 1 && rank(rival, j) <= rank(parent, j)) return false;
        if (!is_parent[rival] || rival < parent) return true;
        // Of two equal children, the first stays.
        for (std::size_t i = 0; i < cut.size(); ++i) {
          if (i != j && rank(rival, i) < rank(parent, i)) return true;
        }
        return false;
      };
      if (cut[j].is_unreachable() || std::ranges::any_of(rivals, covers_child)) continue;
      split.children.push_back({parent, *near[parent]});
      split.children.back().corner[j] = cut[j];
    }
  }
  return split;
}

void cut_zones(std::vector<Corner>& zones, const Corner& cut) {
  std::vector<const Corner*> near;
  for (const Corner& zone : zones) {
    if (meets(cut, zone)) near.push_back(&zone);
  }
  Split split = split_zones(near, cut);
  std::erase_if(zones, [&](const Corner& zone) { return std::ranges::equal(zone, cut, std::less()); });
  for (Split::Child& child : split.children) zones.push_back(std::move(child.corner));
}

}  // namespace paretio
