// One way to write what the user may have written in many.
#pragma once

#include <vector>

#include "paretio/model.hpp"

namespace paretio {

/// Terms in order, without repeats or zeros. A constant denominator is 1, unless it is 0.
Ratio canonical(Ratio function);
/// Also moves the constant of each linear constraint into its limits.
Model canonical(Model model);

/// The variables that take only whole values: the integer ones and, in a model that has some, those that a
/// bound or an equation ties to whole values. Modelling tools add such for constants and for ranges.
std::vector<bool> whole_variables(const Model& model);

inline bool is_affine(const Ratio& function) { return function.denominator.terms.empty(); }
inline bool is_constant(const Ratio& function) {
  return is_affine(function) && function.numerator.terms.empty();
}

/// The least value of sign * function within the variables' own bounds. Nothing where a bound is missing, or
/// where the function holds an extremum.
std::optional<Rational> least_by_bounds(int sign, const Affine& function, const Model& model);

/// sum += factor * addend.
void add_scaled(Affine& sum, const Rational& factor, const Affine& addend);

}  // namespace paretio
