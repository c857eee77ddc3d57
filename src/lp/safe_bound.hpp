// A bound in doubles that holds in spite of rounding errors (Neumaier and Shcherbina, 2004). A tree uses it
// to discard zones and to narrow boxes, so it need not trust its simplex. The sweep, which takes its prices
// from here, and lp/open_ends.hpp, for variables without bounds, each add an error bound of their own.
//
// A zone asks N_i(x) - u_i D_i(x) >= step_i of each criterion N_i / D_i; see lp/goal.hpp. Take any
// multipliers y for the rows, and l >= 0 for these goals. Every solution in the zone then satisfies
//
//     g(x) = sum_r y_r (a_r x - b_r) + sum_i l_i (N_i(x) - u_i D_i(x) - step_i) >= 0,
//
// where b_r is the row's lower limit if y_r > 0, and else its upper one. We form g in doubles from the
// subproblem's rows, take its maximum over the box, and add a bound on all rounding errors: the subproblem's
// roundoff times the sum of the absolute values of all terms. The result is the zone's slack.
//
//  - If the slack is negative, the box holds no solution in the zone.
//  - If not, a variable of slope d in g lies within slack / |d| of its better end, the one at which g is
//    greatest. A narrowing takes the longest such distance over the zones that are left, and rounds it down
//    to whole steps. So it holds for integer variables only.
//
// A multiplier is left out if it is huge, is not a number, is negative on a goal, or picks a limit that its
// row lacks. Poor multipliers therefore make the bound weak, and never false.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "lp/goal.hpp"
#include "lp/open_ends.hpp"
#include "lp/subproblem.hpp"
#include "simd/kernels.hpp"

namespace paretio {

class SafeBound {
 public:
  struct Narrowing {
    std::uint32_t column;
    double lower;
    double upper;
  };

  /// Removes from `zones` those that the multipliers prove to hold no solution in the box.
  /// The goals of zone z start at goals[z * criteria]. Where the box has made-up bounds, `open` must be
  /// prepared for these multipliers. Each slack gets `extra` on top.
  void prune(const Subproblem& subproblem, simd::BoxView box, std::span<const Multiplier> multipliers,
             std::span<const Goal> goals, std::vector<std::uint32_t>& zones, const OpenZones* open = nullptr,
             double extra = 0);
  /// Whether the last zone that is left is empty within the made-up bounds, and stays only for what may lie
  /// beyond them.
  bool failed_on_open_ends() const { return failed_on_open_ends_; }

  /// Sets the narrowings to those that one side of one row implies. False if no point of the box keeps it.
  bool propagate(const Subproblem& subproblem, simd::BoxView box, const Line& row, bool upper_side);

  /// Whether that side had no slack at all. The narrowings then hold for continuous variables too.
  bool is_forcing() const { return is_forcing_; }

  /// The slack of each zone that is left.
  std::span<const double> slacks() const { return slacks_; }
  /// Bounds that every solution in those zones keeps, where the column is an integer variable.
  std::span<const Narrowing> narrowings() const { return narrowings_; }

  /// The least share of a zone's slack, over those zones, that a unit step away from the better end costs.
  struct Price {
    double share;
    bool prefers_upper;
  };
  Price price(std::size_t column) const {
    const double share = std::max(least_[column], -most_[column]);
    return {share > kNegligible ? share : 0, least_[column] > kNegligible};
  }

 private:
  static constexpr double kNegligible = 1e-6;

  /// A goal with a positive multiplier.
  struct WeighedGoal {
    std::size_t criterion;
    double weight;
    double offset;     // Of its denominator.
    double magnitude;  // Of its denominator, times the roundoff.
  };

  void add_up(const Subproblem& subproblem, std::span<const Multiplier> multipliers);
  double goal_terms(const Goal* goals) const;
  void narrow(simd::BoxView box);

  const simd::Kernels& kernels_ = simd::kernels();
  double constant_ = 0;  // With its error term.
  double step_share_ = 0;
  bool failed_on_open_ends_ = false;
  bool is_forcing_ = false;
  simd::Array<double> common_;  // The slopes that all zones share.
  simd::Array<double> slopes_;
  simd::Array<double> least_;  // The range of slope / slack over the zones that are left.
  simd::Array<double> most_;
  std::vector<WeighedGoal> weighed_;  // Those with a varying denominator come first.
  std::vector<const double*> denominators_;
  std::vector<double> factors_;
  std::vector<double> slacks_;
  std::vector<std::uint32_t> columns_;
  std::vector<Narrowing> narrowings_;
};

}  // namespace paretio
