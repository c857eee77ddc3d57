// Tantawy (2014): every efficient extreme point of a continuous program whose objectives share a denominator.
//
// The transformation makes the objectives linear. Phase I maximises their sum by gradient projection: it
// moves along H p, where H projects onto the rows that are active, until p is a non-negative combination of
// those rows. Phase II walks from that vertex. The polar matrix gives positive weights for which the vertex
// is optimal, and the rows that they hold; H for those rows spans an efficient face; its frame leads to the
// next efficient vertices.
//
// Departures from the text:
// - A denominator without a constant term has the origin moved to a feasible point.
// - In phase I a row with a negative multiplier leaves the active set, so there may be more than n steps.
//   Lowest indices break ties, which rules out cycles. An optimum that is no vertex moves on to one.
// - The polar matrix is that of the active rows alone, and solves u G = lambda C for both at once. That needs
//   no inverse of C C', so the objectives may be dependent, and more than the variables.
// - Its rows are also added up: a face of low dimension has positive weights where no single row has.
// - The frame is that of the feasible directions within the face, not of the columns of H. A step along a
//   column need not be feasible, or end at a vertex, where the face has two dimensions or the vertex is
//   degenerate.
#pragma once

#include <functional>

#include "methods/published/trace.hpp"
#include "methods/published/transformed.hpp"

namespace paretio {

/// Starts from a feasible x, and reports each efficient extreme point once, as an x.
void tantawy(const Transformed& program, const Transformed::Place& start, Trace& trace,
             const std::function<void(const Transformed::Place&)>& report);

}  // namespace paretio
