#include "solve/diagnosis/near_bounds.hpp"
#include "model/extrema.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "solve/diagnosis/rounding.hpp"

namespace paretio {
namespace {

constexpr int kPropagationRounds = 4;
constexpr std::size_t kMostExactTerms = 20'000;
constexpr std::size_t kLongestBoundBits = 400;

struct End {
  std::optional<Rational> exact;
  double rough;
};

/// Doubles pick the bounds that a row tightens, and only those are worked out exactly.
class Propagator {
 public:
  explicit Propagator(const Model& model) : model_(model), ends_(model.variables.size()) {
    for (std::size_t j = 0; j < ends_.size(); ++j) {
      set(j, false, model.variables[j].lower);
      set(j, true, model.variables[j].upper);
    }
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

  void narrow_continuous(std::vector<Variable>& variables) const {
    for (std::size_t j = 0; j < variables.size(); ++j) {
      if (variables[j].integer) continue;
      variables[j].lower = ends_[j][0].exact;
      variables[j].upper = ends_[j][1].exact;
    }
  }

 private:
  void set(std::size_t variable, bool is_upper, std::optional<Rational> bound) {
    if (bound && model_.variables[variable].integer) bound = is_upper ? floor(*bound) : ceil(*bound);
    constexpr double kNone = std::numeric_limits<double>::infinity();
    const double rough = bound ? bound->to_double() : is_upper ? kNone : -kNone;
    ends_[variable][is_upper ? 1 : 0] = {std::move(bound), rough};
    has_changed_ = true;
  }

  /// The end at which the term leaves the row most room.
  const End& loose_end(const Term& term, int side) const {
    return ends_[term.variable][term.coefficient.sign() == side ? 0 : 1];
  }

  /// For terms <= limit, or with the side -1, terms >= limit.
  void propagate(std::size_t constraint, const std::vector<Term>& terms, const Rational& limit, int side) {
    double room = limit.to_double();
    std::size_t open = 0;
    for (const Term& term : terms) {
      const End& end = loose_end(term, side);
      room -= end.exact ? term.coefficient.to_double() * end.rough : 0;
      open += end.exact ? 0 : 1;
    }
    std::optional<Rational> exact_room;
    for (const Term& term : terms) {
      const End& own = loose_end(term, side);
      if (open > (own.exact ? 0U : 1U)) continue;
      const bool is_upper = term.coefficient.sign() == side;
      const double rough = (own.exact ? own.rough : 0) + room / term.coefficient.to_double();
      const double gain = (ends_[term.variable][is_upper ? 1 : 0].rough - rough) * (is_upper ? 1 : -1);
      if (!(gain > -1e-9 * (1 + std::abs(rough)))) continue;
      if (!exact_room) exact_room = room_of(terms, limit, side);
      ++work_;
      tighten(constraint, term.variable, is_upper, own.exact.value_or(0) + *exact_room / term.coefficient);
    }
  }

  Rational room_of(const std::vector<Term>& terms, Rational limit, int side) {
    work_ += terms.size();
    for (const Term& term : terms) limit -= term.coefficient * loose_end(term, side).exact.value_or(0);
    return limit;
  }

  void tighten(std::size_t constraint, std::size_t variable, bool is_upper, Rational bound) {
    const std::optional<Rational>& old = ends_[variable][is_upper ? 1 : 0].exact;
    if ((old && (is_upper ? bound >= *old : bound <= *old)) ||
        bit_length(bound.denominator()) > kLongestBoundBits)
      return;
    if (model_.variables[variable].integer && !found_) {
      if (const std::optional<Integer> whole = barely_excluded(bound, is_upper))
        found_ = {variable, constraint, *whole, abs(*whole - bound)};
    }
    set(variable, is_upper, std::move(bound));
  }

  const Model& model_;
  std::vector<std::array<End, 2>> ends_;
  bool has_changed_ = false;
  std::size_t work_ = 0;
  std::optional<NearBound> found_;
};

}  // namespace

std::optional<NearBound> find_near_bound(const Model& model, std::vector<Variable>& variables) {
  Propagator propagator(model);
  std::optional<NearBound> found = propagator.run();
  propagator.narrow_continuous(variables);
  return found;
}

}  // namespace paretio
