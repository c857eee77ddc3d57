// Solves a model on more threads than there are cores: many_threads MODEL THREADS. Prints the points, the
// processor time, and how much of that was spent holding the busiest lock.
//
// The linker sends the solver's spin locks here. They then sleep at once, so that waiting costs no time. It
// also sends the count of the cores here.
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <string>

#include "paretio/paretio.hpp"

namespace {

// Reading the clock costs as much as a short hold, so one in so many is timed, and that cost is taken off.
constexpr unsigned kHoldsPerSample = 7;

struct Account {
  std::atomic<const pthread_mutex_t*> mutex;
  double start;  // These belong to whoever holds the mutex.
  double seconds;
  unsigned holds;
};
std::array<Account, 64> accounts;
double clock_cost = 0;

double processor_seconds(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

/// Without the kernel's time for sleeping and waking, which real cores would not need.
double user_seconds() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec) + 1e-6 * static_cast<double>(usage.ru_utime.tv_usec);
}

Account* account_of(const pthread_mutex_t* mutex, bool may_open) {
  for (Account& account : accounts) {
    const pthread_mutex_t* owner = account.mutex;
    if (owner == nullptr && (!may_open || account.mutex.compare_exchange_strong(owner, mutex)))
      return may_open ? &account : nullptr;
    if (owner == mutex) return &account;
  }
  return nullptr;
}

}  // namespace

extern "C" int unlock_mutex(pthread_mutex_t* mutex) __asm__("__real_pthread_mutex_unlock");
extern "C" int timed_try_lock(pthread_mutex_t* mutex) __asm__("__wrap_pthread_mutex_trylock");
extern "C" int timed_unlock(pthread_mutex_t* mutex) __asm__("__wrap_pthread_mutex_unlock");
extern "C" int every_core(pid_t process, std::size_t size,
                          cpu_set_t* cores) __asm__("__wrap_sched_getaffinity");

int every_core(pid_t /*process*/, std::size_t size, cpu_set_t* cores) {
  std::memset(cores, 0xFF, size);
  return 0;
}

int timed_try_lock(pthread_mutex_t* mutex) {
  const int outcome = pthread_mutex_lock(mutex);
  if (Account* account = account_of(mutex, true);
      account != nullptr && ++account->holds % kHoldsPerSample == 0)
    account->start = processor_seconds(CLOCK_THREAD_CPUTIME_ID);
  return outcome;
}

int timed_unlock(pthread_mutex_t* mutex) {
  if (Account* account = account_of(mutex, false); account != nullptr && account->start > 0) {
    account->seconds +=
        kHoldsPerSample * (processor_seconds(CLOCK_THREAD_CPUTIME_ID) - account->start - clock_cost);
    account->start = 0;
  }
  return unlock_mutex(mutex);
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  constexpr int kReadings = 10'000;
  const double first = processor_seconds(CLOCK_THREAD_CPUTIME_ID);
  for (int reading = 1; reading < kReadings; ++reading) processor_seconds(CLOCK_THREAD_CPUTIME_ID);
  clock_cost = (processor_seconds(CLOCK_THREAD_CPUTIME_ID) - first) / kReadings;

  const int threads = std::stoi(argv[2]);
  const paretio::Model model = paretio::read(argv[1]);
  const double start = user_seconds();
  const paretio::Result result = paretio::front(model, {.method = "zones", .threads = threads});
  const double seconds = user_seconds() - start;
  std::printf("%zu %f %f\n", result.solutions.size(), seconds,
              std::ranges::max_element(accounts, {}, &Account::seconds)->seconds);
  return result.status == paretio::Status::complete ? 0 : 1;
}
