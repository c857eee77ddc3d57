// Which instruction set the kernels run on. Highway could tell too, but its shared library calibrates a timer
// for 4 ms at the start of each process, so we use only its headers.
#pragma once

#include <vector>

namespace paretio::simd {

/// The baseline is what the compiler assumes of every processor, such as NEON on Arm.
enum class Target { baseline, sse4, avx2, avx512 };

/// Those that this processor has, with the best one last.
std::vector<Target> supported_targets();
/// The best one, unless a test has set another while nothing was being solved.
Target& current_target();

/// Takes one function for each target, or null where it was not compiled.
template <class Table>
const Table& table_for_target(const Table* (*baseline)(), const Table* (*sse4)(), const Table* (*avx2)(),
                              const Table* (*avx512)()) {
  const Target target = current_target();
  const auto chosen = target == Target::avx512 ? avx512
                      : target == Target::avx2 ? avx2
                      : target == Target::sse4 ? sse4
                                               : nullptr;
  return *(chosen == nullptr ? baseline : chosen)();
}

}  // namespace paretio::simd

// Highway compiles no others.
#ifdef __x86_64__
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_SSE4 | HWY_EMU128 | HWY_SCALAR))
#endif
