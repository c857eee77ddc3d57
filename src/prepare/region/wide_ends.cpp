#include "prepare/region/wide_ends.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

/// The least change of the row's value that moves one of its wide variables by kWide, or 0 where it has none.
Integer far_for(const Row& row, const Problem& problem) {
  Integer least = 0;
  for (const auto& [j, value] : row.terms) {
    if (is_wide(problem.box[j]) && (least.sign() == 0 || abs(value) < least)) least = abs(value);
  }
  return least * kWide;
}

bool has_big_m(const Row& row, const Problem& problem) {
  const Integer far = far_for(row, problem);
  return far.sign() > 0 && !row.range.is_fixed() && std::ranges::any_of(row.terms, [&](const Entry& term) {
           return problem.is_whole(term.index) && !is_wide(problem.box[term.index]) && abs(term.value) >= far;
         });
}

}  // namespace

std::vector<std::size_t> wide_variables(const Problem& problem) {
  std::vector<std::size_t> wide = index_range(0, problem.box.size());
  std::erase_if(wide, [&](std::size_t j) { return !is_wide(problem.box[j]); });
  if (wide.empty() || !problem.is_mixed()) return wide;
  std::vector<bool> is_beside_big_m(problem.box.size());
  for (const Row& row : problem.rows) {
    if (!has_big_m(row, problem)) continue;
    for (const Entry& term : row.terms) is_beside_big_m[term.index] = true;
  }
  std::erase_if(wide, [&](std::size_t j) { return !problem.is_whole(j) && !is_beside_big_m[j]; });
  return wide;
}

Interval without_far_ends(Interval range, const Integer& far) {
  if (range.is_finite() && *range.upper - *range.lower <= far) return range;
  if (range.lower && 2 * *range.lower < -far) range.lower.reset();
  if (range.upper && 2 * *range.upper > far) range.upper.reset();
  return range;
}

Problem without_far_sides(Problem problem) {
  for (Row& row : problem.rows) {
    if (has_big_m(row, problem)) {
      row.range = {};
    } else if (const Integer far = far_for(row, problem); far.sign() > 0) {
      row.range = without_far_ends(std::move(row.range), far);
    }
  }
  for (Interval& bounds : problem.box) bounds = without_far_ends(std::move(bounds));
  return problem;
}

}  // namespace paretio
