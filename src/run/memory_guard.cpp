#include "run/memory_guard.hpp"

#include "run/machine.hpp"

namespace paretio {

void MemoryGuard::look(double now) {
  constexpr std::size_t kSpareBytes = std::size_t{8} << 20;
  if (now < next_look_) return;
  next_look_ = now + kSecondsBetweenLooks;
  const std::size_t needed = kSpareBytes + answer_bytes_ + (copies_zones_ ? zone_bytes_.load() : 0);
  if (free_bytes().value_or(needed) < needed) run_out();
}

}  // namespace paretio
