// Where the last digits of rounded numbers decide. Some programs print a third as 0.333333333333, and three
// of those are less than 1. Only the user knows whether that is meant.
#pragma once

#include <optional>

#include "paretio/model.hpp"

namespace paretio {

/// 1e-9: a miss by less than this share may be only rounding.
inline Rational rounding_share() { return {1, 1'000'000'000}; }

/// The whole number that a bound misses by no more than rounding would explain, if there is one.
std::optional<Integer> barely_excluded(const Rational& bound, bool is_upper);

/// Throws ModelError at the first place found where such a miss rules out whole values. It looks at the
/// bounds of the integer variables. Unless the constraints are widened, it also looks at the bounds that they
/// imply, and at some solutions of each constraint.
void refuse_near_misses(const Model& model, bool is_widened);

}  // namespace paretio
