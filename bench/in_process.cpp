// Times the library without a process around it.
//
//   in_process tiny MODEL          the points, and the seconds of the first solve and of the median one
//   in_process archive K POINTS    the zones, the seconds and the peak kilobytes for so many points in K
//   objectives
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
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

long peak_kilobytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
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

/// Random points of a plane, which are all efficient, go through the archive and cut the zones.
void time_archive(std::size_t objectives, std::size_t count) {
  std::mt19937 random(1);
  const long before = peak_kilobytes();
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
    if (archive.offer(point, {{0, 1}}) == paretio::Archive::Standing::nondominated) pool.cut(strictly(point));
  }
  std::printf("%zu %f %ld\n", pool.open_count(), seconds_since(start), peak_kilobytes() - before);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc == 3 && std::string(argv[1]) == "tiny") {
    time_tiny(argv[2]);
  } else if (argc == 4 && std::string(argv[1]) == "archive") {
    time_archive(std::stoul(argv[2]), std::stoul(argv[3]));
  } else {
    return 2;
  }
  return 0;
}
