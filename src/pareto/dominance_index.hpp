// An R-tree over rounded corners, for the entries that may lie above or below a query in every criterion.
// Rounding is monotone, so no true match is missed; the caller confirms each candidate exactly.
//
// A node has up to simd::kBlock slots, and holds their keys or boxes criterion by criterion. So one pass of
// vector instructions tests them all, and a query reads few nodes.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "pareto/level.hpp"
#include "simd/kernels.hpp"

namespace paretio {

class DominanceIndex {
 public:
  using Id = std::uint32_t;
  enum class Side { above, below };
  enum class Verdict { keep, remove, stop };

  explicit DominanceIndex(std::size_t criteria);

  void insert(std::span<const float> keys, Id id);
  void insert(const Corner& corner, Id id) { insert(rounded(corner), id); }

  /// Asks `judge(id)` for a Verdict on each candidate. False if it said to stop.
  template <class Judge>
  bool visit(Side side, std::span<const float> keys, const Judge& judge) {
    return visit(root_, side, keys, judge);
  }
  template <class Judge>
  bool visit(Side side, const Corner& corner, const Judge& judge) {
    return visit(root_, side, rounded(corner), judge);
  }

  static float rounded(double key) {
    return static_cast<float>(std::clamp<double>(key, -kLargest, kLargest));
  }

 private:
  static constexpr float kLargest = 1e38F;
  static constexpr std::size_t kFirstPacking = 4096;

  struct Node {
    std::uint32_t count = 0;
    bool is_leaf = true;
    std::size_t least = 0;                    // Where the least keys of its slots start in keys_,
    std::size_t most = 0;                     // and the greatest. In a leaf, both are the same.
    std::array<Id, simd::kBlock> slots = {};  // Entries in a leaf, and nodes above.
  };

  std::span<const float> rounded(const Corner& corner);
  Id make_node(bool is_leaf);
  void copy_slot(const Node& from, std::size_t slot, Node& to, std::size_t place);
  void remove(Node& node, std::size_t slot);
  /// Makes the slot's box as small as its child allows, or removes the slot if that is empty.
  void tighten(Node& parent, std::size_t slot);
  /// Moves half of a full child to a new one.
  void split(Id parent, std::size_t slot);
  /// Of kBlock points, whose criterion i is key(at, i).
  template <class Key>
  std::size_t widest_axis(const Key& key) const;

  struct Item {
    Id id;
    std::size_t keys;  // Where its first key is.
  };
  /// Builds the tree anew by halving, since boxes that grow one entry at a time overlap more and more.
  void pack();
  Id build(std::span<Item> items, std::size_t per_slot, const float* keys);

  template <class Judge>
  bool visit(Id at, Side side, std::span<const float> keys, const Judge& judge) {
    Node& node = nodes_[at];
    std::uint64_t matches = side == Side::above ? kernels_.match_above(&keys_[node.most], keys)
                                                : kernels_.match_below(&keys_[node.least], keys);
    matches &= (std::uint64_t{1} << node.count) - 1;
    // From the last slot down, since a removal moves the last one.
    while (matches != 0) {
      const std::size_t slot = std::bit_width(matches) - 1;
      matches ^= std::uint64_t{1} << slot;
      const Id id = node.slots[slot];
      if (node.is_leaf) {
        const Verdict verdict = judge(id);
        if (verdict == Verdict::stop) return false;
        if (verdict == Verdict::remove) remove(node, slot);
        continue;
      }
      const std::size_t removals = removals_;
      const bool goes_on = visit(id, side, keys, judge);
      if (removals_ != removals) tighten(node, slot);
      if (!goes_on) return false;
    }
    return true;
  }

  const simd::Kernels& kernels_ = simd::kernels();
  std::size_t criteria_;
  std::vector<Node> nodes_;
  simd::Array<float> keys_;
  std::array<std::vector<Id>, 2> free_;  // Inner nodes, and leaves.
  Id root_;
  std::size_t removals_ = 0;
  std::size_t inserted_ = 0;
  std::size_t next_packing_ = kFirstPacking;
  // The extent of all finite keys, and its inverse, which makes widths comparable.
  std::vector<float> lowest_;
  std::vector<float> highest_;
  std::vector<float> scales_;
  std::vector<float> query_;
};

}  // namespace paretio
