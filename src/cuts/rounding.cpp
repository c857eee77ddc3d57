#include "cuts/rounding.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace paretio {
namespace {

constexpr double kLeastRemainder = 0.01;  // As a share of the divisor.
constexpr double kOnBound = 1e-6;
constexpr std::size_t kMostDivisors = 6;
constexpr std::size_t kMostFlips = 10;

}  // namespace

Derivation CutProposal::finished(std::span<const PoolRow* const> rows) const {
  Derivation whole = derivation;
  double scale = 1;
  whole.parents = whole_multipliers(summands, rows, scale);
  if (std::isfinite(divisor * scale)) whole.divisor = floor(exact_value(std::round(divisor * scale)));
  return whole;
}

void SumRounder::add_term(Term term, double value, double lower, double upper, double length) {
  const double bound = term.at_upper ? upper : lower;
  lacks_bound_ = lacks_bound_ || std::isinf(bound);
  knapsack_.limit -= term.weight * bound;
  if (lower == upper) return;
  if (term.at_upper) term.weight = -term.weight;
  const double distance = std::max(term.at_upper ? upper - value : value - lower, 0.0);
  if (term.is_whole) {
    wholes_.push_back(static_cast<std::uint32_t>(places_.size()));
  } else if (term.weight < 0) {
    continuous_value_ += term.weight * distance;
    continuous_squares_ += term.weight * length * term.weight * length;
  }
  knapsack_.terms.push_back(term);
  places_.push_back({distance, upper - lower, length});
}

void SumRounder::add_whole(std::uint32_t variable, double weight) {
  if (weights_[variable] == 0) weighed_.push_back(variable);
  weights_[variable] += weight;
}

/// Counts the flow from its nearer bound. A variable bound brings its lever into the knapsack. It is used
/// where it is nearer than the plain bound, or where the flow's distance from it gets a positive weight,
/// which rounding drops.
void SumRounder::add_flow(std::uint32_t variable, double weight) {
  const CutPool& pool = point_.pool;
  const auto& [lower, upper] = point_.bounds_of(variable);
  const double noise = kOnBound * pool.units[variable];
  const double value = point_.x[variable];
  const bool at_upper =
      std::abs(upper.distance - lower.distance) <= noise ? weight < 0 : upper.distance < lower.distance;
  const FractionalPoint::NearestBound& side = at_upper ? upper : lower;
  const double plain_distance = at_upper ? pool.upper[variable] - value : value - pool.lower[variable];
  const VariableBound* bound = side.variable_bound;
  if (!bound || ((weight < 0) != at_upper && plain_distance <= side.distance + noise)) {
    return add_term({variable, weight, pool.problem.is_whole(variable), at_upper}, value,
                    pool.lower[variable], pool.upper[variable], pool.units[variable]);
  }
  const PoolRow& row = *point_.rows[bound->row];
  const double factor = weight / bound->coefficient;
  substitutions_.push_back({bound->row, -factor, variable});
  add_whole(bound->lever, weight * bound->slope);
  add_term({static_cast<TermId>(weights_.size() + bound->row), factor, row.is_whole,
            at_upper == (bound->coefficient > 0)},
           point_.activity(bound->row), row.lower, row.upper, row.length);
}

bool SumRounder::make_knapsack(const RowSum& sum, double sign) {
  const CutPool& pool = point_.pool;
  knapsack_.terms.clear();
  places_.clear();
  wholes_.clear();
  substitutions_.clear();
  knapsack_.limit = 0;
  continuous_value_ = 0;
  continuous_squares_ = 0;
  lacks_bound_ = false;
  work_ += sum.variables().size();
  for (const std::uint32_t variable : sum.variables()) {
    const double weight = sign * sum.coefficient(variable);
    if (weight == 0) continue;
    if (pool.is_flow(variable)) {
      add_flow(variable, weight);
    } else {
      add_whole(variable, weight);
    }
  }
  for (const std::uint32_t j : weighed_) {
    const double weight = std::exchange(weights_[j], 0);
    if (weight == 0) continue;
    const double value = point_.x[j];
    add_term({j, weight, true, pool.upper[j] - value < value - pool.lower[j]}, value, pool.lower[j],
             pool.upper[j], pool.units[j]);
  }
  weighed_.clear();
  if (std::ranges::none_of(wholes_, [&](std::uint32_t at) { return is_fractional(places_[at].distance); }))
    return false;
  for (const Summand& summand : sum.summands()) {
    const PoolRow& row = *point_.rows[summand.row];
    const double value = point_.activity(summand.row);
    add_term({static_cast<TermId>(weights_.size() + summand.row), -sign * summand.weight, row.is_whole,
              row.upper - value < value - row.lower},
             value, row.lower, row.upper, row.length);
  }
  return !lacks_bound_;
}

void SumRounder::flip(std::size_t at) {
  Term& term = knapsack_.terms[at];
  knapsack_.limit -= term.weight * places_[at].width;
  term.weight = -term.weight;
  term.at_upper = !term.at_upper;
  places_[at].distance = places_[at].width - places_[at].distance;
}

double SumRounder::efficacy_of(double divisor) {
  const double quotient = floor_divide(knapsack_.limit, divisor);
  const double remainder = knapsack_.limit - quotient * divisor;
  if (!(std::min(remainder, divisor - remainder) > kLeastRemainder * divisor) || std::abs(quotient) > 1e9)
    return 0;
  double violation = continuous_value_ - quotient * (divisor - remainder);
  double squares = continuous_squares_;
  for (const std::uint32_t at : wholes_) {
    const double weight = rounded_weight(knapsack_.terms[at].weight, divisor, remainder);
    violation += weight * places_[at].distance;
    squares += weight * places_[at].length * weight * places_[at].length;
  }
  work_ += wholes_.size();
  return squares > 0 ? violation / std::sqrt(squares) : 0;
}

double SumRounder::best_rounding(Origin origin, double& divisor) {
  divisors_.assign(origin == Origin::tableau ? 1 : 0, 1);
  order_.clear();
  double largest = 0;
  for (const std::uint32_t at : wholes_) {
    const double size = std::abs(knapsack_.terms[at].weight);
    largest = std::max(largest, size);
    if (places_[at].distance <= kOnBound) continue;
    if (std::isfinite(places_[at].width) && order_.size() < kMostFlips) order_.push_back(at);
    const auto is_same = [&](double known) { return std::abs(known - size) < 1e-7 * size; };
    if (divisors_.size() < kMostDivisors && size > 1e-6 * largest && std::ranges::none_of(divisors_, is_same))
      divisors_.push_back(size);
  }
  if (origin == Origin::rows) divisors_.push_back(std::max(largest, std::abs(knapsack_.limit)) * 1.125);
  double best = -HUGE_VAL;
  const auto attempt = [&](double candidate) {
    const double efficacy = efficacy_of(candidate);
    if (efficacy == 0 || !(efficacy > best + 1e-9)) return false;
    best = efficacy;
    divisor = candidate;
    return true;
  };
  for (const double candidate : divisors_) attempt(candidate);
  if (!(best > 0)) return 0;
  const double first = divisor;
  for (const double part : {2.0, 4.0, 8.0}) attempt(first / part);
  for (const std::uint32_t at : order_) {
    flip(at);
    if (!attempt(divisor)) flip(at);
  }
  return best;
}

double SumRounder::best_cover() {
  order_.clear();
  for (const std::uint32_t at : wholes_) {
    Term& term = knapsack_.terms[at];
    if (term.weight < 0 && std::isinf(places_[at].width)) term.is_whole = false;
    if (term.weight < 0 && term.is_whole) flip(at);
    if (places_[at].width == 1 && places_[at].distance > kOnBound) order_.push_back(at);
  }
  std::ranges::sort(order_, std::greater(), [&](std::uint32_t at) {
    const double weight = knapsack_.terms[at].weight;
    return std::pair(places_[at].distance > 1 - kOnBound, places_[at].distance * weight);
  });
  double room = knapsack_.limit + 1e-9 * std::abs(knapsack_.limit);
  for (const std::uint32_t at : order_) {
    knapsack_.terms[at].in_cover = true;
    room -= knapsack_.terms[at].weight;
    if (room < 0) break;
  }
  lifted_ = knapsack_;
  work_ += 3 * places_.size();
  if (room >= 0 || !lift_cover(lifted_)) return 0;
  double violation = -lifted_.limit;
  double squares = 0;
  for (std::size_t at = 0; at < places_.size(); ++at) {
    const double weight = lifted_.terms[at].weight;
    violation += weight * places_[at].distance;
    squares += weight * places_[at].length * weight * places_[at].length;
  }
  return squares > 0 ? violation / std::sqrt(squares) : 0;
}

CutProposal SumRounder::proposal(const RowSum& sum, double sign, double efficacy, double divisor) const {
  CutProposal made{efficacy,
                   std::bit_cast<std::uint32_t>(static_cast<float>(efficacy)),
                   sum.summands(),
                   {divisor > 0 ? Derivation::Rule::rounding : Derivation::Rule::cover},
                   divisor};
  for (Summand& summand : made.summands) summand.weight *= sign;
  made.summands.insert(made.summands.end(), substitutions_.begin(), substitutions_.end());
  for (std::size_t at = 0; at < places_.size(); ++at) {
    const Term& term = knapsack_.terms[at];
    if (term.at_upper) made.derivation.at_upper.push_back(term.id);
    if (term.in_cover) made.derivation.cover.push_back(term.id);
    if (term.id < weights_.size()) made.signature += std::uint64_t{term.id + 1} * (term.id + 7) << 20;
  }
  std::ranges::sort(made.derivation.at_upper);
  std::ranges::sort(made.derivation.cover);
  return made;
}

std::optional<CutProposal> SumRounder::propose(const RowSum& sum, double sign, Origin origin,
                                               double least_efficacy) {
  if (!make_knapsack(sum, sign)) return std::nullopt;
  std::optional<CutProposal> best;
  double divisor = 0;
  if (const double efficacy = best_rounding(origin, divisor); efficacy > least_efficacy) {
    best = proposal(sum, sign, efficacy, divisor);
    least_efficacy = efficacy * (1 - 1e-6);
  }
  if (origin == Origin::tableau || !point_.pool.lifts_covers) return best;
  if (const double efficacy = best_cover(); efficacy > least_efficacy)
    best = proposal(sum, sign, efficacy, 0);
  return best;
}

}  // namespace paretio
