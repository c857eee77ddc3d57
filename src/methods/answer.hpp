#pragma once

#include <optional>
#include <vector>

#include "pareto/archive.hpp"
#include "pareto/zone_shift.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// What a method returns, in the solver's units.
struct Answer {
  bool complete = true;  // False where a limit stopped it.
  std::vector<FrontPoint> points;
  /// Where the points are not proved to be the front: the tolerance within which they are proved to match it.
  std::optional<Amounts> tolerance = {};
  /// The same by the word of HiGHS, with a value for each criterion.
  std::optional<Amounts> unproved_tolerance = {};
  bool is_proved = true;  // False where it is complete only by that word.
};

/// Calls the task. False where a limit stops it.
template <class Task>
bool runs_to_end(const Task& task) {
  try {
    task();
  } catch (const Stopped&) {
    return false;
  }
  return true;
}

}  // namespace paretio
