#pragma once

#include <atomic>
#include <chrono>
#include <mutex>

namespace paretio {

/// For locks that are held for microseconds. Waking a thread costs more than that, so it tries for a while
/// before it sleeps.
class SpinMutex {
 public:
  void lock() {
    if (!mutex_.try_lock()) wait();
    is_held_.store(true, std::memory_order_relaxed);
  }
  void unlock() {
    is_held_.store(false, std::memory_order_relaxed);
    mutex_.unlock();
  }

 private:
  static constexpr std::chrono::microseconds kPatience{300};

  void wait() {
    const auto deadline = std::chrono::steady_clock::now() + kPatience;
    while (std::chrono::steady_clock::now() < deadline) {
      if (!is_held_.load(std::memory_order_relaxed) && mutex_.try_lock()) return;
    }
    mutex_.lock();
  }

  // It has a cache line to itself, so that those who wait do not slow the work that it guards.
  alignas(64) std::mutex mutex_;
  std::atomic<bool> is_held_ = false;  // Only a hint, which spares the mutex a write for each look.
};

}  // namespace paretio
