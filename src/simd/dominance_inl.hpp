// The kernels that compare points, zones and facets with each other.
// kernels.cpp includes this file once for each instruction set.

#include <array>
#include <functional>
#include <limits>
#include <numeric>

#include "simd/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretio::simd::HWY_NAMESPACE {
namespace {

template <bool kIsAbove>
std::uint32_t match_block(const float* block, std::span<const float> query) {
  std::uint32_t misses = 0;
  for (std::size_t slot = 0; slot < kBlock; slot += hn::Lanes(kFloats)) {
    auto missed = hn::FirstN(kFloats, 0);
    for (std::size_t i = 0; i < query.size(); ++i) {
      const auto keys = hn::LoadU(kFloats, block + i * kBlock + slot);
      const auto own = hn::Set(kFloats, query[i]);
      missed = hn::Or(missed, kIsAbove ? hn::Lt(keys, own) : hn::Gt(keys, own));
    }
    misses |= bits_of(kFloats, missed) << slot;
  }
  return ~misses;
}

std::size_t nearest_box(Boxes boxes, std::span<const float> point, const float* scales) {
  constexpr float kShareOfWidth = 0.03F;  // Of two boxes that hold the point, the smaller wins.
  const auto far = hn::Set(kFloats, 2);
  auto best = hn::Set(kWords, std::numeric_limits<std::int32_t>::max());
  for (std::size_t slot = 0; slot < boxes.count; slot += hn::Lanes(kFloats)) {
    auto cost = hn::Zero(kFloats);
    for (std::size_t i = 0; i < point.size(); ++i) {
      const auto least = hn::LoadU(kFloats, boxes.least + i * kBlock + slot);
      const auto most = hn::LoadU(kFloats, boxes.most + i * kBlock + slot);
      const auto own = hn::Set(kFloats, point[i]);
      const auto scale = hn::Set(kFloats, scales[i]);
      const auto outside = hn::ZeroIfNegative(hn::Max(hn::Sub(least, own), hn::Sub(own, most)));
      cost = hn::Add(cost, hn::Min(hn::Mul(outside, scale), far));
      cost = hn::MulAdd(hn::Set(kFloats, kShareOfWidth), hn::Min(hn::Mul(hn::Sub(most, least), scale), far),
                        cost);
    }
    // Floats of one sign order as their bits do, and the last bits make room for the slot.
    const auto bits = hn::AndNot(hn::Set(kWords, kBlock - 1), hn::BitCast(kWords, hn::Abs(cost)));
    const auto marked = hn::Or(bits, hn::Iota(kWords, static_cast<std::int32_t>(slot)));
    best = hn::IfThenElse(hn::FirstN(kWords, boxes.count - slot), hn::Min(best, marked), best);
  }
  return static_cast<std::size_t>(hn::GetLane(hn::MinOfLanes(kWords, best))) % kBlock;
}

void enclose(Boxes boxes, std::size_t criteria, float* least, float* most) {
  for (std::size_t line = 0; line < criteria * kBlock; line += kBlock) {
    auto low = hn::Set(kFloats, boxes.least[line]);
    auto high = hn::Set(kFloats, boxes.most[line]);
    for (std::size_t slot = 0; slot < boxes.count; slot += hn::Lanes(kFloats)) {
      const auto is_used = hn::FirstN(kFloats, boxes.count - slot);
      low = hn::IfThenElse(is_used, hn::Min(low, hn::LoadU(kFloats, boxes.least + line + slot)), low);
      high = hn::IfThenElse(is_used, hn::Max(high, hn::LoadU(kFloats, boxes.most + line + slot)), high);
    }
    least[line] = hn::GetLane(hn::MinOfLanes(kFloats, low));
    most[line] = hn::GetLane(hn::MaxOfLanes(kFloats, high));
  }
}

Rivals covered_children(std::span<const double> table, std::size_t size, std::size_t own,
                        std::uint32_t* columns) {
  constexpr hn::RebindToUnsigned<decltype(kDoubles)> kSets;
  const bool fits = table.size() <= 64 * size;
  std::uint32_t* out = columns;
  auto covered = hn::Zero(kSets);
  for (std::size_t j = 0; j < size; j += lanes()) {
    auto higher = hn::Zero(kSets);
    auto bit = hn::Set(kSets, 1);
    auto is_lower = hn::FirstN(kDoubles, 0);
    for (const double* line = table.data(); line != table.data() + table.size(); line += size) {
      higher = hn::Or(higher,
                      hn::IfThenElseZero(hn::RebindMask(kSets, hn::Gt(load(line + j), all(line[own]))), bit));
      is_lower = hn::Or(is_lower, hn::Lt(load(line + j), all(line[own])));
      bit = hn::Add(bit, bit);
    }
    const auto is_near = hn::Eq(hn::And(higher, hn::Sub(higher, hn::Set(kSets, 1))), hn::Zero(kSets));
    const auto is_plain =
        hn::And(hn::AndNot(hn::Eq(higher, hn::Zero(kSets)), hn::RebindMask(kSets, is_lower)),
                hn::FirstN(kSets, fits ? lanes() : 0));
    covered = hn::Or(covered, hn::IfThenElseZero(hn::And(is_near, is_plain), higher));
    out = append_lanes(kSets, hn::AndNot(is_plain, is_near), j, out);
  }
  std::array<std::uint64_t, hn::MaxLanes(kSets)> sets{};
  hn::StoreU(covered, kSets, sets.data());
  return {std::reduce(sets.begin(), sets.end(), std::uint64_t{0}, std::bit_or()),
          static_cast<std::size_t>(out - columns)};
}

std::size_t overlapping(std::span<const std::uint64_t> sets, std::span<const std::uint64_t> query,
                        std::size_t least, std::uint32_t* found) {
  std::size_t count = 0;
  std::uint32_t set = 0;
  for (std::size_t first = 0; first < sets.size(); first += query.size(), ++set) {
    std::size_t shared = 0;
    for (std::size_t word = 0; word < query.size(); ++word)
      shared += hwy::PopCount(sets[first + word] & query[word]);
    found[count] = set;
    count += shared >= least ? 1 : 0;
  }
  return count;
}

}  // namespace
}  // namespace paretio::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
