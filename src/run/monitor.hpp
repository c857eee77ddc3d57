// What every loop of a run shares: the limits, the progress report and the counters.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <mutex>

#include "paretio/options.hpp"

namespace paretio {

/// Unwinds a search that has met a limit. Whoever holds points catches it and keeps them.
struct Stopped : std::exception {
  const char* what() const noexcept override { return "the search was stopped"; }
};

class NodeStore;

/// Safe to use from all threads of a run.
class SolveMonitor {
 public:
  explicit SolveMonitor(Options options = {});

  /// Throws Stopped once a limit is met, and reports progress when that is due.
  void check();
  /// Makes every later check() throw: one thread has failed, and the others need not go on.
  void cancel() { cancelled_ = true; }
  double seconds() const;
  int threads() const;
  /// Only one at first, since counting the cores and starting threads takes as long as a small model does.
  int useful_threads() const;
  bool is_serial() const { return options_.threads == 1; }
  bool has_time_limit() const { return options_.time_limit.has_value(); }
  /// Calls `work` with a limit of its own: this share of the time that is left. False if that ends it.
  bool within_share(double share, const std::function<void()>& work);

  /// The same until this time.
  bool until(double deadline, const std::function<void()>& work);

  /// The answer, or what a checkpoint copies, has grown to about so many bytes. The search stops while there
  /// is still the memory to hand them over, and the time to write the answer.
  void note_answer(std::size_t bytes) { raise_to(answer_bytes_, bytes); }
  void note_zones(std::size_t bytes) { raise_to(zone_bytes_, bytes); }
  /// Stops the run as a limit does.
  void run_out_of_memory() { cancelled_ = is_out_of_memory_ = true; }
  bool is_out_of_memory() const { return is_out_of_memory_; }

  void warn(std::string_view message);
  /// Appends all warnings so far.
  void add_warnings(Result& result);
  /// For the progress report, in the user's units.
  void note_tolerance(std::vector<Rational> tolerance);

  std::atomic<std::size_t> points = 0;
  std::atomic<std::size_t> open_zones = 0;
  std::atomic<std::uint64_t> nodes = 0;
  std::atomic<std::uint64_t> pivots = 0;
  std::atomic<std::uint64_t> exact_solves = 0;
  std::atomic<bool> only_proof_remains = false;
  /// Set before any search ends on the word of HiGHS, and never cleared.
  std::atomic<bool> took_highs_word = false;
  /// Set where an allocation has failed in the middle of a change to shared state. From then on only
  /// solutions count, and no proof does.
  std::atomic<bool> may_be_inconsistent = false;
  /// How each search of the run chooses between the dense tree and branch and cut.
  enum class Trees { by_measure, by_size, sparse };
  Trees trees = Trees::by_measure;
  NodeStore* node_store = nullptr;  // The checkpoint's.

 private:
  static void raise_to(std::atomic<std::size_t>& most, std::size_t value) {
    if (value > most.load(std::memory_order_relaxed)) most.store(value, std::memory_order_relaxed);
  }
  bool is_over(double now) const;
  void look_at_memory(double now);

  Options options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<bool> cancelled_ = false;
  std::atomic<bool> is_out_of_memory_ = false;
  std::atomic<std::size_t> answer_bytes_ = 0;
  std::atomic<std::size_t> zone_bytes_ = 0;
  std::atomic<double> next_report_;
  std::atomic<double> next_look_at_memory_;
  std::optional<double> pause_;
  std::mutex reporting_;
  std::vector<std::string> warnings_;
  std::optional<std::vector<Rational>> tolerance_;
};

/// One thread's view of the monitor. Looks at the clock once in so much work, not in every step.
class WorkMeter {
 public:
  explicit WorkMeter(SolveMonitor& monitor) : monitor_(monitor) {}

  /// Accounts for about this many arithmetic operations.
  void spend(std::size_t operations) {
    total_ += operations;
    if (total_ < next_check_) return;
    next_check_ = total_ + kOperationsBetweenChecks;
    monitor_.check();
  }
  std::size_t total() const { return total_; }

 private:
  static constexpr std::size_t kOperationsBetweenChecks = 50'000;
  SolveMonitor& monitor_;
  std::size_t total_ = 0;
  std::size_t next_check_ = kOperationsBetweenChecks;
};

}  // namespace paretio
