// A user's solution against the model as they wrote it, so that what it breaks is told in their terms.
#pragma once

#include <optional>
#include <vector>

#include "paretio/model.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// The value of a variable that a point leaves out: 0, unless its bounds are equal.
inline Rational default_value(const Variable& variable) {
  return variable.lower && variable.lower == variable.upper ? *variable.lower : 0;
}

/// How far the value lies inside the nearer of two ends, which is negative outside. Nothing without an end.
std::optional<Rational> slack_within(const Rational& value, const std::optional<Rational>& lower,
                                     const std::optional<Rational>& upper);

/// What a point gives, whether it is feasible or not. A function has no value where its denominator is 0.
struct PointEvaluation {
  std::vector<Rational> variables;
  std::vector<std::optional<Rational>> constraints;
  std::vector<std::optional<Rational>> criteria;  // The objectives, and then the preferences.
};
/// Throws ModelError for a variable that is unknown, or given twice.
PointEvaluation evaluate_point(const Model& model, const std::vector<Assignment>& x);

/// The value of every variable. Throws ModelError unless it is feasible, with what it breaks and by how much.
std::vector<Rational> feasible_point(const Model& model, const std::vector<Assignment>& x);

/// Throws ModelError where an objective or a preference has a denominator of zero at these values.
void require_defined(const Model& model, std::vector<Rational> values);

}  // namespace paretio
