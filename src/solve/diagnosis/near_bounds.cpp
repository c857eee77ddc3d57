#include "solve/diagnosis/near_bounds.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "solve/diagnosis/rounding.hpp"

namespace paretio {
namespace {

constexpr int kPropagationRounds = 4;
constexpr std::size_t kMostExactTerms = 20'000;
constexpr std::size_t kLongestBoundBits = 400;

/// Doubles pick the bounds that a row tightens, and only those are worked out exactly.
class Propagator {
 public:
  Propagator(const Model& model, std::vector<Variable>& variables) : model_(model), variables_(variables) {
    for (Variable& variable : variables) round_inwards(variable);
  }

  std::optional<NearBound> run() {
    for (int round = 0; round < kPropagationRounds && std::exchange(has_changed_, false); ++round) {
      for (std::size_t i = 0; i < model_.constraints.size() && work_ < kMostExactTerms; ++i) {
        const Constraint& row = model_.constraints[i];
        if (!row.function.denominator.terms.empty() || row.function.denominator.constant == 0 ||
            std::ranges::any_of(row.function.numerator.terms, is_extremum, &Term::variable))
          continue;
        const Affine sum = canonical(row.function).numerator;
        if (row.upper) propagate(i, sum.terms, *row.upper - sum.constant, 1);
        if (row.lower) propagate(i, sum.terms, *row.lower - sum.constant, -1);
        if (found_) return found_;
      }
    }
    return std::nullopt;
  }

 private:
  static void round_inwards(Variable& variable) {
    if (variable.integer && variable.lower) variable.lower = ceil(*variable.lower);
    if (variable.integer && variable.upper) variable.upper = floor(*variable.upper);
  }

  std::optional<Rational>& end_of(const Term& term, bool is_upper) const {
    return is_upper ? variables_[term.variable].upper : variables_[term.variable].lower;
  }

  /// The end at which the term leaves the row most room.
  const std::optional<Rational>& loose_end(const Term& term, int side) const {
    return end_of(term, term.coefficient.sign() != side);
  }

  /// For terms <= limit, or with the side -1, terms >= limit.
  void propagate(std::size_t constraint, const std::vector<Term>& terms, const Rational& limit, int side) {
    double room = limit.to_double();
    std::size_t open = 0;
    for (const Term& term : terms) {
      const std::optional<Rational>& end = loose_end(term, side);
      room -= end ? term.coefficient.to_double() * end->to_double() : 0;
      open += end ? 0 : 1;
    }
    std::optional<Rational> exact_room;
    for (const Term& term : terms) {
      if (open > (loose_end(term, side) ? 0U : 1U)) continue;
      const Rational own = loose_end(term, side).value_or(0);
      const bool is_upper = term.coefficient.sign() == side;
      const std::optional<Rational>& old = end_of(term, is_upper);
      const double rough = own.to_double() + room / term.coefficient.to_double();
      if (old && !((old->to_double() - rough) * (is_upper ? 1 : -1) > -1e-9 * (1 + std::abs(rough))))
        continue;
      if (!exact_room) exact_room = room_of(terms, limit, side);
      ++work_;
      tighten(constraint, term, is_upper, own + *exact_room / term.coefficient);
    }
  }

  Rational room_of(const std::vector<Term>& terms, Rational limit, int side) {
    work_ += terms.size();
    for (const Term& term : terms) limit -= term.coefficient * loose_end(term, side).value_or(0);
    return limit;
  }

  void tighten(std::size_t constraint, const Term& term, bool is_upper, Rational bound) {
    std::optional<Rational>& end = end_of(term, is_upper);
    if ((end && (is_upper ? bound >= *end : bound <= *end)) ||
        bit_length(bound.denominator()) > kLongestBoundBits)
      return;
    if (variables_[term.variable].integer && !found_) {
      if (const std::optional<Integer> whole = barely_excluded(bound, is_upper))
        found_ = {term.variable, constraint, *whole, abs(*whole - bound)};
    }
    end = std::move(bound);
    round_inwards(variables_[term.variable]);
    has_changed_ = true;
  }

  const Model& model_;
  std::vector<Variable>& variables_;
  bool has_changed_ = true;
  std::size_t work_ = 0;
  std::optional<NearBound> found_;
};

}  // namespace

std::optional<NearBound> find_near_bound(const Model& model, std::vector<Variable>& variables) {
  return Propagator(model, variables).run();
}

}  // namespace paretio
