// Bounds that the rows imply for integer variables, and that fall just short of a whole number.
#pragma once

#include <optional>

#include "paretio/model.hpp"

namespace paretio {

struct NearBound {
  std::size_t variable;
  std::size_t constraint;
  Integer excluded;
  Rational miss;
};

/// The first that a few rounds of propagation meet. Unlike the solver's, it keeps the fractions of continuous
/// bounds, and gives those variables the bounds that it has found.
std::optional<NearBound> find_near_bound(const Model& model, std::vector<Variable>& variables);

}  // namespace paretio
