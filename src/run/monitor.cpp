#include "run/monitor.hpp"

#include <algorithm>

#include "run/machine.hpp"

namespace paretio {

// Sorting and writing an answer may take it this far beyond a time limit. For a larger one, the search ends
// early.
constexpr double kSecondsToWrite = 0.5;
constexpr double kSecondsPerAnswerByte = 2.5e-9;

int SolveMonitor::threads() const { return limits_.threads > 0 ? limits_.threads : available_cores(); }

int SolveMonitor::useful_threads() const {
#ifdef __SANITIZE_THREAD__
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
  if (is_cancelled_ || memory.has_run_out() || (limits_.stop && *limits_.stop)) return true;
  if (limits_.work_limit && work() >= *limits_.work_limit) return true;
  const double writing = kSecondsPerAnswerByte * static_cast<double>(memory.answer_bytes());
  return limits_.time_limit && now + std::max(writing - kSecondsToWrite, 0.0) >= *limits_.time_limit;
}

void SolveMonitor::check() {
  const double now = seconds();
  memory.look(now);
  if (pause_at_seconds_ && now >= *pause_at_seconds_) is_paused_ = true;
  if (pause_at_work_ && work_.belongs_to_this_thread() && work() >= *pause_at_work_) is_paused_ = true;
  if (is_over(now) || is_paused_) throw Stopped();
  reporter.report(tally, now);
}

bool SolveMonitor::within_share(double share, const std::function<void()>& task) {
  const double now = seconds();
  pause_at_seconds_ = now + share * (limits_.time_limit.value() - now);
  return run_until_paused(task);
}

bool SolveMonitor::until_work(double work, const std::function<void()>& task) {
  pause_at_work_ = work;
  return run_until_paused(task);
}

bool SolveMonitor::run_until_paused(const std::function<void()>& task) {
  const auto lift_pause = [this] {
    pause_at_seconds_.reset();
    pause_at_work_.reset();
    is_paused_ = false;
  };
  try {
    task();
  } catch (const Stopped&) {
    lift_pause();
    check();
    return false;
  } catch (...) {
    lift_pause();
    throw;
  }
  lift_pause();
  return true;
}

}  // namespace paretio
