// Proofs that a scope holds no solution, with no floating point but the proposals of bases. They take any
// numbers, open regions, strict rows, and abs, max and min.
//
// Each of these writes the steps that close the branch at hand, without its end, and narrows the scope as it
// goes. Where one fails, the caller must discard its steps.
#pragma once

#include <span>

#include "proof/no_proof.hpp"
#include "proof/scope.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A point of the relaxation that keeps the strict rows too, with its divisor last. Where there is none, it
/// writes the sum that shows it. Needs a scope that propagation has not closed.
std::optional<SparseVector> relaxed_point(const ProofScope& scope, ProofText& steps, SolveMonitor& monitor);
/// The entry of such a point that a branch should take, or null where all that must be whole are.
const Entry* narrowest_fraction(const Problem& problem, const SparseVector& x);

/// Branch and bound, which fails at a solution, and after so many nodes.
bool refute_exactly(ProofScope& scope, ProofText& steps, SolveMonitor& monitor, std::size_t most_nodes);
/// The same without a limit. Throws NoProof.
void refute_exactly(ProofScope& scope, ProofText& steps, SolveMonitor& monitor);

/// Derives a row with one limit, under the name after this one, and leaves the scope as it was. It is quick
/// where the row follows from single rows, whichever values these binary variables have. Throws NoProof.
void derive_row(ProofScope& scope, ProofText& steps, RowName name, const Row& row,
                std::span<const std::size_t> binaries, SolveMonitor& monitor);

/// Has the checker list all solutions, in small boxes. Needs a box that it can list.
void list_solutions(ProofScope& scope, ProofText& steps, SolveMonitor& monitor);

}  // namespace paretio
