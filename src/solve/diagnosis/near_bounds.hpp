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

/// The first that a few rounds of propagation meet. They narrow the bounds in `variables`, a copy of the
/// model's. A Domain cannot serve here, because it rounds away the very fractions that are looked for.
std::optional<NearBound> find_near_bound(const Model& model, std::vector<Variable>& variables);

}  // namespace paretio
