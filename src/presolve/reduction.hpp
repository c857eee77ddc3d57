// A problem while presolve works on it, and the way back from its solutions.
//
// Variables keep their indices until the end. One that has been taken out is fixed, and has no entries.
#pragma once

#include <variant>
#include <vector>

#include "presolve/probing.hpp"

namespace paretio {

using Values = std::vector<Rational>;

/// The variable takes the value that this equation gives it.
struct Substitution {
  std::size_t variable;
  Row equation;
};

/// `kept` has come to stand for kept + factor * other. The bounds are those from before.
struct Merger {
  std::size_t kept;
  std::size_t other;
  Integer factor;
  Interval kept_bounds;
  Interval other_bounds;
  bool is_whole;
};

using Elimination = std::variant<Substitution, Merger>;

/// Gives the variables of an elimination the values that they had before it.
void undo(const Elimination& elimination, Values& x);

struct Reduction {
  Problem problem;
  SolveMonitor& monitor;
  std::vector<Elimination> eliminations = {};
  /// For tests. A reduction that may drop a solution moves these to one that it keeps.
  std::vector<Values> known_solutions = {};
  std::vector<Implication> implications = {};  // Those of the last probing.
  bool is_infeasible = false;
};

bool divides(const Integer& a, const Integer& b);
/// Moves the terms of fixed variables into the constant, or into the limits.
Form without_fixed(Form form, const Box& box);
Row without_fixed(Row row, const Box& box);
/// The coefficient of a variable, or 0.
Integer coefficient_of(const SparseVector& terms, std::size_t variable);
/// The values of factor * x, for x in the interval.
Interval scaled(const Interval& interval, const Integer& factor);
Interval intersection(const Interval& a, const Interval& b);
inline bool covers(const Interval& outer, const Interval& inner) {
  return intersection(outer, inner) == inner;
}
/// Divides a row by the common divisor of its numbers. Where all its variables are whole, it rounds the ends.
void normalize(Row& row, const Problem& problem);

/// Divides the terms by the number that makes them coprime with a positive first one, and returns it.
Integer make_primitive(SparseVector& terms);

}  // namespace paretio
