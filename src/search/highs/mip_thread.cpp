#include "search/highs/mip_thread.hpp"

#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <new>
#include <numeric>
#include <system_error>
#include <utility>

namespace paretio {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds kBetweenChecks{20};
constexpr std::chrono::milliseconds kPatience{100};
constexpr std::chrono::seconds kWaitAtExit{1};
// HiGHS presolves and solves its root without a callback.
constexpr double kSilencePerEntry = 2e-4;

}  // namespace

MipProfile::MipProfile(const MipModel& model, double silence) : patience(silence) {
  const auto mix = [](std::size_t sum, double value) { return 31 * sum + std::hash<double>()(value); };
  hash = std::accumulate(model.upper.begin(), model.upper.end(), hash, mix);
  for (const MipRow& row : model.rows) {
    hash = std::accumulate(row.values.begin(), row.values.end(), mix(mix(hash, row.lower), row.upper), mix);
    patience += kSilencePerEntry * static_cast<double>(row.values.size());
  }
}

/// What both threads use, under its lock.
class MipThread::Exchange final : public MipMonitor {
 public:
  enum class Phase { paused, running, ended };

  explicit Exchange(const MipProfile& its_profile) : profile(its_profile) {}

  void found(std::span<const double> x) override {
    const std::scoped_lock lock(mutex);
    solutions.emplace_back(x.begin(), x.end());
  }

  bool goes_on(double seconds) override {
    std::unique_lock lock(mutex);
    last_heard = Clock::now();
    spent += seconds;
    while (!is_cancelled && spent >= allowed) {
      phase = Phase::paused;
      changed.notify_all();
      changed.wait(lock, [&] { return phase == Phase::running || is_cancelled; });
    }
    return !is_cancelled;
  }

  void solve(MipSolver& solver, const MipQuery& query) {
    std::optional<double> result;
    try {
      result = solver.solve(query, *this);
    } catch (...) {
      result.reset();  // Whatever went wrong, our own search can do without it.
    }
    const std::scoped_lock lock(mutex);
    bound = result;
    phase = Phase::ended;
    changed.notify_all();
  }

  /// Whether the solver has paused or ended within that time.
  bool wait(std::chrono::milliseconds time) {
    std::unique_lock lock(mutex);
    return changed.wait_for(lock, time, [&] { return phase != Phase::running; });
  }

  bool is_stuck() {
    const std::scoped_lock lock(mutex);
    return phase == Phase::running &&
           std::chrono::duration<double>(Clock::now() - last_heard).count() > profile.patience;
  }

  void wake(double seconds, bool cancels) {
    const std::scoped_lock lock(mutex);
    allowed = counted + seconds;
    is_cancelled = is_cancelled || cancels;
    if (phase == Phase::paused) {
      phase = Phase::running;
      last_heard = Clock::now();
    }
    changed.notify_all();
  }

  const MipProfile profile;
  std::mutex mutex;
  std::condition_variable changed;
  Phase phase = Phase::running;
  // In seconds of work: what the solver has done, what of that the caller has counted, and where it pauses.
  double spent = 0;
  double counted = 0;
  double allowed = 0;
  Clock::time_point last_heard = Clock::now();
  bool is_cancelled = false;
  std::vector<std::vector<double>> solutions;
  std::optional<double> bound;
};

/// The solves that were told to stop and have not yet. Each thread holds its exchange until it ends.
class MipThread::Abandoned {
 public:
  static Abandoned& all() {
    static Abandoned abandoned;
    return abandoned;
  }

  /// Most end soon, and then do not meet the destruction of their library's static objects.
  ~Abandoned() {
    const Clock::time_point end = Clock::now() + kWaitAtExit;
    while (!std::ranges::all_of(solves_, is_gone) && Clock::now() < end)
      std::this_thread::sleep_for(kBetweenChecks);
  }

  void add(const std::shared_ptr<Exchange>& exchange) {
    const std::scoped_lock lock(mutex_);
    std::erase_if(solves_, is_gone);
    solves_.push_back({exchange, getpid()});
  }

  bool has_stuck(std::size_t hash) {
    const std::scoped_lock lock(mutex_);
    return std::ranges::any_of(solves_, [&](const Solve& solve) {
      const std::shared_ptr<Exchange> exchange = is_gone(solve) ? nullptr : solve.exchange.lock();
      return exchange && exchange->profile.hash == hash && exchange->is_stuck();
    });
  }

 private:
  struct Solve {
    std::weak_ptr<Exchange> exchange;
    pid_t process;
  };

  /// A forked child inherits the list without the threads.
  static bool is_gone(const Solve& solve) { return solve.exchange.expired() || solve.process != getpid(); }

  std::mutex mutex_;
  std::vector<Solve> solves_;
};

bool MipThread::is_stuck_on(const MipProfile& profile) { return Abandoned::all().has_stuck(profile.hash); }

MipThread::MipThread(std::shared_ptr<MipSolver> solver, MipQuery query, const MipProfile& profile)
    : exchange_(std::make_shared<Exchange>(profile)) {
  try {
    thread_ = std::thread([exchange = exchange_, solver = std::move(solver), query = std::move(query)] {
      exchange->solve(*solver, query);
    });
  } catch (const std::system_error&) {
    throw std::bad_alloc();  // There is no room for its stack.
  }
}

MipThread::~MipThread() {
  exchange_->wake(0, true);
  if (exchange_->wait(kPatience)) {
    thread_.join();
  } else {
    thread_.detach();
    Abandoned::all().add(exchange_);
  }
}

MipThread::Turn MipThread::resume(double seconds, SolveMonitor& monitor) {
  // A limit on the work must act before the solver runs, or else the clock would decide how far that gets.
  monitor.check();
  exchange_->wake(seconds, false);
  return wait(monitor);
}

MipThread::Turn MipThread::cancel(SolveMonitor& monitor) {
  monitor.check();
  exchange_->wake(0, true);
  return wait(monitor);
}

MipThread::Turn MipThread::wait(SolveMonitor& monitor) {
  while (!exchange_->is_stuck()) {
    if (exchange_->wait(kBetweenChecks)) {
      const std::scoped_lock lock(exchange_->mutex);
      const double seconds = exchange_->spent - std::exchange(exchange_->counted, exchange_->spent);
      count_work(static_cast<std::uint64_t>(seconds / kSecondsPerOperation));
      return exchange_->phase == Exchange::Phase::ended ? Turn::ended : Turn::paused;
    }
    monitor.check();
  }
  return Turn::stuck;
}

std::vector<std::vector<double>> MipThread::take_solutions() {
  const std::scoped_lock lock(exchange_->mutex);
  return std::exchange(exchange_->solutions, {});
}

std::optional<double> MipThread::bound() const { return exchange_->bound; }

}  // namespace paretio
