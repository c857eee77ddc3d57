// From the user's Model to integer data, and from the solver's values back to the user's.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "paretio/model.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// The user's value is factor * the solver's + shift. The factor is negative for a minimised function.
struct Unit {
  Rational factor = 1;
  Rational shift = 0;

  Rational to_user(const Rational& value) const { return factor * value + shift; }
};

/// lower <= ratio <= upper. It turns into rows once the sign of its denominator is known.
struct RatioRow {
  std::size_t constraint = 0;  // An index into Model::constraints.
  Criterion ratio;
  std::optional<Rational> lower;
  std::optional<Rational> upper;
};

struct ScaledModel {
  /// The linear rows, the objectives and then the preferences. Denominators may still have any sign.
  Problem problem;
  std::vector<RatioRow> ratio_rows;
  std::vector<Unit> units;  // One for each criterion.
  /// The solver's variable is the user's times this, which gives a continuous one whole bounds.
  std::vector<Integer> stretch;
  bool skips_undefined = false;  // Whether a point at which some ratio is 0/0 is no solution.
  /// Where the last variables are helpers for abs, max and min: the model without them.
  const Model* stated = nullptr;
};

/// Needs a valid model. Only what is integer is rounded.
ScaledModel scale(const Model& model);
/// The same where these variables are taken to be whole.
ScaledModel scale(const Model& model, const std::vector<bool>& whole);

/// The user's values of the variables at the point x / t, or along the direction x where t is 1. It leaves
/// out the helpers.
std::vector<Assignment> to_assignments(const ScaledModel& scaled, const SparseVector& x, const Integer& t);
inline std::vector<Assignment> to_assignments(const ScaledModel& scaled, const SparseVector& solution) {
  return to_assignments(scaled, solution, divisor_of(solution));
}

Form multiplied(const Form& form, const Integer& factor);

/// The same ratio, with its numerator and its denominator multiplied by the factor.
Criterion rescaled(const Criterion& ratio, const Integer& factor);

/// Appends the rows that say the same as a ratio row whose denominator is positive.
void append_rows(const RatioRow& ratio_row, Problem& problem);

}  // namespace paretio
