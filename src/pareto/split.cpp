#include "pareto/split.hpp"

#include <algorithm>
#include <functional>
#include <limits>

#include "simd/kernels.hpp"

namespace paretio {
namespace {

/// Numbers that order the zones exactly in each criterion, so that the quadratic pass compares no fractions.
class Ranks {
 public:
  Ranks(std::span<const Corner* const> zones, std::size_t criteria)
      : stride_(simd::padded(zones.size(), simd::kWordLanes)),
        ranks_(criteria * stride_, std::numeric_limits<double>::infinity()) {
    bool are_plain = true;
    for (std::size_t zone = 0; zone < zones.size(); ++zone) {
      for (std::size_t i = 0; i < criteria; ++i) {
        ranks_[i * stride_ + zone] = (*zones[zone])[i].rank();
        are_plain &= (*zones[zone])[i].is_plain();
      }
    }
    for (std::size_t i = 0; i < criteria && !are_plain; ++i) rank_by_sorting(zones, i);
  }

  double operator()(std::size_t zone, std::size_t criterion) const {
    return ranks_[criterion * stride_ + zone];
  }
  std::span<const double> table() const { return ranks_; }
  std::size_t stride() const { return stride_; }

 private:
  void rank_by_sorting(std::span<const Corner* const> zones, std::size_t criterion) {
    const auto level = [&](std::size_t zone) -> const Level& { return (*zones[zone])[criterion]; };
    std::vector<std::size_t> order = index_range(0, zones.size());
    std::ranges::sort(order, {}, level);
    double rank = 0;
    for (std::size_t at = 0; at < order.size(); ++at) {
      if (at > 0 && level(order[at]) != level(order[at - 1])) ++rank;
      ranks_[criterion * stride_ + order[at]] = rank;
    }
  }

  std::size_t stride_;
  std::vector<double> ranks_;
};

}  // namespace

Split split_zones(std::span<const Corner* const> near, const Corner& cut) {
  Split split;
  std::vector<char> is_parent(near.size());
  split.parents.reserve(near.size());
  for (std::size_t zone = 0; zone < near.size(); ++zone) {
    is_parent[zone] = static_cast<char>(std::ranges::equal(*near[zone], cut, std::less()));
    if (is_parent[zone] != 0) split.parents.push_back(zone);
  }
  if (split.parents.empty()) return split;

  const Ranks rank(near, cut.size());
  const simd::Kernels& kernels = simd::kernels();
  std::vector<std::uint32_t> rivals(rank.stride());
  std::vector<char> is_covered(cut.size());
  split.children.reserve(split.parents.size() + cut.size());
  for (const std::size_t parent : split.parents) {
    for (std::size_t j = 0; j < cut.size(); ++j) is_covered[j] = static_cast<char>(cut[j].is_unreachable());
    const std::size_t count = kernels.higher_at_most_once(rank.table(), rank.stride(), parent, rivals.data());
    for (const std::uint32_t rival : std::span(rivals).first(count)) {
      if (rival == parent || rival >= near.size()) continue;
      std::size_t higher = cut.size();
      std::size_t lower_count = 0;
      for (std::size_t i = 0; i < cut.size(); ++i) {
        higher = rank(rival, i) > rank(parent, i) ? i : higher;
        lower_count += rank(rival, i) < rank(parent, i) ? 1 : 0;
      }
      const auto cover = [&](std::size_t j) {
        // Of two equal children, the first stays.
        const bool is_equal = lower_count == (rank(rival, j) < rank(parent, j) ? 1 : 0);
        if (is_parent[rival] == 0 || rival < parent || !is_equal) is_covered[j] = 1;
      };
      if (higher < cut.size()) cover(higher);
      for (std::size_t j = 0; higher == cut.size() && j < cut.size(); ++j) cover(j);
    }
    for (std::size_t j = 0; j < cut.size(); ++j) {
      if (is_covered[j] != 0) continue;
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
