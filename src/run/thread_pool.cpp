#include "run/thread_pool.hpp"

#include <algorithm>
#include <system_error>

#include "run/machine.hpp"

namespace paretio {

ThreadPool::~ThreadPool() {
  {
    const std::scoped_lock lock(mutex_);
    is_closing_ = true;
  }
  changed_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::run(const std::function<void()>& job) {
  job_ = job;
  copies_ = 1;
  run_copy();
  std::unique_lock lock(mutex_);
  while (copies_ > 0) {
    changed_.wait(lock, [&] { return copies_ == 0 || waiting_copies_ > 0; });
    run_waiting_copy(lock);
  }
  if (failure_) std::rethrow_exception(failure_);
  if (has_stopped_) throw Stopped();
}

void ThreadPool::serve() {
  std::unique_lock lock(mutex_);
  while (!is_closing_) {
    changed_.wait(lock, [&] { return is_closing_ || waiting_copies_ > 0; });
    run_waiting_copy(lock);
  }
}

void ThreadPool::run_waiting_copy(std::unique_lock<std::mutex>& lock) {
  if (waiting_copies_ == 0) return;
  --waiting_copies_;
  lock.unlock();
  run_copy();
  lock.lock();
}

void ThreadPool::run_copy() {
  try {
    job_();
  } catch (const Stopped&) {
    has_stopped_ = true;
  } catch (const std::bad_alloc&) {
    has_stopped_ = true;
    monitor_.memory.note_broken_change();
    monitor_.memory.run_out();
  } catch (...) {
    const std::scoped_lock lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
    monitor_.cancel();
  }
  const std::scoped_lock lock(mutex_);
  if (--copies_ == 0) changed_.notify_all();
}

bool ThreadPool::has_free_thread() const { return copies_ < std::min(monitor_.threads(), allowed_cores()); }

void ThreadPool::add_worker() {
  if (copies_ >= monitor_.useful_threads() || !has_free_thread()) return;
  const std::scoped_lock lock(mutex_);
  if (!has_free_thread()) return;
  try {
    // The thread that called run() takes copies too.
    if (std::ssize(threads_) < copies_) threads_.emplace_back(&ThreadPool::serve, this);
  } catch (const std::system_error&) {
    return;  // The system has no room for another thread, and those that run will do the work.
  }
  ++copies_;
  ++waiting_copies_;
  changed_.notify_one();
}

}  // namespace paretio
