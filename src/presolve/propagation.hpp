// Bounds that follow from single rows, in exact arithmetic.
//
// Put each term of a x <= b at the end of its bounds where it is least, and let s be the slack that this
// leaves. If s < 0, no point of the box keeps the row. Otherwise no variable can be farther than s / |a_j|
// from that end. The distance is rounded down for a whole variable, and up for any other. This is what the
// step `sum` of a certificate concludes from one row.
#pragma once

#include <span>
#include <vector>

#include "model/problem.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// x <= value, or x >= value.
struct Bound {
  std::size_t variable;
  bool is_upper;
  Integer value;
};

/// The other values of a whole variable.
inline Bound opposite(const Bound& bound) {
  return {bound.variable, !bound.is_upper, bound.value + (bound.is_upper ? 1 : -1)};
}

inline std::optional<Integer>& end_at(Interval& range, bool is_upper) {
  return is_upper ? range.upper : range.lower;
}
inline const std::optional<Integer>& end_at(const Interval& range, bool is_upper) {
  return is_upper ? range.upper : range.lower;
}

/// Whether the bound is tighter than the box.
inline bool narrows(const Bound& bound, const Box& box) {
  const std::optional<Integer>& end = end_at(box[bound.variable], bound.is_upper);
  return !end || (bound.is_upper ? bound.value < *end : bound.value > *end);
}

/// Whether a term leaves this side of its row the most slack at the variable's upper bound.
inline bool rests_at_upper(const Integer& coefficient, bool is_upper_side) {
  return (coefficient.sign() > 0) != is_upper_side;
}

/// The most by which a point of the box can keep one side of a row.
struct Slack {
  Integer finite;              // The part of the limit, and of the terms that rest at a bound.
  std::size_t open_terms = 0;  // The terms whose bound is missing.
};
Slack slack_of(const SparseVector& terms, bool is_upper_side, const Integer& limit, const Box& box);

/// Lists the bounds that one side of a row implies, where they narrow the box. False if no point of the box
/// keeps that side. The problem tells which variables are whole.
bool imply_bounds(const Problem& problem, const Box& box, const SparseVector& terms, bool is_upper_side,
                  bool is_strict, const Slack& slack, std::vector<Bound>& bounds);

/// Narrows the box by a few sweeps over the rows. False where that proves it empty. To narrow one box many
/// times, use a Domain.
bool propagate(const Problem& problem, std::span<const Row> rows, Box& box, SolveMonitor& monitor);
inline bool propagate(Problem& problem, SolveMonitor& monitor) {
  return propagate(problem, problem.rows, problem.box, monitor);
}

/// Whether bounds alone show, in time proportional to its size, that the relaxation is empty. Unlike
/// propagate(), it keeps fractions, and follows a chain of rows in whatever order they stand.
bool is_refuted_by_bounds(const Problem& problem, SolveMonitor& monitor);

}  // namespace paretio
