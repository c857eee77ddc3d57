// The limits of a run, which every loop checks.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <optional>

#include "run/memory_guard.hpp"
#include "run/reporter.hpp"
#include "run/work.hpp"

namespace paretio {

/// Unwinds a search that has met a limit. Whoever holds points catches it and keeps them.
struct Stopped : std::exception {
  const char* what() const noexcept override { return "the search was stopped"; }
};

/// The first three are those of Options.
struct Limits {
  int threads = 0;
  std::optional<double> time_limit = {};
  const std::atomic<bool>* stop = nullptr;
  std::optional<double> work_limit = {};  // In seconds of counted work, for a run on one thread.
};

/// Safe to use from all threads of a run.
class SolveMonitor {
 public:
  explicit SolveMonitor(Limits limits = {}, Callbacks callbacks = {})
      : reporter(std::move(callbacks)), limits_(limits) {}

  /// Throws Stopped once a limit is met. It also lets the memory guard look, and the reporter report.
  void check();
  /// Makes every later check() throw: one thread has failed, and the others need not go on.
  void cancel() { is_cancelled_ = true; }

  double seconds() const;
  /// The counted work of the run's first thread, in seconds. Only that thread may ask.
  double work() const { return work_.seconds(); }
  bool has_time_limit() const { return limits_.time_limit.has_value(); }
  /// Calls `task` with a limit of its own: this share of the time that is left. False if that ends it.
  bool within_share(double share, const std::function<void()>& task);
  /// The same until work() reaches this value.
  bool until_work(double work, const std::function<void()>& task);

  int threads() const;
  /// Only one at first, since counting the cores and starting threads takes as long as a small model does.
  int useful_threads() const;
  bool is_serial() const { return limits_.threads == 1; }

  Tally tally;
  MemoryGuard memory;
  Reporter reporter;

 private:
  bool is_over(double now) const;
  bool run_until_paused(const std::function<void()>& task);

  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  WorkClock work_;
  std::atomic<bool> is_cancelled_ = false;
  std::optional<double> pause_at_seconds_;
  std::optional<double> pause_at_work_;
  std::atomic<bool> is_paused_ = false;
};

/// Counts the work of one loop, and checks the limits once in so much of it, not in every step.
class WorkMeter {
 public:
  explicit WorkMeter(SolveMonitor& monitor) : monitor_(monitor) {}
  WorkMeter(const WorkMeter& other) : monitor_(other.monitor_) {}
  WorkMeter& operator=(const WorkMeter&) = delete;
  ~WorkMeter() { count_work(total_ - counted_); }

  /// Accounts for about this many arithmetic operations.
  void spend(std::size_t operations) {
    total_ += operations;
    if (total_ - counted_ < kOperationsBetweenChecks) return;
    count_work(total_ - counted_);
    counted_ = total_;
    monitor_.check();
  }
  std::size_t total() const { return total_; }

 private:
  static constexpr std::size_t kOperationsBetweenChecks = 50'000;
  SolveMonitor& monitor_;
  std::size_t total_ = 0;
  std::size_t counted_ = 0;  // The part of it that the thread's clock shows.
};

}  // namespace paretio
