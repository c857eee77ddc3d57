// Which bounds are of no use to a search: those that are missing, and those that a user has set far out.
#pragma once

#include <vector>

#include "model/problem.hpp"

namespace paretio {

/// A variable with more values than this is worth some work before the search.
inline constexpr int kWide = 10'000'000;

inline bool is_wide(const Interval& bounds) {
  return !bounds.is_finite() || *bounds.upper - *bounds.lower > kWide;
}

/// The wide variables that slow a search down: whole ones, and continuous ones beside a big M.
std::vector<std::size_t> wide_variables(const Problem& problem);

/// The interval of a wide variable or of a row, without the ends that lie more than `far` out on their own
/// side.
Interval without_far_ends(Interval range, const Integer& far = kWide);

/// The relaxation without far bounds, far limits and rows with a big M.
Problem without_far_sides(Problem problem);

}  // namespace paretio
