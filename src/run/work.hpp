// Counted work, which takes the place of the clock wherever a run decides what to do next. A count is the
// same in every run, so on one thread a run can be repeated step for step. An operation is about a
// nanosecond.
#pragma once

#include <cstddef>
#include <cstdint>

namespace paretio {

inline constexpr double kSecondsPerOperation = 1e-9;

/// Adds to the work of the calling thread.
void count_work(std::uint64_t operations);

/// Measures the work of the thread that makes it, and must be read there.
class WorkClock {
 public:
  WorkClock();

  /// The seconds that the work since its start would take on a typical machine.
  double seconds() const;
  bool belongs_to_this_thread() const;

 private:
  const std::uint64_t* count_;
  std::uint64_t start_;
};

}  // namespace paretio
