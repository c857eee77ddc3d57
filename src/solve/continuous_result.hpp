// From the generators of a SharedForm's program to the user's solutions, rays and faces.
#pragma once

#include <vector>

#include "methods/continuous/faces.hpp"
#include "solve/run.hpp"

namespace paretio {

Solution to_solution(const Run& run, const Generator& point, bool proved_efficient);
/// The direction in the user's objectives, in whole numbers.
std::vector<Rational> to_direction(const Run& run, const Generator& ray);

/// Puts points into the run's result, best first. Returns the place that each got.
std::vector<std::size_t> accept_points(Run& run, const std::vector<Hull::Member>& points);

/// Puts efficient points and the hull's rays into the result, and its faces if they are given.
void accept_front(Run& run, const std::vector<Hull::Member>& points, const Hull& hull,
                  const std::vector<EfficientFace>* faces);

}  // namespace paretio
