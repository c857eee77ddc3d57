#pragma once

#include <exception>
#include <optional>

#include "model/problem.hpp"

namespace paretio {

/// The question cannot be answered while this variable lacks a bound.
struct NeedsBound : std::exception {
  enum class Cause { undecided, endless_ties };

  NeedsBound(const Box& box, Cause its_cause) : NeedsBound(box, open_variable(box).value(), its_cause) {}
  NeedsBound(const Box& box, std::size_t open, Cause its_cause)
      : variable(open), upper(!box[variable].upper), cause(its_cause) {}
  const char* what() const noexcept override { return "a variable needs a bound"; }

  std::size_t variable;
  bool upper;
  Cause cause;
  /// Where solutions approach this value of a criterion along the variable. Others may still reach it.
  std::optional<Rational> limit;
};

}  // namespace paretio
