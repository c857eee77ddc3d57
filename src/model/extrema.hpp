// The values of abs, max and min, and functions that stand for a variable.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "paretio/model.hpp"
#include "paretio/result.hpp"

namespace paretio {

inline bool is_extremum(std::size_t variable) { return variable >= kFirstExtremum; }

/// Appends the extremum, and gives the function that has its value.
Affine add_extremum(std::vector<Extremum>& extrema, Extremum extremum);

/// Such as "max(a, 2 b)", cut short where it is long.
std::string describe_extremum(const Model& model, std::size_t index);

/// The indices of the extrema that the function holds, directly or inside others.
std::set<std::size_t> extrema_in(const Model& model, const Ratio& function);

/// The variables of the function, with those inside its extrema. Some may repeat.
std::vector<std::size_t> variables_in(const Model& model, const Ratio& function);

/// The values of so many variables, with 0 for those that are left out.
std::vector<Rational> dense_values(const std::vector<Assignment>& x, std::size_t variables);

/// Needs the values of the extrema only if the function holds some.
Rational value_of(const Affine& affine, std::span<const Rational> variables,
                  std::span<const Rational> extrema = {});

/// A value for each variable of a model, and so for each of its functions.
class PointValues {
 public:
  PointValues(const Model& model, std::vector<Rational> variables);

  Rational of(const Affine& affine) const { return value_of(affine, variables_, extrema_); }
  /// Needs a denominator that is not zero here.
  Rational of(const Ratio& function) const { return of(function.numerator) / of(function.denominator); }
  /// Nothing where the denominator is zero.
  std::optional<Rational> if_defined(const Ratio& function) const;

 private:
  std::vector<Rational> variables_;
  std::vector<Rational> extrema_;
};

/// The function with each variable replaced by what `meaning` gives for it. Nothing where that is not one
/// ratio.
std::optional<Ratio> substituted(const Ratio& function, const std::function<Ratio(std::size_t)>& meaning);

/// Why substituted() gave nothing.
inline constexpr std::string_view kNoSingleRatio =
    "an objective that is a ratio can only be scaled, compared with a number, or added to one with the same "
    "denominator";
inline constexpr std::string_view kRatioInExtremum =
    "the parts of abs, max and min must be linear, not ratios";

}  // namespace paretio
