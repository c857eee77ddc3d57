// The kernels that find the variables of a solution that can rise by one.
// kernels.cpp includes this file once for each instruction set.

#include "simd/lanes_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretio::simd::HWY_NAMESPACE {
namespace {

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

}  // namespace
}  // namespace paretio::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
