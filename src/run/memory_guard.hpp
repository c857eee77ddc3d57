// Notices that memory is running out while there is still enough to hand the answer over.
#pragma once

#include <atomic>
#include <cstddef>

namespace paretio {

/// Safe to use from all threads of a run.
class MemoryGuard {
 public:
  /// The answer has grown to about so many bytes.
  void note_answer(std::size_t bytes) { raise_to(answer_bytes_, bytes); }
  /// So have the zones, which count only where a checkpoint copies them.
  void note_zones(std::size_t bytes) { raise_to(zone_bytes_, bytes); }
  void expect_copies_of_zones() { copies_zones_ = true; }
  std::size_t answer_bytes() const { return answer_bytes_; }

  /// Asks the system for the free memory, unless it has just done so.
  void look(double now);
  /// Stops the run as a limit does.
  void run_out() { has_run_out_ = true; }
  bool has_run_out() const { return has_run_out_; }

  /// An allocation has failed in the middle of a change to shared state. From then on only solutions count,
  /// and no proof does.
  void note_broken_change() { may_be_inconsistent_ = true; }
  bool may_be_inconsistent() const { return may_be_inconsistent_; }

 private:
  static constexpr double kSecondsBetweenLooks = 0.01;

  static void raise_to(std::atomic<std::size_t>& most, std::size_t value) {
    if (value > most.load(std::memory_order_relaxed)) most.store(value, std::memory_order_relaxed);
  }

  std::atomic<std::size_t> answer_bytes_ = 0;
  std::atomic<std::size_t> zone_bytes_ = 0;
  std::atomic<bool> copies_zones_ = false;
  std::atomic<bool> has_run_out_ = false;
  std::atomic<bool> may_be_inconsistent_ = false;
  std::atomic<double> next_look_ = kSecondsBetweenLooks;
};

}  // namespace paretio
