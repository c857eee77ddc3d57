// The one way from a stated model to one whose functions hold only variables.
//
// Each abs, max and min becomes a helper variable, which is a multiple of its value. abs(e) is max(e, -e),
// and min is the mirror image of max. A helper has one gap for each part. At a solution no gap is negative,
// and one of them is 0.
//
// The solver's Expansion turns that condition into rows and yes/no variables. A certificate's Statement keeps
// it as a case to branch on. They also differ in the units of the helpers, which stored files count on.
#pragma once

#include <functional>
#include <vector>

#include "paretio/model.hpp"

namespace paretio {

Affine times(const Rational& factor, const Affine& affine);
/// The least positive factor that makes the coefficients and the constant whole.
Integer common_denominator(const Affine& affine);

/// sign * value = max(parts), and the variable is the value times the unit.
struct HelperVariable {
  std::size_t extremum = 0;
  std::size_t variable = 0;
  int sign = 1;
  std::vector<Affine> parts = {};  // Canonical, in the stated variables and the earlier helpers.
  Integer unit = 1;
  bool is_integer = false;

  /// sign * value - the part, times the size of the unit.
  Affine gap(std::size_t part) const;
};

struct LoweredModel {
  Model model;  // Its helpers follow the stated variables. It has no rows for their gaps.
  std::vector<HelperVariable> helpers;
};

/// Sets a helper's unit, which must be positive for abs, and whether it is integer. False leaves the helper
/// out, with all terms that hold it.
using DefineHelper = std::function<bool(HelperVariable&)>;

/// Needs a valid model. Calls `define` for each extremum in turn.
LoweredModel lower_extrema(Model model, const DefineHelper& define);

}  // namespace paretio
