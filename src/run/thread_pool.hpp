// The threads of a run.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "run/monitor.hpp"

namespace paretio {

/// Runs one job on as many threads as find work. The job is a loop that takes tasks from shared state and
/// returns when there is none; it calls add_worker() whenever it leaves some behind. So no job ever waits,
/// and a short run never starts a thread.
class ThreadPool {
 public:
  explicit ThreadPool(SolveMonitor& monitor) : monitor_(monitor) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// Returns when every copy of the job has. Rethrows a copy's exception, Stopped only if it is all there is.
  void run(const std::function<void()>& job);
  /// Starts one more copy of the job, if a thread is free and the run is long enough to repay it.
  void add_worker();
  bool has_free_thread() const;

 private:
  void run_copy();
  /// Lets go of the lock meanwhile.
  void run_waiting_copy(std::unique_lock<std::mutex>& lock);
  /// The life of a thread: it runs the copies that wait, and sleeps between them.
  void serve();

  SolveMonitor& monitor_;
  std::function<void()> job_;
  std::atomic<bool> has_stopped_ = false;

  std::mutex mutex_;  // Guards the rest.
  std::condition_variable changed_;
  std::vector<std::thread> threads_;
  std::atomic<int> copies_ = 0;  // That run or wait. It may be read without the lock.
  int waiting_copies_ = 0;
  bool is_closing_ = false;
  std::exception_ptr failure_;
};

}  // namespace paretio
