// "The steps": they show that no open zone or facet holds a solution that the points fail to match.
#pragma once

#include <vector>

#include "verify/facets.hpp"
#include "verify/zones.hpp"

namespace paretio::checker {

/// What the lines before the steps leave to be shown. It has zones or facets, but never both.
struct Task {
  Problem problem;
  bool skips_undefined = false;
  Front front = {};
  std::vector<Vector> facets = {};
};

/// Reads and checks the steps, from the line at hand up to the `end` that closes the root.
void check_steps(Reader& reader, const Task& task, Budget& budget);

}  // namespace paretio::checker
