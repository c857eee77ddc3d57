// Whether a problem has a solution at all, also where its region is open.
#pragma once

#include <exception>
#include <optional>

#include "model/problem.hpp"
#include "pareto/level.hpp"
#include "run/watch.hpp"

namespace paretio {

/// The question cannot be answered while this variable lacks a bound.
struct NeedsBound : std::exception {
  enum class Cause { undecided, endless_ties };

  NeedsBound(const Box& box, Cause its_cause)
      : variable(open_variable(box).value()), upper(!box[variable].upper), cause(its_cause) {}
  const char* what() const noexcept override { return "a variable needs a bound"; }

  std::size_t variable;
  bool upper;
  Cause cause;
};

/// A feasible solution, or nothing if there is proved to be none. Ignores the criteria. Throws NeedsBound.
std::optional<SparseVector> find_solution(Problem problem, Watch& watch);

/// The same within a zone, preferring solutions that lie deep in it.
std::optional<SparseVector> find_solution(Problem problem, const Corner& zone, Watch& watch);

/// The box with each open end closed at `radius` from the centre, or from the nearest point to it.
Box closed_around(Box box, const SparseVector& centre, const Integer& radius);

}  // namespace paretio
