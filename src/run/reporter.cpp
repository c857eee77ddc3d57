#include "run/reporter.hpp"

#include "model/printable.hpp"
#include "paretio/options.hpp"

namespace paretio {

void Reporter::warn(std::string_view message) {
  const std::scoped_lock lock(mutex_);
  warnings_.push_back(printable(std::string(message)));
  if (callbacks_.on_warning) callbacks_.on_warning(warnings_.back());
}

void Reporter::add_warnings(std::vector<std::string>& warnings) {
  const std::scoped_lock lock(mutex_);
  warnings.insert(warnings.end(), warnings_.begin(), warnings_.end());
}

void Reporter::note_tolerance(std::vector<Rational> tolerance) {
  const std::scoped_lock lock(mutex_);
  tolerance_ = std::move(tolerance);
}

void Reporter::report(const Tally& tally, double now) {
  if (!callbacks_.on_progress || now < next_report_) return;
  if (const std::unique_lock lock(mutex_, std::try_to_lock); lock) {
    next_report_ = now + kSecondsBetweenReports;
    callbacks_.on_progress({tally.points, tally.open_zones, now, tolerance_, tally.only_proof_remains});
  }
}

}  // namespace paretio
