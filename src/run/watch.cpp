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

bool Watch::is_over(double now) const {
  return cancelled_ || (options_.stop && *options_.stop) ||
         (options_.time_limit && now >= *options_.time_limit);
}

bool Watch::within_share(double share, const std::function<void()>& work) {
  const double now = seconds();
  pause_ = now + share * (options_.time_limit.value() - now);
  bool is_done = true;
  try {
    work();
  } catch (const Stopped&) {
    is_done = false;
  }
  pause_.reset();
  if (!is_done) check();
  return is_done;
}

void Watch::warn(std::string_view message) {
  const std::scoped_lock lock(reporting_);
  if (options_.on_warning) options_.on_warning(message);
}

void Watch::note_tolerance(std::vector<Rational> tolerance) {
  const std::scoped_lock lock(reporting_);
  tolerance_ = std::move(tolerance);
}

void Watch::check() {
  const double now = seconds();
  if (is_over(now) || (pause_ && now >= *pause_)) throw Stopped();
  if (!options_.on_progress || now < next_report_) return;
  if (const std::unique_lock lock(reporting_, std::try_to_lock); lock) {
    next_report_ = now + kSecondsBetweenReports;
    options_.on_progress({points, open_zones, now, tolerance_, only_proof_remains});
  }
}

}  // namespace paretio
