#include "run/watch.hpp"

#include <utility>

#include "run/crew.hpp"

namespace paretio {

constexpr double kSecondsBetweenReports = 0.1;

Watch::Watch(Options options)
    : options_(std::move(options)),
      threads_(options_.threads > 0 ? options_.threads : available_cores()),
      next_report_(kSecondsBetweenReports) {}

double Watch::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Watch::check() {
  const double now = seconds();
  if (cancelled_ || (options_.stop && *options_.stop) ||
      (options_.time_limit && now >= *options_.time_limit)) {
    throw Stopped();
  }
  if (!options_.on_progress || now < next_report_) return;
  if (const std::unique_lock lock(reporting_, std::try_to_lock); lock) {
    next_report_ = now + kSecondsBetweenReports;
    options_.on_progress({points, open_zones, now});
  }
}

}  // namespace paretio
