// A k-d tree over rounded corners, for the entries that may lie above or below a query in every criterion.
// Rounding is monotone, so no true match is missed; the caller confirms each candidate exactly.
#pragma once

#include <bit>
#include <cstdint>
#include <memory>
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

  void insert(const Corner& corner, Id id);

  /// Asks `judge(id)` for a Verdict on each candidate. False if it said to stop.
  template <class Judge>
  bool visit(Side side, std::span<const float> keys, const Judge& judge) {
    return visit(*root_, side, keys, judge);
  }
  template <class Judge>
  bool visit(Side side, const Corner& corner, const Judge& judge) {
    return visit(*root_, side, rounded(corner), judge);
  }

  static float rounded(double key);

 private:
  struct Node {
    std::vector<float> box;  // The least keys and then the greatest, of all that was ever inserted here.
    std::size_t inserted = 0;
    std::size_t axis = 0;
    float threshold = 0;
    std::unique_ptr<Node> low;
    std::unique_ptr<Node> high;
    std::vector<float> keys;  // In a leaf: simd::kBlock keys for each criterion.
    std::vector<Id> ids;
  };
  struct Item {
    Id id;
    const float* keys;  // Those of successive criteria lie simd::kBlock apart.
  };

  std::span<const float> rounded(const Corner& corner);
  std::unique_ptr<Node> build(std::span<Item> items) const;
  void rebuild(std::unique_ptr<Node>& node) const;
  void remove(Node& leaf, std::size_t slot);

  bool may_match(const Node& node, Side side, std::span<const float> keys) const {
    for (std::size_t i = 0; i < criteria_; ++i) {
      if (side == Side::above ? node.box[criteria_ + i] < keys[i] : node.box[i] > keys[i]) return false;
    }
    return true;
  }

  template <class Judge>
  bool visit(Node& node, Side side, std::span<const float> keys, const Judge& judge) {
    if (!may_match(node, side, keys)) return true;
    if (node.low) return visit(*node.high, side, keys, judge) && visit(*node.low, side, keys, judge);
    std::uint64_t matches = kernels_.match_block(node.keys.data(), keys, side == Side::above ? 1.0F : -1.0F);
    matches &= (std::uint64_t{1} << node.ids.size()) - 1;
    // From the last slot down, since a removal moves the last entry.
    while (matches != 0) {
      const std::size_t slot = std::bit_width(matches) - 1;
      matches ^= std::uint64_t{1} << slot;
      const Verdict verdict = judge(node.ids[slot]);
      if (verdict == Verdict::stop) return false;
      if (verdict == Verdict::remove) remove(node, slot);
    }
    return true;
  }

  const simd::Kernels& kernels_ = simd::kernels();
  std::size_t criteria_;
  std::size_t size_ = 0;
  std::unique_ptr<Node> root_;
  std::vector<float> query_;
};

}  // namespace paretio
