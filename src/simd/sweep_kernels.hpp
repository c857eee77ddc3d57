// The inner loops of a sweep (search/sweep/sweep.hpp). A state has some residuals, of which the first is
// the budget. Each lane of a vector holds another state.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace paretio::simd {

/// The vectors of one stage, in this order and each `size` long, which is a multiple of kWordLanes. The
/// stages after it can add to a residual at most `rest`, and at most `cheap + rate * budget`.
enum StagePart : std::size_t { kStep, kRest, kCheap, kRate, kStageParts };

/// One bit for each row of search/sweep/unit_rows.hpp.
struct RowSet {
  static constexpr std::size_t kSize = 128;
  std::uint64_t low = 0;
  std::uint64_t high = 0;

  bool empty() const { return (low | high) == 0; }
  friend RowSet operator|(RowSet a, RowSet b) { return {a.low | b.low, a.high | b.high}; }
  friend RowSet operator&(RowSet a, RowSet b) { return {a.low & b.low, a.high & b.high}; }
  RowSet operator~() const { return {~low, ~high}; }
};

/// Budgets fall into tiers, such that a higher budget is never in a lower one.
constexpr std::size_t kTiers = 16;
inline std::size_t tier_of(float budget) {
  return static_cast<std::size_t>(std::clamp<int>(static_cast<int>(budget * kTiers), 0, kTiers - 1));
}

/// The kernels take a RowSet in words of 32 rows.
constexpr std::size_t kRowWords = RowSet::kSize / 32;
inline std::uint32_t word_of(RowSet rows, std::size_t word) {
  return static_cast<std::uint32_t>((word < 2 ? rows.low : rows.high) >> 32 * (word % 2));
}

struct States {
  float* residuals;      // Residual r of state s is at r * stride + s,
  std::uint32_t* taken;  // and so is word r of its unit rows.
  std::uint32_t* trail;  // What each came from: its steps above kParentBits, and the index of its parent.
  std::size_t count;
  std::size_t stride;  // At least kWordLanes more than the count can become.
};
constexpr unsigned kParentBits = 20;

/// What a stage does to each state.
struct Stage {
  std::size_t size;
  std::size_t tested;  // The residuals that can rule a state out come first.
  std::size_t residuals;
  std::size_t words;  // Of the unit rows.
  const float* parts = nullptr;
  std::uint32_t width = 0;  // The most steps of its column.
  RowSet unmoved = {};      // The unit rows that the column takes without a step.
  RowSet moved = {};        // Those that it takes with one.
  // By word and tier, the unit rows that no later stage can take within the budget.
  const std::uint32_t* due = nullptr;
};

/// Zones by criterion: a state may lie in zone z if, for each criterion i, its residual `first + i` less
/// tilts[i][z] times its residual `bottoms[i]` is at least needs[i][z].
struct ZoneTable {
  const float* tilts;
  const float* needs;
  std::size_t count;
  std::size_t zones;  // The count, padded with infinite needs.
  std::size_t first;
  const std::uint32_t* bottoms;
  std::size_t criteria;
};

struct SweepKernels {
  /// Fills in all but the steps of the stages, and the sum of the absolute values of all that they can add.
  void (*plan)(float* stages, const float* widths, std::size_t count, std::size_t size, float* magnitudes);
  /// Gives each state moved in each way, unless it is then bound to fail. Needs space for all of them.
  void (*advance)(const States& states, const Stage& stage, States& out);
  /// Lists the states that may lie in a zone. Returns their number. Needs room for kWordLanes more.
  std::size_t (*in_zones)(const States& states, const ZoneTable& table, std::uint32_t* found);
  /// Lists the zones that one state may lie in. Returns their number.
  std::size_t (*zones_of)(const States& states, std::size_t index, const ZoneTable& table,
                          std::uint32_t* found);
};

const SweepKernels& sweep_kernels();

}  // namespace paretio::simd
