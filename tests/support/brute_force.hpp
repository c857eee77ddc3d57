// The oracle: tries every point of a sketch, and answers each question from its definition.
#pragma once

#include <set>
#include <vector>

#include "support/sketch.hpp"

namespace oracle {

struct Outcome {
  Values objectives;
  Values preferences;
  Values x;

  friend bool operator==(const Outcome&, const Outcome&) = default;
  friend bool operator<(const Outcome& a, const Outcome& b) { return a.x < b.x; }
};

struct Census {
  std::set<Outcome> feasible;
  bool divides_by_zero = false;  // At a point that breaks no constraint.
};

/// Open ends are closed at `reach`.
Census take_census(const Sketch& sketch, int reach = 0);

/// The outcome at x, if x is feasible and nothing divides by zero there.
std::optional<Outcome> outcome_at(const Sketch& sketch, const Values& x);

bool as_good(const std::vector<Function>& functions, const Values& a, const Values& b);

/// The outcomes that no other of them dominates in `values`, which belong to these functions.
std::set<Outcome> undominated(const std::set<Outcome>& outcomes, const std::vector<Function>& functions,
                              Values Outcome::* values);

inline std::set<Outcome> efficient(const Sketch& sketch, const Census& census) {
  return undominated(census.feasible, sketch.objectives, &Outcome::objectives);
}

}  // namespace oracle
