// Probing (Savelsbergh, 1994): gives a binary variable each of its two values, and propagates the rows. What
// follows from both holds for every solution. What follows from one is a row of two terms.
#pragma once

#include <vector>

#include "presolve/domain.hpp"

namespace paretio {

/// A row that every solution keeps, whichever value the probed variable has.
struct Implication {
  Row row;
  std::size_t probed;
};

struct Probed {
  bool is_infeasible = false;
  /// The bounds and the equations that probing has found.
  std::size_t finds = 0;
  /// One for each variable that a binary one decides.
  std::vector<Row> equations = {};
  std::vector<Implication> implications = {};
};

/// Narrows the domain, and logs each value that fails. A proof should derive no more than it uses, so with a
/// log that is on, all other conclusions come as implications.
Probed probe(Domain& domain, DomainLog& log, SolveMonitor& monitor);

/// Whether the variable takes exactly two values.
bool is_binary(const Problem& problem, std::size_t variable);

}  // namespace paretio
