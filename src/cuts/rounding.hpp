// Chooses how to round a sum of rows: the bound that each term counts from, and then a divisor (Marchand and
// Wolsey, 2001) or a cover. All in doubles, so it only proposes.
#pragma once

#include <optional>
#include <vector>

#include "cuts/fractional_point.hpp"
#include "cuts/knapsack.hpp"
#include "cuts/row_sum.hpp"

namespace paretio {

struct CutProposal {
  /// How far the point seems to lie beyond the cut, in the variables' units.
  double efficacy = 0;
  std::uint64_t signature = 0;  // A hash, by which most repeats of a proposal are skipped.
  std::vector<Summand> summands;
  Derivation derivation;  // Without its parents and its divisor.
  double divisor = 0;

  Derivation finished(std::span<const PoolRow* const> rows) const;
};

class SumRounder {
 public:
  enum class Origin { rows, tableau };

  explicit SumRounder(FractionalPoint& point) : point_(point), weights_(point.pool.problem.box.size()) {}

  /// For the sum times a sign. Nothing where no rule gives a cut of more than this efficacy.
  std::optional<CutProposal> propose(const RowSum& sum, double sign, Origin origin, double least_efficacy);
  /// The terms that it has looked at since the last call.
  std::size_t take_work() { return std::exchange(work_, 0); }

 private:
  using Term = Knapsack<double>::Term;
  /// Where the point has a term, counted from its bound.
  struct Place {
    double distance;
    double width;
    double length;  // What it adds to the length of a cut, for each unit of weight.
  };

  /// False where a term has no bound, or none is whole and fractional.
  bool make_knapsack(const RowSum& sum, double sign);
  void add_flow(std::uint32_t variable, double weight);
  void add_whole(std::uint32_t variable, double weight);
  void add_term(Term term, double value, double lower, double upper, double length);
  void flip(std::size_t at);

  double efficacy_of(double divisor);
  /// Sets the divisor and may flip terms.
  double best_rounding(Origin origin, double& divisor);
  /// Marks the cover and flips terms.
  double best_cover();
  CutProposal proposal(const RowSum& sum, double sign, double efficacy, double divisor) const;

  FractionalPoint& point_;
  Knapsack<double> knapsack_;
  Knapsack<double> lifted_;
  std::vector<Place> places_;
  std::vector<std::uint32_t> wholes_;  // The places of the whole terms.
  double continuous_value_ = 0;        // Of the other terms that a cut keeps,
  double continuous_squares_ = 0;      // and their squared length.
  bool lacks_bound_ = false;
  std::vector<Summand> substitutions_;
  std::vector<double> weights_;  // By variable.
  std::vector<std::uint32_t> weighed_;
  std::vector<double> divisors_;
  std::vector<std::uint32_t> order_;
  std::size_t work_ = 0;
};

}  // namespace paretio
