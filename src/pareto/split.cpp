#include "pareto/split.hpp"

#include <algorithm>
#include <functional>
#include <limits>

namespace paretio {

void Splitter::reshape(std::size_t zones, std::size_t criteria) {
  stride_ = simd::padded(zones, kernels_->lanes);
  ranks_.assign(criteria * stride_, std::numeric_limits<double>::infinity());
  is_parent_.assign(zones, 1);
  is_covered_.resize(criteria);
  rivals_.resize(stride_);
}

const Split& Splitter::split(std::span<const Corner* const> near, const Corner& cut) {
  reshape(near.size(), cut.size());
  std::vector<std::size_t> order = index_range(0, near.size());
  for (std::size_t i = 0; i < cut.size(); ++i) {
    const auto level = [&](std::size_t zone) -> const Level& { return (*near[zone])[i]; };
    std::ranges::sort(order, {}, level);
    double next = 0;
    for (std::size_t at = 0; at < order.size(); ++at) {
      if (at > 0 && level(order[at]) != level(order[at - 1])) ++next;
      rank(order[at], i) = next;
      if (level(order[at]) >= cut[i]) is_parent_[order[at]] = 0;
    }
  }
  find_children(cut);
  return split_;
}

const Split& Splitter::split(std::span<const double* const> near, const Corner& cut) {
  reshape(near.size(), cut.size());
  for (std::size_t i = 0; i < cut.size(); ++i) {
    const double top = cut[i].rank();
    for (std::size_t zone = 0; zone < near.size(); ++zone) {
      rank(zone, i) = near[zone][i];
      is_parent_[zone] = static_cast<char>(is_parent_[zone] & (near[zone][i] < top ? 1 : 0));
    }
  }
  find_children(cut);
  return split_;
}

void Splitter::find_children(const Corner& cut) {
  split_.parents.clear();
  split_.children.clear();
  for (std::size_t parent = 0; parent < is_parent_.size(); ++parent) {
    if (is_parent_[parent] == 0) continue;
    split_.parents.push_back(parent);
    const auto [covered, count] = kernels_->covered_children(ranks_, stride_, parent, rivals_.data());
    for (std::size_t j = 0; j < cut.size(); ++j)
      is_covered_[j] = static_cast<char>((cut[j].is_unreachable() ? 1 : 0) | (covered >> j % 64 & 1));
    for (const std::uint32_t rival : std::span(rivals_).first(count)) {
      if (rival != parent && rival < is_parent_.size()) compare(parent, rival);
    }
    for (std::size_t j = 0; j < cut.size(); ++j) {
      if (is_covered_[j] == 0) split_.children.push_back({parent, j});
    }
  }
}

void Splitter::compare(std::size_t parent, std::size_t rival) {
  std::size_t higher = 0;
  std::size_t lower = 0;
  for (std::size_t i = 0; i < is_covered_.size(); ++i) {
    higher += rank(rival, i) > rank(parent, i) ? 1 : 0;
    lower += rank(rival, i) < rank(parent, i) ? 1 : 0;
  }
  for (std::size_t j = 0; j < is_covered_.size(); ++j) {
    if (higher != (rank(rival, j) > rank(parent, j) ? 1 : 0)) continue;
    // Of two equal children, the first stays.
    const bool is_equal = lower == (rank(rival, j) < rank(parent, j) ? 1 : 0);
    if (is_parent_[rival] == 0 || rival < parent || !is_equal) is_covered_[j] = 1;
  }
}

void cut_zones(std::vector<Corner>& zones, const Corner& cut) {
  std::vector<const Corner*> near;
  for (const Corner& zone : zones) {
    if (meets(cut, zone)) near.push_back(&zone);
  }
  Splitter splitter;
  std::vector<Corner> children;
  for (const auto& [parent, j] : splitter.split(near, cut).children)
    children.emplace_back(*near[parent])[j] = cut[j];
  std::erase_if(zones, [&](const Corner& zone) { return std::ranges::equal(zone, cut, std::less()); });
  std::ranges::move(children, std::back_inserter(zones));
}

}  // namespace paretio
