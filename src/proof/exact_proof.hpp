// Proofs that a scope holds no solution, with no floating point but the proposals of bases. They take any
// numbers, open regions, strict rows, and abs, max and min.
//
// Each of these writes the steps that close the branch at hand, without its end, and narrows the scope as it
// goes. Each returns false where it fails, and its steps must then be taken back.
#pragma once

#include <span>

#include "proof/no_proof.hpp"
#include "proof/scope.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Branch and bound, which fails at a solution, and after so many nodes.
bool refute_exactly(ProofScope& scope, ProofText& steps, SolveMonitor& monitor, std::size_t most_nodes);
/// The same without a limit. Throws NoProof.
void refute_exactly(ProofScope& scope, ProofText& steps, SolveMonitor& monitor);

/// By propagation alone, after branches on these binary variables.
bool refute_by_branches(ProofScope& scope, ProofText& steps, std::span<const std::size_t> variables);

/// Derives a row with one limit, under the name after this one. It must follow from branches on the
/// variables.
bool derive_by_branches(ProofScope& scope, ProofText& steps, RowName name, const Row& row,
                        std::span<const std::size_t> variables);
/// The same for any row that every solution keeps. Throws NoProof.
void derive_exactly(ProofScope& scope, ProofText& steps, RowName name, const Row& row, SolveMonitor& monitor);

/// Has the checker list all solutions, in small boxes. Needs a box that it can list.
void list_solutions(ProofScope& scope, ProofText& steps, SolveMonitor& monitor);

}  // namespace paretio
