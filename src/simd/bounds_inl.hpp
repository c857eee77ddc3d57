// The kernels that bound a linear function on a box.
// kernels.cpp includes this file once for each instruction set.

#include "simd/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretio::simd::HWY_NAMESPACE {
namespace {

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

}  // namespace
}  // namespace paretio::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
