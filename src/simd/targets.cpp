#include "simd/targets.hpp"

namespace paretio::simd {

std::vector<Target> supported_targets() {
  std::vector<Target> targets{Target::baseline};
#ifdef __x86_64__
  // Highway compiles each target for one level of x86-64, and for these two extensions.
  if (!__builtin_cpu_supports("aes") || !__builtin_cpu_supports("pclmul")) return targets;
  if (__builtin_cpu_supports("x86-64-v2")) targets.push_back(Target::sse4);
  if (__builtin_cpu_supports("x86-64-v3")) targets.push_back(Target::avx2);
  if (__builtin_cpu_supports("x86-64-v4")) targets.push_back(Target::avx512);
#endif
  return targets;
}

Target& current_target() {
  static Target target = supported_targets().back();
  return target;
}

}  // namespace paretio::simd
