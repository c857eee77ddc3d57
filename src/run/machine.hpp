// What the system lets this process use. Containers and batch queues set limits that the hardware does not
// show.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace paretio {

/// The tightest limits of the process's Linux control groups, of either version, and of those above them.
struct GroupLimits {
  std::optional<int> cores;  // The quota of CPU time, rounded up.
  std::optional<std::size_t> bytes;
};

/// Reads /proc and /sys below this root.
GroupLimits read_group_limits(const std::filesystem::path& root);
/// The same for the running system, read once.
const GroupLimits& group_limits();

/// The cores that the process may run on.
int allowed_cores();
/// No more of them than its quota of CPU time keeps busy.
int available_cores();

/// The bytes that the process can still take, by its own limits, its group's and the machine's. Nothing where
/// the system does not tell.
std::optional<std::size_t> free_bytes();

/// Under a tight limit on the address space, has all threads allocate from one heap. Each would otherwise set
/// aside 64 MiB of it.
void fit_heaps_to_limit(int threads);

/// Whether there is one, as `ulimit -v` sets it.
bool has_address_limit();

}  // namespace paretio
