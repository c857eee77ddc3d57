// The kernels of the simplex method: row operations, ratio tests and pricing.
// kernels.cpp includes this file once for each instruction set.

#include <algorithm>
#include <cmath>
#include <limits>

#include "simd/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretio::simd::HWY_NAMESPACE {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
// These steer the simplex, and decide no result.
constexpr double kSmallestPivot = 1e-8;
constexpr double kNoise = 1e-14;
// Added to every cost, so that the largest pivot wins among columns that cost nothing.
constexpr double kTieBreak = 1e-11;
constexpr double kCostTolerance = 1e-11;

HWY_INLINE std::size_t place_of_least(Doubles least, Doubles places) {
  const Doubles overall = hn::MinOfLanes(kDoubles, least);
  if (!(hn::GetLane(overall) < kInfinity)) return kNone;
  const double place = least_of(hn::IfThenElse(hn::Eq(least, overall), places, all(kInfinity)));
  return place < kInfinity ? static_cast<std::size_t>(static_cast<int>(place)) : kNone;
}

HWY_INLINE void add_scaled(double* HWY_RESTRICT y, double factor, const double* HWY_RESTRICT x,
                           std::size_t size) {
  const Doubles factors = all(factor);
  for (std::size_t j = 0; j < size; j += lanes()) store(hn::MulAdd(factors, load(x + j), load(y + j)), y + j);
}

double dot(const double* a, const double* b, std::size_t size) {
  Doubles sum = hn::Zero(kDoubles);
  for (std::size_t j = 0; j < size; j += lanes()) sum = hn::MulAdd(load(a + j), load(b + j), sum);
  return sum_of(sum);
}

std::size_t pivot(double* cells, double* values, std::size_t rows, std::size_t stride, std::size_t row,
                  std::size_t column, double step, RowLengths lengths) {
  double* pivot_row = cells + row * stride;
  const double inverse = 1 / pivot_row[column];
  for (std::size_t j = 0; j < stride; j += lanes()) {
    store(hn::Mul(load(pivot_row + j), all(-inverse)), pivot_row + j);
  }
  std::size_t changed_rows = 1;
  for (std::size_t i = 0; i < rows; ++i) {
    double* other = cells + i * stride;
    const double factor = other[column];
    if (i == row || factor == 0) continue;
    if (std::abs(factor) < kNoise) {
      other[column] = 0;
      continue;
    }
    ++changed_rows;
    values[i] += factor * step;
    if (lengths.squares == nullptr) {
      add_scaled(other, factor, pivot_row, stride);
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
  return changed_rows;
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

}  // namespace
}  // namespace paretio::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
