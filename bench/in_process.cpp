// Times the library without a process around it.
//
//   in_process tiny MODEL          the points, and the seconds of the first solve and of the median one
//   in_process archive K POINTS    the points, the seconds and the pages of memory of an archive in K
//   objectives in_process zones K POINTS      the same with the zones between the points, which it counts
//   instead
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <random>
#include <string>

#include "paretio/paretio.hpp"
#include "pareto/archive.hpp"
#include "pareto/zone_pool.hpp"

namespace {

using Clock = std::chrono::steady_clock;

double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

long resident_pages() {
  long mapped = 0;
  long resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident;
}

void time_tiny(const char* file) {
  const paretio::Model model = paretio::read(file);
  std::vector<double> times(201);
  std::size_t points = 0;
  for (double& seconds : times) {
    const Clock::time_point start = Clock::now();
    points = paretio::front(model).solutions.size();
    seconds = seconds_since(start);
  }
  const double first = times.front();
  std::ranges::sort(times);
  std::printf("%zu %.7f %.7f\n", points, first, times[times.size() / 2]);
}

/// Random points of a plane, which are all efficient, go through the archive.
void time_archive(std::size_t objectives, std::size_t count, bool with_zones) {
  std::mt19937 random(1);
  const long before = resident_pages();
  const Clock::time_point start = Clock::now();
  paretio::Archive archive(objectives);
  paretio::ZonePool pool({paretio::whole_space(objectives)});
  while (archive.size() < count) {
    std::vector<paretio::Rational> values(objectives);
    for (std::size_t i = 1; i < objectives; ++i) {
      values[i] = random() % 1'000'000'000;
      values[0] -= values[i];
    }
    const paretio::Corner point = paretio::corner_at(std::move(values));
    const bool is_new = archive.offer(point, {{0, 1}}) == paretio::Archive::Standing::nondominated;
    if (is_new && with_zones) pool.cut(strictly(point));
  }
  std::printf("%zu %f %ld\n", with_zones ? pool.open_count() : archive.size(), seconds_since(start),
              resident_pages() - before);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc == 3 && std::string(argv[1]) == "tiny") {
    time_tiny(argv[2]);
  } else if (argc == 4 && (std::string(argv[1]) == "archive" || std::string(argv[1]) == "zones")) {
    time_archive(std::stoul(argv[2]), std::stoul(argv[3]), std::string(argv[1]) == "zones");
  } else {
    return 2;
  }
  return 0;
}
