#include "run/thread_pool.hpp"

#include <atomic>
#include <exception>
#include <mutex>
#include <optional>

#include "run/machine.hpp"

#ifdef PARETIO_PLAIN_THREADS
#include <thread>
#include <vector>
#else
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>
#endif

namespace paretio {
namespace {

#ifdef PARETIO_PLAIN_THREADS
// The thread sanitizer cannot see the synchronisation inside a packaged oneTBB, so its build does without.
int count_cores() { return static_cast<int>(std::thread::hardware_concurrency()); }

class Pool {
 public:
  explicit Pool(int /*threads*/) {}
  void start(const std::function<void()>& task) {
    const std::scoped_lock lock(mutex_);
    threads_.emplace_back(task);
  }
  void wait() {
    for (std::unique_lock lock(mutex_); !threads_.empty(); lock.lock()) {
      std::thread last = std::move(threads_.back());
      threads_.pop_back();
      lock.unlock();
      last.join();
    }
  }

 private:
  std::mutex mutex_;
  std::vector<std::thread> threads_;
};
#else
/// All that the process may use, unless the program has set another number for oneTBB.
int count_cores() {
  return static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

class Pool {
 public:
  explicit Pool(int threads) : arena_(threads) {}
  void start(const std::function<void()>& task) {
    arena_.execute([&] { group_.run(task); });
  }
  void wait() {
    arena_.execute([&] { group_.wait(); });
  }

 private:
  tbb::task_arena arena_;
  tbb::task_group group_;
};
#endif

}  // namespace

// oneTBB 2021 counts the affinity mask alone (AvailableHwConcurrency in its misc_ex.cpp).
int available_cores() {
  static const int kCores = std::min(count_cores(), group_limits().cores.value_or(count_cores()));
  return kCores;
}

struct ThreadPool::State {
  explicit State(SolveMonitor& run_monitor) : monitor(run_monitor) {}

  void work() {
    try {
      job();
    } catch (const Stopped&) {
      stopped = true;
    } catch (const std::bad_alloc&) {
      stopped = monitor.may_be_inconsistent = true;
      monitor.run_out_of_memory();
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
      monitor.cancel();
    }
    --working;
  }

  SolveMonitor& monitor;
  std::function<void()> job;
  std::atomic<int> working = 1;
  std::atomic<bool> stopped = false;
  std::mutex mutex;
  std::exception_ptr failure;
  std::optional<Pool> pool;  // Made by the first recruit, while only one thread runs.
};

ThreadPool::ThreadPool(SolveMonitor& monitor) : state_(std::make_unique<State>(monitor)) {}
ThreadPool::~ThreadPool() = default;

void ThreadPool::run(const std::function<void()>& job) {
  state_->job = job;
  state_->working = 1;
  state_->work();
  if (state_->pool) state_->pool->wait();
  if (state_->failure) std::rethrow_exception(state_->failure);
  if (state_->stopped) throw Stopped();
}

bool ThreadPool::has_free_thread() const {
  return state_->working < std::min(state_->monitor.threads(), count_cores());
}

void ThreadPool::add_worker() {
  State& state = *state_;
  int working = state.working;
  if (working >= state.monitor.useful_threads()) return;
  const int threads = std::min(state.monitor.threads(), std::max(count_cores(), 1));
  if (working >= threads || !state.working.compare_exchange_strong(working, working + 1)) return;
  if (!state.pool) state.pool.emplace(threads);
  state.pool->start([&state] { state.work(); });
}

}  // namespace paretio
