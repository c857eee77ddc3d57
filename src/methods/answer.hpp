#pragma once

#include <vector>

#include "pareto/archive.hpp"

namespace paretio {

/// What a method returns, in the solver's units.
struct Answer {
  bool complete = true;  // False where a limit stopped it.
  std::vector<FrontPoint> points;
};

}  // namespace paretio
