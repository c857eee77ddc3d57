#include "run/machine.hpp"

#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sys/sysinfo.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace paretio {
namespace {

namespace fs = std::filesystem;

bool lists(const std::string& list, const std::string& item) {
  return ("," + list + ",").find("," + item + ",") != std::string::npos;
}

/// The process's group for a controller. That of version 2 has no controller's name.
std::optional<fs::path> own_group(const fs::path& root, const std::string& controller) {
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    if (lists(controllers, controller)) return path;
  }
  return std::nullopt;
}

/// The folders of that group and of those above it.
std::vector<fs::path> group_folders(const fs::path& root, const std::string& controller) {
  const std::optional<fs::path> group = own_group(root, controller);
  if (!group) return {};
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    const std::size_t type = line.find(controller.empty() ? " - cgroup2 " : " - cgroup ");
    if (type == std::string::npos ||
        !(controller.empty() || lists(line.substr(line.rfind(' ') + 1), controller)))
      continue;
    std::string skipped;
    std::string top;  // The group that is mounted: in a container, often its own.
    std::string place;
    std::istringstream(line) >> skipped >> skipped >> skipped >> top >> place;
    std::vector<fs::path> folders{root / fs::path(place).relative_path()};
    for (const fs::path& part : group->lexically_relative(top)) {
      if (part == "." || part == "..") break;
      folders.push_back(folders.back() / part);
    }
    return folders;
  }
  return {};
}

/// The file's numbers, up to the first word that is no positive one. "max" and -1 mean no limit.
std::vector<std::size_t> numbers_in(const fs::path& file) {
  std::ifstream in(file);
  std::vector<std::size_t> numbers;
  for (long long number = 0; in >> number && number > 0;) numbers.push_back(static_cast<std::size_t>(number));
  return numbers;
}

std::size_t soft_limit(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
             ? limit.rlim_cur
             : std::numeric_limits<std::size_t>::max();
}

}  // namespace

GroupLimits read_group_limits(const fs::path& root) {
  GroupLimits limits;
  const auto limit_cores = [&](const std::vector<std::size_t>& quota_and_period) {
    if (quota_and_period.size() != 2) return;
    const auto cores = static_cast<int>(std::min<std::size_t>(
        (quota_and_period[0] - 1) / quota_and_period[1] + 1, std::numeric_limits<int>::max()));
    limits.cores = std::min(limits.cores.value_or(cores), cores);
  };
  const auto limit_bytes = [&](const fs::path& file) {
    for (const std::size_t bytes : numbers_in(file))
      limits.bytes = std::min(limits.bytes.value_or(bytes), bytes);
  };
  for (const fs::path& folder : group_folders(root, "")) {
    limit_cores(numbers_in(folder / "cpu.max"));
    limit_bytes(folder / "memory.max");
  }
  for (const fs::path& folder : group_folders(root, "cpu")) {
    std::vector<std::size_t> numbers = numbers_in(folder / "cpu.cfs_quota_us");
    if (numbers.empty()) continue;
    for (const std::size_t period : numbers_in(folder / "cpu.cfs_period_us")) numbers.push_back(period);
    limit_cores(numbers);
  }
  for (const fs::path& folder : group_folders(root, "memory")) limit_bytes(folder / "memory.limit_in_bytes");
  return limits;
}

const GroupLimits& group_limits() {
  static const GroupLimits kLimits = read_group_limits("/");
  return kLimits;
}

int allowed_cores() {
  static const int kCores = [] {
#ifdef __linux__
    if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
#endif
    return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
  }();
  return kCores;
}

int available_cores() { return std::min(allowed_cores(), group_limits().cores.value_or(allowed_cores())); }

std::optional<std::size_t> free_bytes() {
  std::size_t mapped = 0;
  std::size_t resident = 0;
  std::size_t data = 0;
  std::size_t skipped = 0;
  if (!(std::ifstream("/proc/self/statm") >> mapped >> resident >> skipped >> skipped >> skipped >> data))
    return std::nullopt;
  std::size_t memory = group_limits().bytes.value_or(std::numeric_limits<std::size_t>::max());
#ifdef __linux__
  if (struct sysinfo machine{}; sysinfo(&machine) == 0)
    memory = std::min<std::size_t>(memory, (machine.totalram + machine.totalswap) * machine.mem_unit);
#endif
  const auto left = [page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE))](std::size_t limit,
                                                                             std::size_t pages) {
    return limit - std::min(limit, pages * page);
  };
  // Beyond a limit on real memory the process is killed, and others count towards it too.
  return std::min({left(soft_limit(RLIMIT_AS), mapped), left(soft_limit(RLIMIT_DATA), data),
                   left(memory - memory / 16, resident)});
}

bool has_address_limit() { return soft_limit(RLIMIT_AS) != std::numeric_limits<std::size_t>::max(); }

void fit_heaps_to_limit([[maybe_unused]] int threads) {
#ifdef __GLIBC__
  constexpr std::size_t kBytesPerThread = std::size_t{512} << 20;  // It has HiGHS on another beside it.
  if (soft_limit(RLIMIT_AS) / kBytesPerThread <= static_cast<std::size_t>(threads)) mallopt(M_ARENA_MAX, 1);
#endif
}

}  // namespace paretio
