// The error for a denominator that is zero at a feasible point.
#pragma once

#include <string>
#include <vector>

#include "model/scaling.hpp"
#include "paretio/error.hpp"

namespace paretio {

/// A function with a denominator, as a message needs it.
struct Owner {
  std::string description;
  Place place;
  Form denominator;
  bool is_constraint = false;
  std::size_t index = 0;  // Among the constraints, or else the criteria.
};

Owner owner_of(const Model& model, const RatioRow& row);
Owner owner_of(const Model& model, std::size_t criterion, const Criterion& ratio);

/// Suggests a constraint that keeps the side which the denominator's range on the box allows.
ModelError zero_denominator(const Model& model, const ScaledModel& scaled, const Owner& owner,
                            const Interval& range, const std::vector<Assignment>& point);

/// Where the solutions beside a 0/0 of continuous variables cannot be done without. `sign` is the
/// denominator's.
ModelError near_undefined(const Model& model, const ScaledModel& scaled, const Owner& owner, int sign);

}  // namespace paretio
