#include "pareto/dominance_index.hpp"

#include <cmath>
#include <numeric>

namespace paretio {

using simd::kBlock;

constexpr std::size_t kPackedSlots = 24;  // The others are room for more.

DominanceIndex::DominanceIndex(std::size_t criteria)
    : criteria_(criteria),
      root_(make_node(true)),
      lowest_(criteria, kLargest),
      highest_(criteria, -kLargest),
      scales_(criteria),
      query_(criteria) {}

std::span<const float> DominanceIndex::rounded(const Corner& corner) {
  for (std::size_t i = 0; i < criteria_; ++i) query_[i] = rounded(corner[i].key());
  return query_;
}

DominanceIndex::Id DominanceIndex::make_node(bool is_leaf) {
  if (std::vector<Id>& free = free_[is_leaf ? 1 : 0]; !free.empty()) {
    const Id id = free.back();
    free.pop_back();
    return id;
  }
  const std::size_t least = keys_.size();
  const std::size_t most = least + (is_leaf ? 0 : criteria_ * kBlock);
  keys_.resize(most + criteria_ * kBlock + 1 - std::min<std::size_t>(criteria_, 1));
  nodes_.push_back({.is_leaf = is_leaf, .least = least, .most = most});
  return static_cast<Id>(nodes_.size() - 1);
}

template <class Key>
std::size_t DominanceIndex::widest_axis(const Key& key) const {
  std::size_t axis = 0;
  float widest = -1;
  for (std::size_t i = 0; i < criteria_; ++i) {
    // The variance, since a few infinite keys must not decide every split.
    float sum = 0;
    float squares = 0;
    for (std::size_t at = 0; at < kBlock; ++at) {
      const float share = std::min(std::max((key(at, i) - lowest_[i]) * scales_[i], -0.5F), 1.5F);
      sum += share;
      squares += share * share;
    }
    if (const float spread = squares - sum * sum / kBlock; spread > widest) {
      widest = spread;
      axis = i;
    }
  }
  return axis;
}

void DominanceIndex::insert(std::span<const float> keys, Id id) {
  for (std::size_t i = 0; i < criteria_; ++i) {
    if (std::abs(keys[i]) == kLargest || (keys[i] >= lowest_[i] && keys[i] <= highest_[i])) continue;
    lowest_[i] = std::min(lowest_[i], keys[i]);
    highest_[i] = std::max(highest_[i], keys[i]);
    scales_[i] = 1 / std::max(highest_[i] - lowest_[i], 1 / kLargest);
  }
  if (++inserted_ > next_packing_) pack();
  if (nodes_[root_].count == 0 && !nodes_[root_].is_leaf) root_ = make_node(true);
  if (nodes_[root_].count == kBlock) {
    const Id top = make_node(false);
    nodes_[top].slots[nodes_[top].count++] = root_;
    tighten(nodes_[top], 0);
    root_ = top;
  }
  // A full node is split on the way down, so its parent always has room.
  Id at = root_;
  while (!nodes_[at].is_leaf) {
    const auto choose = [&] {
      return kernels_.nearest_box({&keys_[nodes_[at].least], &keys_[nodes_[at].most], nodes_[at].count}, keys,
                                  scales_.data());
    };
    std::size_t slot = choose();
    if (nodes_[nodes_[at].slots[slot]].count == kBlock) {
      split(at, slot);
      const std::size_t again = choose();
      if (nodes_[nodes_[at].slots[again]].count < kBlock) slot = again;
    }
    const Node& node = nodes_[at];
    for (std::size_t i = 0, place = slot; i < criteria_; ++i, place += kBlock) {
      keys_[node.least + place] = std::min(keys_[node.least + place], keys[i]);
      keys_[node.most + place] = std::max(keys_[node.most + place], keys[i]);
    }
    at = node.slots[slot];
  }
  Node& leaf = nodes_[at];
  for (std::size_t i = 0; i < criteria_; ++i) keys_[leaf.least + i * kBlock + leaf.count] = keys[i];
  leaf.slots[leaf.count++] = id;
}

void DominanceIndex::pack() {
  std::vector<Item> items;
  for (const Node& node : nodes_) {
    for (std::size_t slot = 0; node.is_leaf && slot < node.count; ++slot)
      items.push_back({node.slots[slot], node.least + slot});
  }
  DominanceIndex packed(criteria_);
  packed.scales_ = scales_;
  packed.lowest_ = lowest_;
  std::size_t per_slot = 1;
  while (per_slot * kPackedSlots < items.size()) per_slot *= kPackedSlots;
  root_ = packed.build(items, per_slot, keys_.data());
  nodes_ = std::move(packed.nodes_);
  keys_ = std::move(packed.keys_);
  free_ = {};
  next_packing_ = inserted_ + std::max(kFirstPacking, 2 * items.size());
}

DominanceIndex::Id DominanceIndex::build(std::span<Item> items, std::size_t per_slot, const float* keys) {
  const Id id = make_node(per_slot == 1);
  if (per_slot == 1) {
    Node& leaf = nodes_[id];
    for (const Item& item : items) {
      for (std::size_t i = 0; i < criteria_; ++i)
        keys_[leaf.least + i * kBlock + leaf.count] = keys[item.keys + i * kBlock];
      leaf.slots[leaf.count++] = item.id;
    }
    return id;
  }
  for (std::vector parts{items}; !parts.empty();) {
    const std::span<Item> part = parts.back();
    parts.pop_back();
    if (part.size() <= per_slot) {
      const Id child = build(part, per_slot / kPackedSlots, keys);
      nodes_[id].slots[nodes_[id].count++] = child;
      tighten(nodes_[id], nodes_[id].count - 1);
      continue;
    }
    const std::size_t line = kBlock * widest_axis([&](std::size_t at, std::size_t i) {
                               return keys[part[at * part.size() / kBlock].keys + i * kBlock];
                             });
    const std::size_t half = (part.size() + per_slot - 1) / per_slot / 2 * per_slot;
    std::ranges::nth_element(part, part.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](const Item& item) { return keys[item.keys + line]; });
    parts.insert(parts.end(), {part.first(half), part.subspan(half)});
  }
  return id;
}

void DominanceIndex::copy_slot(const Node& from, std::size_t slot, Node& to, std::size_t place) {
  for (std::size_t line = 0; line < (from.is_leaf ? 1 : 2) * criteria_; ++line)
    keys_[to.least + line * kBlock + place] = keys_[from.least + line * kBlock + slot];
  to.slots[place] = from.slots[slot];
}

void DominanceIndex::remove(Node& node, std::size_t slot) {
  copy_slot(node, --node.count, node, slot);
  ++removals_;
}

void DominanceIndex::tighten(Node& parent, std::size_t slot) {
  const Node& child = nodes_[parent.slots[slot]];
  if (child.count == 0) {
    free_[child.is_leaf ? 1 : 0].push_back(parent.slots[slot]);
    return remove(parent, slot);
  }
  kernels_.enclose({&keys_[child.least], &keys_[child.most], child.count}, criteria_,
                   &keys_[parent.least + slot], &keys_[parent.most + slot]);
}

void DominanceIndex::split(Id parent, std::size_t slot) {
  const Id full = nodes_[parent].slots[slot];
  const Id added = make_node(nodes_[full].is_leaf);
  Node& above = nodes_[parent];
  Node& low = nodes_[full];
  Node& high = nodes_[added];
  const std::size_t line =
      kBlock * widest_axis([&](std::size_t at, std::size_t i) {
        return keys_[low.least + i * kBlock + at] / 2 + keys_[low.most + i * kBlock + at] / 2;
      });
  std::array<float, kBlock> centres{};
  for (std::size_t at = 0; at < kBlock && criteria_ > 0; ++at)
    centres[at] = keys_[low.least + line + at] / 2 + keys_[low.most + line + at] / 2;
  low.count = 0;
  for (std::size_t at = 0; at < kBlock; ++at) {
    // Counting ranks takes no branch, and so less time than sorting.
    unsigned rank = 0;
    for (const float centre : centres) rank += centre < centres[at] ? 1 : 0;
    const bool stays = (rank < kBlock / 2 && low.count < kBlock / 2) || high.count == kBlock / 2;
    Node& to = stays ? low : high;
    copy_slot(low, at, to, to.count++);
  }
  above.slots[above.count++] = added;
  tighten(above, slot);
  tighten(above, above.count - 1);
}

}  // namespace paretio
