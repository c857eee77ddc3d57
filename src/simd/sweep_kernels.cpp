// Highway includes this file once for each instruction set.
#include "simd/sweep_kernels.hpp"

#include "simd/kernels.hpp"

#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/sweep_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace paretio::simd::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<float, kWordLanes> kFloats;
using Floats = hn::Vec<decltype(kFloats)>;

HWY_INLINE std::size_t lanes() { return hn::Lanes(kFloats); }
HWY_INLINE Floats load(const float* from) { return hn::LoadU(kFloats, from); }
HWY_INLINE void store(Floats value, float* to) { hn::StoreU(value, kFloats, to); }
HWY_INLINE Floats all(float value) { return hn::Set(kFloats, value); }

void plan(float* stages, const float* widths, std::size_t count, std::size_t size, float* magnitudes) {
  // A step that costs less of the budget than this counts as free.
  constexpr float kCheapStep = 0.05F;
  for (std::size_t j = 0; j < size; j += lanes()) {
    Floats rest = all(0);
    Floats cheap = all(0);
    Floats rate = all(0);
    Floats magnitude = all(0);
    for (std::size_t at = count; at-- > 0;) {
      float* stage = stages + at * kStageParts * size;
      store(rest, stage + kRest * size + j);
      store(cheap, stage + kCheap * size + j);
      store(rate, stage + kRate * size + j);
      const Floats step = load(stage + j);
      const Floats gain = hn::Max(step, all(0));
      rest = hn::MulAdd(gain, all(widths[at]), rest);
      magnitude = hn::MulAdd(hn::Abs(step), all(widths[at]), magnitude);
      if (const float cost = -stage[0]; cost < kCheapStep) {
        cheap = hn::MulAdd(gain, all(widths[at]), cheap);
      } else {
        rate = hn::Max(rate, hn::Mul(gain, all(1 / cost)));
      }
    }
    store(magnitude, magnitudes + j);
  }
}

constexpr hn::RebindToUnsigned<decltype(kFloats)> kWords;
constexpr hn::RebindToSigned<decltype(kFloats)> kIndices;
using Words = hn::Vec<decltype(kWords)>;

HWY_INLINE Words look_up(const std::uint32_t* by_tier, hn::Vec<decltype(kIndices)> tiers) {
#if HWY_TARGET <= HWY_AVX3
  static_assert(hn::MaxLanes(kWords) == kTiers);
  return hn::TableLookupLanes(hn::LoadU(kWords, by_tier), hn::IndicesFromVec(kWords, tiers));
#else
  return hn::GatherIndex(kWords, by_tier, tiers);
#endif
}

/// The states from `first` on that may still end well after so many steps.
template <std::size_t kRowWordCount>
HWY_INLINE auto survivors(const States& states, std::size_t first, const Stage& stage, float steps,
                          RowSet rows) {
  const float* parts = stage.parts;
  const float* residual = states.residuals + first;
  const Floats budget = hn::Add(load(residual), all(steps * parts[0]));
  constexpr std::size_t kRowsPerLook = 12;
  const auto is_state = hn::FirstN(kFloats, std::min(states.count - first, kWordLanes));
  Floats least = budget;
  for (std::size_t r = 1; r < stage.tested; ++r) {
    if (r % kRowsPerLook == 0 && hn::AllTrue(kFloats, hn::Or(hn::Lt(least, all(0)), hn::Not(is_state))))
      return hn::FirstN(kFloats, 0);
    residual += states.stride;
    const Floats moved = hn::MulAdd(all(steps), all(parts[r]), load(residual));
    const Floats gain =
        hn::MulAdd(all(parts[kRate * stage.size + r]), budget, all(parts[kCheap * stage.size + r]));
    least = hn::Min(least, hn::Add(moved, hn::Min(gain, all(parts[kRest * stage.size + r]))));
  }
  auto alive = hn::AndNot(hn::Lt(least, all(0)), is_state);
  if constexpr (kRowWordCount > 0) {
    const Floats tier = hn::Min(hn::Mul(budget, all(kTiers)), all(kTiers - 1));
    const auto tiers = hn::ConvertTo(kIndices, hn::IfThenElseZero(alive, tier));
    Words clashes = hn::Zero(kWords);
    for (std::size_t word = 0; word < kRowWordCount; ++word) {
      const Words before = hn::LoadU(kWords, states.taken + word * states.stride + first);
      const Words own = hn::Set(kWords, word_of(rows, word));
      const Words missed = hn::AndNot(hn::Or(before, own), look_up(stage.due + word * kTiers, tiers));
      clashes = hn::Or(clashes, hn::Or(hn::And(before, own), missed));
    }
    alive = hn::And(alive, hn::RebindMask(kFloats, hn::Eq(clashes, hn::Zero(kWords))));
  }
  return alive;
}

template <std::size_t kRowWordCount>
void advance_with(const States states, const Stage stage, States& result) {
  const States out = result;
  std::size_t kept = 0;
  for (std::uint32_t way = 0; way <= stage.width; ++way) {
    const auto steps = static_cast<float>(way);
    const RowSet rows = way == 0 ? stage.unmoved : stage.moved;
    for (std::size_t first = 0; first < states.count; first += lanes()) {
      const auto alive = survivors<kRowWordCount>(states, first, stage, steps, rows);
      if (hn::AllFalse(kFloats, alive)) continue;
      const Words places = hn::Compress(hn::Iota(kWords, 0), hn::RebindMask(kWords, alive));
      const auto order = hn::IndicesFromVec(kFloats, places);
      for (std::size_t r = 0; r < stage.residuals; ++r) {
        const Floats moved =
            hn::MulAdd(all(steps), all(stage.parts[r]), load(states.residuals + r * states.stride + first));
        store(hn::TableLookupLanes(moved, order), out.residuals + r * out.stride + kept);
      }
      for (std::size_t word = 0; word < kRowWordCount; ++word) {
        const Words taken = hn::Or(hn::LoadU(kWords, states.taken + word * states.stride + first),
                                   hn::Set(kWords, word_of(rows, word)));
        hn::StoreU(hn::TableLookupLanes(taken, hn::IndicesFromVec(kWords, places)), kWords,
                   out.taken + word * out.stride + kept);
      }
      const auto mark = static_cast<std::uint32_t>(first) + (way << kParentBits);
      hn::StoreU(hn::Add(places, hn::Set(kWords, mark)), kWords, out.trail + kept);
      kept += hn::CountTrue(kFloats, alive);
    }
  }
  // The next stage loads whole vectors, and stale bits could be slow subnormal numbers.
  for (std::size_t r = 0; r < stage.residuals; ++r) store(all(0), out.residuals + r * out.stride + kept);
  result.count = kept;
}

void advance(const States& states, const Stage& stage, States& out) {
  if (stage.words == 0) return advance_with<0>(states, stage, out);
  if (stage.words == 1) return advance_with<1>(states, stage, out);
  if (stage.words == 2) return advance_with<2>(states, stage, out);
  advance_with<kRowWords>(states, stage, out);
}

/// Negative for the zones from `first` on that the state is not in.
HWY_INLINE Floats depth_in(const States& states, std::size_t index, const ZoneTable& table,
                           std::size_t first) {
  const auto state = [&](std::size_t r) { return all(states.residuals[r * states.stride + index]); };
  Floats depth = all(0);
  for (std::size_t i = 0, at = first; i < table.criteria; ++i, at += table.zones) {
    const Floats residual = hn::Sub(state(table.first + i), load(table.needs + at));
    depth = hn::Min(depth, hn::NegMulAdd(load(table.tilts + at), state(table.bottoms[i]), residual));
  }
  return depth;
}

std::size_t in_zones(const States& states, const ZoneTable& table, std::uint32_t* found) {
  // The lanes hold states here too. Sums are as in depth_in, so both agree.
  std::size_t kept = 0;
  for (std::size_t first = 0; first < states.count; first += lanes()) {
    const auto residual = [&](std::size_t r) { return load(states.residuals + r * states.stride + first); };
    Floats deepest = all(-1);
    for (std::size_t z = 0; z < table.count; ++z) {
      Floats depth = all(0);
      for (std::size_t i = 0, at = z; i < table.criteria; ++i, at += table.zones) {
        const Floats excess = hn::Sub(residual(table.first + i), all(table.needs[at]));
        depth = hn::Min(depth, hn::NegMulAdd(all(table.tilts[at]), residual(table.bottoms[i]), excess));
      }
      deepest = hn::Max(deepest, depth);
    }
    const auto is_in =
        hn::AndNot(hn::Lt(deepest, all(0)), hn::FirstN(kFloats, std::min(states.count - first, kWordLanes)));
    hn::StoreU(
        hn::Compress(hn::Iota(kWords, static_cast<std::uint32_t>(first)), hn::RebindMask(kWords, is_in)),
        kWords, found + kept);
    kept += hn::CountTrue(kFloats, is_in);
  }
  return kept;
}

std::size_t zones_of(const States& states, std::size_t index, const ZoneTable& table, std::uint32_t* found) {
  std::size_t kept = 0;
  for (std::size_t first = 0; first < table.zones; first += lanes()) {
    const auto is_in = hn::RebindMask(kWords, hn::Not(hn::Lt(depth_in(states, index, table, first), all(0))));
    hn::StoreU(hn::Compress(hn::Iota(kWords, static_cast<std::uint32_t>(first)), is_in), kWords,
               found + kept);
    kept += hn::CountTrue(kWords, is_in);
  }
  return kept;
}

}  // namespace

const SweepKernels* sweep_table() {
  static const SweepKernels kTable{plan, advance, in_zones, zones_of};
  return &kTable;
}

}  // namespace paretio::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace paretio::simd {

const SweepKernels& sweep_kernels() {
  return table_for_target<SweepKernels>(&HWY_STATIC_DISPATCH(sweep_table), HWY_CHOOSE_SSE4(sweep_table),
                                        HWY_CHOOSE_AVX2(sweep_table), HWY_CHOOSE_AVX3(sweep_table));
}

}  // namespace paretio::simd
#endif
