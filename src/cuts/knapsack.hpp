// Rules that turn one knapsack, sum_j a_j z_j <= b with all z_j >= 0, into a stronger one. They run in
// doubles to choose a cut, and in integers to derive it.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "cuts/derivation.hpp"
#include "exact/arithmetic.hpp"

namespace paretio {

template <class Number>
struct Knapsack {
  struct Term {
    TermId id = 0;
    Number weight = 0;
    bool is_whole = false;
    bool at_upper = false;
    bool in_cover = false;  // Only for a whole term of at most 1.
  };

  std::vector<Term> terms;
  Number limit = 0;
};

inline double floor_divide(double a, double b) {
  const double quotient = a / b + 1e-11;
  if (!(std::abs(quotient) < 0x1p52)) return quotient;
  const auto truncated = static_cast<double>(static_cast<std::int64_t>(quotient));
  return truncated > quotient ? truncated - 1 : truncated;
}

/// The weight of a whole term after mixed-integer rounding, where the limit leaves this remainder.
template <class Number>
Number rounded_weight(const Number& weight, const Number& divisor, const Number& remainder) {
  const Number quotient = floor_divide(weight, divisor);
  return quotient * (divisor - remainder) + std::max<Number>(weight - quotient * divisor - remainder, 0);
}

/// Mixed-integer rounding (Nemhauser and Wolsey, 1990), times the divisor less the remainder.
template <class Number>
void round_by(Knapsack<Number>& knapsack, const Number& divisor) {
  const Number quotient = floor_divide(knapsack.limit, divisor);
  const Number remainder = knapsack.limit - quotient * divisor;
  for (auto& term : knapsack.terms) {
    term.weight =
        term.is_whole ? rounded_weight(term.weight, divisor, remainder) : std::min<Number>(term.weight, 0);
  }
  knapsack.limit = quotient * (divisor - remainder);
}

/// Letchford and Souli (2019). Cap the cover's weights so that they add up to the limit. A term that weighs
/// more than the h largest of those leaves room for h members fewer.
template <class Number>
void lift_binary_cover(Knapsack<Number>& knapsack, const std::vector<Number>& descending,
                       const Number& excess) {
  // The cap is capped_sum / capped.
  std::size_t capped = 1;
  Number capped_sum = descending[0] - excess;
  for (; capped < descending.size() && capped_sum < Number(capped) * descending[capped]; ++capped)
    capped_sum += descending[capped];
  std::vector<Number> sums;
  sums.reserve(descending.size());
  Number sum = 0;
  for (const Number& weight : descending) {
    sum += std::min<Number>(Number(capped) * weight, capped_sum);
    sums.push_back(sum);
  }
  for (auto& term : knapsack.terms) {
    const auto fewer = std::ranges::lower_bound(sums, Number(capped) * term.weight) - sums.begin();
    term.weight = Number(!term.is_whole ? 0 : term.in_cover && fewer == 0 ? 1 : fewer);
  }
  knapsack.limit = Number(descending.size() - 1);
}

/// Marchand and Wolsey (1999), for a knapsack that continuous terms can widen.
template <class Number>
void lift_mixed_cover(Knapsack<Number>& knapsack, const std::vector<Number>& descending,
                      const Number& excess) {
  knapsack.limit = -excess;
  for (auto& term : knapsack.terms) {
    if (!term.is_whole) {
      term.weight = std::min<Number>(term.weight, 0);
    } else if (term.in_cover) {
      term.weight = std::min(term.weight, excess);
      knapsack.limit += term.weight;
    } else {
      Number lifted = 0;
      std::size_t at = 0;
      for (; at + 1 < descending.size() && descending[at + 1] > excess && term.weight >= descending[at];
           ++at) {
        term.weight -= descending[at];
        lifted += excess;
      }
      term.weight = lifted + std::max<Number>(term.weight - descending[at] + excess, 0);
    }
  }
}

/// False where the marked terms are no cover, or a whole term has a negative weight.
template <class Number>
bool lift_cover(Knapsack<Number>& knapsack) {
  std::vector<Number> descending;
  Number excess = -knapsack.limit;
  bool can_widen = false;
  for (const auto& term : knapsack.terms) {
    if (term.weight < 0 && term.is_whole) return false;
    can_widen = can_widen || term.weight < 0;
    if (!term.in_cover) continue;
    descending.push_back(term.weight);
    excess += term.weight;
  }
  std::ranges::sort(descending, std::greater());
  if (descending.empty() || !(excess > 0) || (can_widen ? descending[0] <= excess : knapsack.limit < 0))
    return false;
  if (can_widen) {
    lift_mixed_cover(knapsack, descending, excess);
  } else {
    lift_binary_cover(knapsack, descending, excess);
  }
  return true;
}

}  // namespace paretio
