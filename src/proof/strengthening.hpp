// Presolve in steps that a certificate can state: bounds, tighter rows, and probing. No column is removed.
#pragma once

#include <vector>

#include "presolve/probing.hpp"
#include "proof/scope.hpp"

namespace paretio {

/// Propagates, bounds the helpers, and rounds and tightens rows. False where that closes the branch.
bool strengthen(ProofScope& scope, ProofText& steps, SolveMonitor& monitor);

/// Fixes what probing can, and lists rows that it implies, which are not derived yet. False as above.
bool probe(ProofScope& scope, ProofText& steps, SolveMonitor& monitor,
           std::vector<Implication>& implications);

/// The indices of the rows that a relaxation needs.
std::vector<std::size_t> binding_rows(const ProofScope& scope);

/// The same with the cliques and flow rows of the dense tree, which it derives.
std::vector<std::size_t> dense_rows(ProofScope& scope, ProofText& steps, SolveMonitor& monitor);

/// The variables of a row that take two values.
std::vector<std::size_t> binaries_of(const Row& row, const Problem& problem);

}  // namespace paretio
