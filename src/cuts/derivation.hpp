// Why a row holds for every solution. derive() is the only step of cutting that has to be right: floating
// point merely chooses its arguments.
//
// Each parent row r has a logical variable s_r = a_r x within its limits, so any multipliers give
//
//     sum_r m_r (a_r x - s_r) <= 0.
//
// Each term of that is counted from one of its bounds, which leaves a knapsack in variables of at least 0. A
// rule of cuts/knapsack.hpp rounds it. The result is put in terms of x again, and its numbers are shortened.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/problem.hpp"

namespace paretio {

using RowId = std::uint32_t;
/// A variable, or the number of variables plus the id of a row, for its logical variable.
using TermId = std::uint32_t;

struct Derivation {
  enum class Rule {
    given,     // A row of the problem.
    probing,   // Propagation shows it for each value of the variable in `cover`.
    clique,    // Any two of its literals break one of the parents.
    rounding,  // Mixed-integer rounding by the divisor.
    cover,     // A lifted cover.
  };

  Rule rule = Rule::given;
  SparseVector parents = {};          // The multipliers, by the id of the row.
  std::vector<TermId> at_upper = {};  // Sorted. The others count from their lower bound, if they have one.
  std::vector<TermId> cover = {};     // Sorted.
  Integer divisor = 0;
};

struct PoolRow;
template <class Number>
struct Knapsack;

/// The rows on the way to a cut, each of which follows from the one before.
struct DerivationStages {
  Row rounded;
  Row tightened;
  Row divided;    // By the common divisor of its terms.
  Row shortened;  // By `divisor`.
  Integer divisor;
};

/// The sum of the parents, before the rule. Nothing where a term has no bound.
std::optional<Knapsack<Integer>> knapsack_of(const Derivation& derivation, const Problem& problem,
                                             std::span<const PoolRow* const> rows);
/// The same inequality in terms of x.
Row row_of(const Knapsack<Integer>& knapsack, const Problem& problem, std::span<const PoolRow* const> rows);

/// For the rules `rounding` and `cover`. Nothing where the rule does not apply.
std::optional<Row> derive(const Derivation& derivation, const Problem& problem,
                          std::span<const PoolRow* const> rows, std::span<const double> units,
                          DerivationStages* stages = nullptr);

}  // namespace paretio
