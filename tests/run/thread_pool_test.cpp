#include "run/thread_pool.hpp"

#include <gtest/gtest.h>

#include <set>

#include "run/machine.hpp"

namespace paretio {
namespace {

TEST(Threads, DoEveryTaskOnceAndAreNoMoreThanAskedFor) {
  SolveMonitor monitor({.threads = 2});
  ThreadPool pool(monitor);
  std::mutex mutex;
  std::set<std::thread::id> threads;
  for (int round = 0; round < 3; ++round) {
    constexpr int kTasks = 200;
    std::atomic<int> taken = 0;
    int done = 0;
    pool.run([&] {
      while (taken++ < kTasks) {
        pool.add_worker();
        std::this_thread::sleep_for(std::chrono::microseconds(100));
        const std::scoped_lock lock(mutex);
        threads.insert(std::this_thread::get_id());
        ++done;
      }
    });
    EXPECT_EQ(done, kTasks);
  }
  EXPECT_EQ(threads.size(), std::min(2, allowed_cores()));
}

}  // namespace
}  // namespace paretio
