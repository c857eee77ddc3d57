// The table of kernels. Highway includes this file once for each instruction set. Its headers are slow to
// compile, so the kernels of all jobs are included here, and not compiled apart.
#include "simd/kernels.hpp"

#include "simd/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/bounds_inl.hpp"
#include "simd/dominance_inl.hpp"
#include "simd/raises_inl.hpp"
#include "simd/simplex_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace paretio::simd::HWY_NAMESPACE {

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
