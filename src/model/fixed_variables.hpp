// The continuous variables that have one value once the integer ones have theirs, and what follows for the
// front.
//
// Give the integer variables any values. The other variables that are not fixed then fall into parts that
// share no constraint. If all objectives that hold a part agree on what is better in it, each part has values
// that are best for all of them at once. So these integer values give at most one efficient point, and
// bounded integer variables give a finite front.
#pragma once

#include <vector>

#include "paretio/model.hpp"

namespace paretio {

/// An equation in which every other variable is integer, fixed by its bounds, or defined earlier.
struct Definition {
  std::size_t variable = 0;
  std::size_t constraint = 0;
};

/// In the order of their use. Needs a canonical model.
std::vector<Definition> find_definitions(const Model& model);

enum class Finiteness {
  unknown,    // The front may be a continuum.
  points,     // Each value of the integer variables gives at most one efficient point,
  solutions,  // or even at most one solution.
};

/// Needs a canonical model without extrema. The preferences count as objectives if that is asked for.
Finiteness finiteness_of(const Model& model, bool with_preferences);

}  // namespace paretio
