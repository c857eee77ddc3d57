#include "cuts/fractional_point.hpp"

#include <cmath>

namespace paretio {

void FractionalPoint::move_to(std::span<const double> values) {
  pool.update(rows);
  x.assign(values.begin(), values.end());
  activities_.assign(rows.size(), NAN);
  flow_bounds_.resize(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) {
    if (!pool.is_flow(j)) continue;
    FlowBounds& nearest = flow_bounds_[j];
    nearest = {{x[j] - pool.lower[j]}, {pool.upper[j] - x[j]}};
    for (const VariableBound& bound : pool.variable_bounds[j]) {
      const double above = bound.slope * x[bound.lever] + bound.offset - x[j];
      const double distance = std::max(bound.is_upper ? above : -above, 0.0);
      NearestBound& side = bound.is_upper ? nearest.upper : nearest.lower;
      const double noise = 1e-7 * pool.units[j];
      const bool is_steeper =
          !side.variable_bound || std::abs(bound.slope) > std::abs(side.variable_bound->slope);
      if (distance < side.distance + (is_steeper ? noise : -noise)) side = {distance, &bound};
    }
  }
}

double FractionalPoint::activity(RowId row) {
  if (std::isnan(activities_[row])) activities_[row] = dot(rows[row]->terms, x.data());
  return activities_[row];
}

double FractionalPoint::violation(RowId row) {
  const double value = activity(row);
  return std::max(value - rows[row]->upper, rows[row]->lower - value) / rows[row]->length;
}

}  // namespace paretio
