#include "run/monitor.hpp"

#include <algorithm>
#include <utility>

#include "model/printable.hpp"
#include "run/machine.hpp"
#include "run/thread_pool.hpp"

namespace paretio {

constexpr double kSecondsBetweenReports = 0.1;
constexpr double kSecondsBetweenLooksAtMemory = 0.01;
constexpr std::size_t kSpareBytes = std::size_t{8} << 20;
// Sorting and writing an answer may take it this far beyond a time limit. For a larger one, the search ends
// early.
constexpr double kSecondsToWrite = 0.5;
constexpr double kSecondsPerAnswerByte = 2.5e-9;

SolveMonitor::SolveMonitor(Options options)
    : options_(std::move(options)),
      next_report_(kSecondsBetweenReports),
      next_look_at_memory_(kSecondsBetweenLooksAtMemory) {}

int SolveMonitor::threads() const { return options_.threads > 0 ? options_.threads : available_cores(); }

int SolveMonitor::useful_threads() const {
#ifdef PARETIO_PLAIN_THREADS
  constexpr double kSecondsAlone = 0;  // The thread sanitizer should see threads on small models too.
#else
  constexpr double kSecondsAlone = 0.001;
#endif
  return is_serial() || seconds() < kSecondsAlone ? 1 : threads();
}

double SolveMonitor::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool SolveMonitor::is_over(double now) const {
  if (cancelled_ || (options_.stop && *options_.stop)) return true;
  const double writing = kSecondsPerAnswerByte * static_cast<double>(answer_bytes_);
  return options_.time_limit && now + std::max(writing - kSecondsToWrite, 0.0) >= *options_.time_limit;
}

void SolveMonitor::look_at_memory(double now) {
  next_look_at_memory_ = now + kSecondsBetweenLooksAtMemory;
  const std::size_t needed = kSpareBytes + answer_bytes_ + (node_store ? zone_bytes_.load() : 0);
  if (free_bytes().value_or(needed) < needed) run_out_of_memory();
}

bool SolveMonitor::within_share(double share, const std::function<void()>& work) {
  const double now = seconds();
  return until(now + share * (options_.time_limit.value() - now), work);
}

bool SolveMonitor::until(double deadline, const std::function<void()>& work) {
  pause_ = deadline;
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

void SolveMonitor::warn(std::string_view message) {
  const std::scoped_lock lock(reporting_);
  warnings_.push_back(printable(std::string(message)));
  if (options_.on_warning) options_.on_warning(warnings_.back());
}

void SolveMonitor::add_warnings(Result& result) {
  const std::scoped_lock lock(reporting_);
  result.warnings.insert(result.warnings.end(), warnings_.begin(), warnings_.end());
}

void SolveMonitor::note_tolerance(std::vector<Rational> tolerance) {
  const std::scoped_lock lock(reporting_);
  tolerance_ = std::move(tolerance);
}

void SolveMonitor::check() {
  const double now = seconds();
  if (now >= next_look_at_memory_) look_at_memory(now);
  if (is_over(now) || (pause_ && now >= *pause_)) throw Stopped();
  if (!options_.on_progress || now < next_report_) return;
  if (const std::unique_lock lock(reporting_, std::try_to_lock); lock) {
    next_report_ = now + kSecondsBetweenReports;
    options_.on_progress({points, open_zones, now, tolerance_, only_proof_remains});
  }
}

}  // namespace paretio
