// Highway includes this file once for each instruction set.
#include "simd/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>

#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace paretio::simd::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<double, 8> kDoubles;
constexpr hn::CappedTag<float, kWordLanes> kFloats;
constexpr hn::CappedTag<std::int32_t, kWordLanes> kWords;
using Doubles = hn::Vec<decltype(kDoubles)>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();
// These steer the simplex, and decide no result.
constexpr double kSmallestPivot = 1e-8;
constexpr double kNoise = 1e-14;
// Added to every cost, so that the largest pivot wins among columns that cost nothing.
constexpr double kTieBreak = 1e-11;
constexpr double kCostTolerance = 1e-11;

HWY_INLINE std::size_t lanes() { return hn::Lanes(kDoubles); }
HWY_INLINE Doubles load(const double* from) { return hn::LoadU(kDoubles, from); }
HWY_INLINE void store(Doubles value, double* to) { hn::StoreU(value, kDoubles, to); }
HWY_INLINE Doubles all(double value) { return hn::Set(kDoubles, value); }
HWY_INLINE double sum_of(Doubles value) { return hn::GetLane(hn::SumOfLanes(kDoubles, value)); }
HWY_INLINE double least_of(Doubles value) { return hn::GetLane(hn::MinOfLanes(kDoubles, value)); }

template <class Tag, class Mask>
HWY_INLINE std::uint32_t bits_of(Tag tag, Mask mask) {
  std::uint8_t bytes[8] = {};
  hn::StoreMaskBits(tag, mask, bytes);
  return hn::MaxLanes(Tag()) > 8 ? bytes[0] | static_cast<std::uint32_t>(bytes[1] << 8) : bytes[0];
}

template <class Tag, class Mask>
HWY_INLINE std::uint32_t* append_lanes(Tag tag, Mask mask, std::size_t first, std::uint32_t* out) {
  for (std::uint32_t bits = bits_of(tag, mask); bits != 0; bits &= bits - 1) {
    *out++ = static_cast<std::uint32_t>(first) + static_cast<std::uint32_t>(std::countr_zero(bits));
  }
  return out;
}

HWY_INLINE std::size_t place_of_least(Doubles least, Doubles places) {
  const Doubles overall = hn::MinOfLanes(kDoubles, least);
  if (!(hn::GetLane(overall) < kInfinity)) return kNone;
  const double place = least_of(hn::IfThenElse(hn::Eq(least, overall), places, all(kInfinity)));
  return place < kInfinity ? static_cast<std::size_t>(static_cast<int>(place)) : kNone;
}

HWY_INLINE void scaled_sum(double* HWY_RESTRICT y, double factor, const double* HWY_RESTRICT x,
                           std::size_t size) {
  const Doubles factors = all(factor);
  for (std::size_t j = 0; j < size; j += lanes()) store(hn::MulAdd(factors, load(x + j), load(y + j)), y + j);
}

void add_scaled(double* y, double factor, const double* x, std::size_t size) {
  scaled_sum(y, factor, x, size);
}

double dot(const double* a, const double* b, std::size_t size) {
  Doubles sum = hn::Zero(kDoubles);
  for (std::size_t j = 0; j < size; j += lanes()) sum = hn::MulAdd(load(a + j), load(b + j), sum);
  return sum_of(sum);
}

Range range_on_box(const double* slopes, BoxView box) {
  Doubles least = hn::Zero(kDoubles);
  Doubles most = hn::Zero(kDoubles);
  Doubles magnitude = hn::Zero(kDoubles);
  Doubles widest = hn::Zero(kDoubles);
  for (std::size_t j = 0; j < box.size; j += lanes()) {
    const Doubles low = hn::Mul(load(slopes + j), load(box.lower + j));
    const Doubles high = hn::Mul(load(slopes + j), load(box.upper + j));
    least = hn::Add(least, hn::Min(low, high));
    most = hn::Add(most, hn::Max(low, high));
    magnitude = hn::Add(magnitude, hn::Max(hn::Abs(low), hn::Abs(high)));
    widest = hn::Max(widest, hn::Abs(hn::Sub(high, low)));
  }
  return {sum_of(least), sum_of(most), sum_of(magnitude), hn::GetLane(hn::MaxOfLanes(kDoubles, widest))};
}

void pivot(double* cells, double* values, std::size_t rows, std::size_t stride, std::size_t row,
           std::size_t column, double step, RowLengths lengths) {
  double* pivot_row = cells + row * stride;
  const double inverse = 1 / pivot_row[column];
  for (std::size_t j = 0; j < stride; j += lanes()) {
    store(hn::Mul(load(pivot_row + j), all(-inverse)), pivot_row + j);
  }
  for (std::size_t i = 0; i < rows; ++i) {
    double* other = cells + i * stride;
    const double factor = other[column];
    if (i == row || factor == 0) continue;
    if (std::abs(factor) < kNoise) {
      other[column] = 0;
      continue;
    }
    values[i] += factor * step;
    if (lengths.squares == nullptr) {
      scaled_sum(other, factor, pivot_row, stride);
    } else {
      Doubles sum = hn::Zero(kDoubles);
      for (std::size_t j = 0; j < stride; j += lanes()) {
        const Doubles cell = hn::MulAdd(all(factor), load(pivot_row + j), load(other + j));
        const Doubles gain = hn::Mul(cell, load(lengths.directions + j));
        store(cell, other + j);
        sum = hn::MulAdd(gain, gain, sum);
      }
      lengths.squares[i] = sum_of(sum) + factor * inverse * factor * inverse;
    }
    other[column] = factor * inverse;
  }
  pivot_row[column] = inverse;
  if (lengths.squares != nullptr) lengths.squares[row] = -1;
}

/// What a unit step of each column in its own direction costs.
HWY_INLINE Doubles cost_of_step(TableauRow row, std::size_t j) {
  return hn::Max(hn::Neg(hn::Mul(load(row.costs + j), load(row.directions + j))), hn::Zero(kDoubles));
}

std::size_t dual_ratios(TableauRow row, double sign, double* ratios) {
  Doubles best = all(kInfinity);
  Doubles best_places = hn::Zero(kDoubles);
  Doubles places = hn::Iota(kDoubles, 0);
  for (std::size_t j = 0; j < row.size; j += lanes()) {
    const Doubles gain = hn::Mul(hn::Mul(load(row.entries + j), load(row.directions + j)), all(sign));
    const Doubles ratio =
        hn::IfThenElse(hn::Gt(gain, all(kSmallestPivot)),
                       hn::Div(hn::Add(cost_of_step(row, j), all(kTieBreak)), gain), all(kInfinity));
    store(ratio, ratios + j);
    best_places = hn::IfThenElse(hn::Lt(ratio, best), places, best_places);
    best = hn::Min(ratio, best);
    places = hn::Add(places, all(static_cast<double>(lanes())));
  }
  return place_of_least(best, best_places);
}

std::size_t least(const double* values, std::size_t size) {
  Doubles best = all(kInfinity);
  Doubles best_places = hn::Zero(kDoubles);
  Doubles places = hn::Iota(kDoubles, 0);
  for (std::size_t j = 0; j < size; j += lanes()) {
    best_places = hn::IfThenElse(hn::Lt(load(values + j), best), places, best_places);
    best = hn::Min(load(values + j), best);
    places = hn::Add(places, all(static_cast<double>(lanes())));
  }
  return place_of_least(best, best_places);
}

Penalties penalties(TableauRow row) {
  Doubles down = all(kInfinity);
  Doubles up = all(kInfinity);
  for (std::size_t j = 0; j < row.size; j += lanes()) {
    const Doubles gain = hn::Mul(load(row.entries + j), load(row.directions + j));
    const Doubles ratio = hn::Div(cost_of_step(row, j), hn::Abs(gain));
    down = hn::Min(down, hn::IfThenElse(hn::Lt(gain, all(-kSmallestPivot)), ratio, all(kInfinity)));
    up = hn::Min(up, hn::IfThenElse(hn::Gt(gain, all(kSmallestPivot)), ratio, all(kInfinity)));
  }
  return {least_of(down), least_of(up)};
}

HWY_INLINE double squared_length(TableauRow row) {
  Doubles sum = hn::Zero(kDoubles);
  for (std::size_t j = 0; j < row.size; j += lanes()) {
    const Doubles gain = hn::Mul(load(row.entries + j), load(row.directions + j));
    sum = hn::MulAdd(gain, gain, sum);
  }
  return sum_of(sum);
}

std::size_t steepest_row(TableauRow first, Basics basics, double tolerance, std::uint32_t* rows,
                         double* squares) {
  std::uint32_t* end = rows;
  for (std::size_t i = 0; i < basics.size; i += lanes()) {
    const Doubles values = load(basics.values + i);
    const Doubles excess =
        hn::Max(hn::Sub(load(basics.lower + i), values), hn::Sub(values, load(basics.upper + i)));
    end = append_lanes(kDoubles, hn::Gt(excess, all(tolerance)), i, end);
  }
  if (end - rows < 2) return end == rows ? 0 : rows[0];
  std::size_t best = rows[0];
  double best_score = 0;
  for (const std::uint32_t i : std::span(rows, end)) {
    const double excess = std::max(basics.lower[i] - basics.values[i], basics.values[i] - basics.upper[i]);
    TableauRow row = first;
    row.entries += i * row.size;
    const double square = squares != nullptr && squares[i] >= 0 ? squares[i] : squared_length(row);
    if (squares != nullptr) squares[i] = square;
    const double score = excess * excess / (1 + square);
    best = score > best_score ? i : best;
    best_score = std::max(best_score, score);
  }
  return best;
}

std::size_t misplaced(TableauRow row, std::uint32_t* columns) {
  std::uint32_t* out = columns;
  for (std::size_t j = 0; j < row.size; j += lanes()) {
    out = append_lanes(kDoubles,
                       hn::Gt(hn::Mul(load(row.costs + j), load(row.directions + j)), all(kCostTolerance)), j,
                       out);
  }
  return static_cast<std::size_t>(out - columns);
}

double maximum_on_box(Combination combination, BoxView box, double* slopes) {
  Doubles sum = hn::Zero(kDoubles);
  for (std::size_t j = 0; j < box.size; j += lanes()) {
    Doubles slope = load(combination.base + j);
    for (std::size_t i = 0; i < combination.count; ++i) {
      slope = hn::MulAdd(all(combination.factors[i]), load(combination.vectors[i] + j), slope);
    }
    store(slope, slopes + j);
    sum = hn::Add(sum, hn::Max(hn::Mul(slope, load(box.lower + j)), hn::Mul(slope, load(box.upper + j))));
  }
  return sum_of(sum);
}

void widen(double* least, double* most, double factor, const double* slopes, std::size_t size) {
  for (std::size_t j = 0; j < size; j += lanes()) {
    const Doubles scaled = hn::Mul(all(factor), load(slopes + j));
    store(hn::Min(load(least + j), scaled), least + j);
    store(hn::Max(load(most + j), scaled), most + j);
  }
}

std::size_t steep(const double* least, const double* most, BoxView box, std::uint32_t* columns) {
  std::uint32_t* out = columns;
  for (std::size_t j = 0; j < box.size; j += lanes()) {
    const Doubles slope = hn::Max(load(least + j), hn::Neg(load(most + j)));
    const Doubles width = hn::Sub(load(box.upper + j), load(box.lower + j));
    out = append_lanes(kDoubles, hn::Gt(hn::Mul(slope, width), all(1)), j, out);
  }
  return static_cast<std::size_t>(out - columns);
}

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

std::size_t keep_fitting(std::span<const std::uint32_t> columns, const std::int32_t* needs,
                         const std::int32_t* residual, std::size_t size, std::uint32_t* kept) {
  std::size_t count = 0;
  for (const std::uint32_t column : columns) {
    const std::int32_t* need = needs + column * size;
    bool fits = true;
    for (std::size_t first = 0; first < size && fits; first += kWordLanes) {
      auto exceeds = hn::FirstN(kWords, 0);
      for (std::size_t i = first; i < first + kWordLanes; i += hn::Lanes(kWords)) {
        exceeds = hn::Or(exceeds, hn::Gt(hn::LoadU(kWords, need + i), hn::LoadU(kWords, residual + i)));
      }
      fits = hn::AllFalse(kWords, exceeds);
    }
    kept[count] = column;
    count += fits ? 1 : 0;
  }
  return count;
}

std::size_t promising_raises(const Raises& raises, float* keys, std::uint32_t* columns) {
  constexpr std::size_t kSidesPerLook = 8;  // A wrongly guessed branch costs as much as that many.
  const std::size_t criteria = raises.sums.size() / 2;
  std::uint32_t* out = columns;
  for (std::size_t j = 0; j < raises.size; j += hn::Lanes(kFloats)) {
    const std::size_t size = raises.size;
    auto alive = hn::Gt(hn::LoadU(kFloats, raises.headroom + j), hn::Zero(kFloats));
    for (std::size_t i = 0; i < raises.residuals.size(); ++i) {
      if (i % kSidesPerLook == kSidesPerLook - 1 && hn::AllFalse(kFloats, alive)) break;
      alive = hn::And(alive, hn::Le(hn::LoadU(kFloats, raises.needs + i * size + j),
                                    hn::Set(kFloats, raises.residuals[i])));
    }
    if (hn::AllFalse(kFloats, alive)) continue;
    for (std::size_t i = 0; i < criteria; ++i) {
      const auto top =
          hn::Add(hn::LoadU(kFloats, raises.slopes + 2 * i * size + j), hn::Set(kFloats, raises.sums[2 * i]));
      const auto bottom = hn::Add(hn::LoadU(kFloats, raises.slopes + (2 * i + 1) * size + j),
                                  hn::Set(kFloats, raises.sums[2 * i + 1]));
      hn::StoreU(hn::Div(top, hn::Max(bottom, hn::Set(kFloats, 1))), kFloats, keys + i * size + j);
    }
    for (std::size_t first = 0; first < raises.blockers.size(); first += criteria) {
      auto beats = hn::FirstN(kFloats, 0);
      for (std::size_t i = 0; i < criteria; ++i) {
        beats = hn::Or(beats, hn::Gt(hn::LoadU(kFloats, keys + i * size + j),
                                     hn::Set(kFloats, raises.blockers[first + i])));
      }
      alive = hn::And(alive, beats);
    }
    out = append_lanes(kFloats, alive, j, out);
  }
  return static_cast<std::size_t>(out - columns);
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

const Kernels* table() {
  static const Kernels kTable{hwy::TargetName(HWY_TARGET),
                              lanes(),
                              add_scaled,
                              dot,
                              range_on_box,
                              pivot,
                              dual_ratios,
                              least,
                              penalties,
                              steepest_row,
                              misplaced,
                              maximum_on_box,
                              widen,
                              steep,
                              match_block<true>,
                              match_block<false>,
                              nearest_box,
                              enclose,
                              covered_children,
                              keep_fitting,
                              promising_raises,
                              overlapping};
  return &kTable;
}

}  // namespace paretio::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace paretio::simd {

const Kernels& kernels() {
  return table_for_target<Kernels>(&HWY_STATIC_DISPATCH(table), HWY_CHOOSE_SSE4(table),
                                   HWY_CHOOSE_AVX2(table), HWY_CHOOSE_AVX3(table));
}

}  // namespace paretio::simd
#endif
