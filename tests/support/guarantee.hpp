// Holding an approximation to a known front.
#pragma once

#include <algorithm>

#include "support/compare.hpp"

namespace oracle {

/// The values with the signs under which more is better.
inline Values merits(Values values, const paretio::Result& result) {
  for (std::size_t i = 0; i < values.size(); ++i)
    values[i] *= result.objectives[i].sense == paretio::Sense::maximize ? 1 : -1;
  return values;
}

inline std::vector<Values> merits_of(const paretio::Result& result) {
  std::vector<Values> points;
  points.reserve(result.solutions.size());
  for (const paretio::Solution& solution : result.solutions)
    points.push_back(merits(values_of(solution.objectives), result));
  return points;
}

/// The result's merits, each plus the tolerance.
inline std::vector<Values> reaches_of(const paretio::Result& result) {
  std::vector<Values> points = merits_of(result);
  const Values tolerance = values_of(result.tolerance.value());
  for (Values& point : points)
    std::ranges::transform(point, tolerance, point.begin(), std::plus<mpq_class>());
  return points;
}

inline bool is_at_most(const Values& a, const Values& b) {
  return std::ranges::equal(a, b, std::less_equal());
}

/// Takes the merits of the whole front.
inline void expect_guarantee(const paretio::Result& result, const std::vector<Values>& front) {
  const std::vector<Values> listed = merits_of(result);
  const std::set<Values> efficient(front.begin(), front.end());
  for (std::size_t at = 0; at < listed.size(); ++at) {
    ASSERT_TRUE(!result.solutions[at].proved_efficient || efficient.contains(listed[at]));
  }
  if (!result.tolerance) return;
  const std::vector<Values> reaches = reaches_of(result);
  for (const Values& point : front) {
    ASSERT_TRUE(std::ranges::any_of(reaches, [&](const Values& reach) { return is_at_most(point, reach); }))
        << "unmatched: " << testing::PrintToString(point);
  }
}

}  // namespace oracle
