// The vectors of one instruction set, for all kernels. Highway's guard lets each set include this file once.
#if defined(PARETIO_SIMD_LANES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef PARETIO_SIMD_LANES_INL
#undef PARETIO_SIMD_LANES_INL
#else
#define PARETIO_SIMD_LANES_INL
#endif

#include <hwy/highway.h>

#include <bit>

#include "simd/kernels.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretio::simd::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<double, 8> kDoubles;
constexpr hn::CappedTag<float, kWordLanes> kFloats;
constexpr hn::CappedTag<std::int32_t, kWordLanes> kWords;
using Doubles = hn::Vec<decltype(kDoubles)>;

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

}  // namespace
}  // namespace paretio::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
