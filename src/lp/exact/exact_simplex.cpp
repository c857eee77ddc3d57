#include "lp/exact/exact_simplex.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "presolve/reduction.hpp"

namespace paretio {
namespace {

constexpr std::size_t kAbsent = ~std::size_t{0};
constexpr std::size_t kMostIdlePivots = 30;

}  // namespace

ExactSimplex::ExactSimplex(std::span<const Row> rows, Box box, SolveMonitor& monitor)
    : meter_(monitor), variables_(box.size()), bounds_(std::move(box)), resting_(variables_ + rows.size()) {
  ++monitor.tally.exact_solves;
  for (std::size_t j = 0; j < variables_; ++j) {
    resting_[j] = bounds_[j].lower.value_or(bounds_[j].upper.value_or(0));
    places_.push_back({false, bounds_[j].is_fixed() ? kAbsent : nonbasics_.size()});
    if (!bounds_[j].is_fixed()) nonbasics_.push_back(j);
  }
  for (const Row& row : rows) {
    meter_.spend(10 * (row.terms.size() + nonbasics_.size()));
    const bool binds = !covers(row.range, range_of(row.terms, bounds_));
    places_.push_back({binds, binds ? basics_.size() : kAbsent});
    bounds_.push_back(row.range);
    if (!binds) continue;
    basics_.push_back(bounds_.size() - 1);
    cells_.resize(basics_.size() * nonbasics_.size());
    values_.emplace_back();
    for (const auto& [j, coefficient] : row.terms) {
      values_.back() += coefficient * resting_[j];
      if (places_[j].index != kAbsent) cell(basics_.size() - 1, places_[j].index) = coefficient;
    }
  }
}

Rational ExactSimplex::value(std::size_t variable) const {
  const Place place = places_[variable];
  return place.basic ? Rational(values_[place.index], determinant_) : Rational(resting_[variable]);
}

std::vector<Rational> ExactSimplex::point() const {
  std::vector<Rational> values;
  values.reserve(variables_);
  for (std::size_t j = 0; j < variables_; ++j) values.push_back(value(j));
  return values;
}

int ExactSimplex::violation(std::size_t row) const {
  const Interval& bounds = bounds_[basics_[row]];
  if (bounds.lower && values_[row] < *bounds.lower * determinant_) return 1;
  if (bounds.upper && values_[row] > *bounds.upper * determinant_) return -1;
  return 0;
}

std::optional<ExactSimplex::Move> ExactSimplex::choose_move(const std::vector<Integer>& slopes) const {
  const bool by_index = idle_pivots_ > kMostIdlePivots;
  std::optional<Move> best;
  for (std::size_t column = 0; column < slopes.size(); ++column) {
    const std::size_t id = nonbasics_[column];
    const int direction = slopes[column].sign();
    if (direction == 0 || (direction > 0 ? bounds_[id].upper : bounds_[id].lower) == resting_[id]) continue;
    if (!best ||
        (by_index ? id < nonbasics_[best->column] : abs(slopes[column]) > abs(slopes[best->column]))) {
      best = {column, direction};
    }
  }
  return best;
}

void ExactSimplex::shift(std::size_t column, const Integer& target) {
  Integer& resting = resting_[nonbasics_[column]];
  const Integer distance = target - resting;
  for (std::size_t row = 0; row < basics_.size(); ++row) values_[row] += cell(row, column) * distance;
  resting = target;
}

void ExactSimplex::pivot(std::size_t row, std::size_t column, const Integer& target) {
  const Integer pivot = abs(cell(row, column));
  const int sign = cell(row, column).sign();
  const Integer gap = values_[row] - target * determinant_;
  for (std::size_t other = 0; other < basics_.size(); ++other) {
    const Integer factor = sign * cell(other, column);
    if (other == row || (factor.sign() == 0 && pivot == determinant_)) continue;
    meter_.spend(nonbasics_.size() * (10 + bit_length(pivot)));
    for (std::size_t j = 0; j < nonbasics_.size(); ++j) {
      Integer& entry = cell(other, j);
      if (j == column || (entry.sign() == 0 && cell(row, j).sign() == 0)) continue;
      entry = eliminate(entry, pivot, factor, cell(row, j), determinant_);
    }
    cell(other, column) = factor;
    values_[other] = eliminate(values_[other], pivot, factor, gap, determinant_);
  }
  for (std::size_t j = 0; j < nonbasics_.size(); ++j) cell(row, j) *= -sign;
  cell(row, column) = sign * determinant_;
  values_[row] = resting_[nonbasics_[column]] * pivot - sign * gap;
  determinant_ = pivot;
  resting_[basics_[row]] = target;
  std::swap(places_[basics_[row]], places_[nonbasics_[column]]);
  std::swap(basics_[row], nonbasics_[column]);
}

bool ExactSimplex::advance(Move move) {
  meter_.spend(10 * (cells_.size() + 1));
  const std::size_t entering = nonbasics_[move.column];
  const std::optional<Integer>* target =
      move.direction > 0 ? &bounds_[entering].upper : &bounds_[entering].lower;
  // The shortest step so far is distance / rate.
  Integer distance = *target ? abs(**target - resting_[entering]) : 0;
  Integer rate = 1;
  std::size_t blocking = kAbsent;
  for (std::size_t row = 0; row < basics_.size(); ++row) {
    const int direction = move.direction * cell(row, move.column).sign();
    const int violated = violation(row);
    if (direction == 0 || direction == -violated) continue;
    const Interval& bounds = bounds_[basics_[row]];
    const std::optional<Integer>& bound = (direction > 0) == (violated == 0) ? bounds.upper : bounds.lower;
    if (!bound) continue;
    Integer row_distance = abs(*bound * determinant_ - values_[row]);
    Integer row_rate = abs(cell(row, move.column));
    const auto order = row_distance * rate <=> distance * row_rate;
    if (!*target || order < 0 || (order == 0 && blocking != kAbsent && basics_[row] < basics_[blocking])) {
      target = &bound;
      distance = std::move(row_distance);
      rate = std::move(row_rate);
      blocking = row;
    }
  }
  if (!*target) return false;
  idle_pivots_ = distance.sign() == 0 ? idle_pivots_ + 1 : 0;
  if (blocking == kAbsent) {
    shift(move.column, **target);
  } else {
    pivot(blocking, move.column, **target);
  }
  return true;
}

bool ExactSimplex::make_feasible() {
  if (std::ranges::any_of(bounds_, &Interval::is_empty)) return false;
  while (true) {
    std::vector<Integer> slopes(nonbasics_.size());
    bool feasible = true;
    for (std::size_t row = 0; row < basics_.size(); ++row) {
      const int direction = violation(row);
      if (direction == 0) continue;
      feasible = false;
      for (std::size_t j = 0; j < slopes.size(); ++j) slopes[j] += direction * cell(row, j);
    }
    if (feasible) return true;
    const std::optional<Move> move = choose_move(slopes);
    if (!move) return false;
    advance(*move);  // A move that lessens a violation meets that bound at the latest.
  }
}

bool ExactSimplex::maximize(const SparseVector& objective) {
  while (true) {
    std::vector<Integer> slopes(nonbasics_.size());
    for (const auto& [variable, coefficient] : objective) {
      const Place place = places_[variable];
      if (place.basic) {
        for (std::size_t j = 0; j < slopes.size(); ++j) slopes[j] += coefficient * cell(place.index, j);
      } else if (place.index != kAbsent) {
        slopes[place.index] += coefficient * determinant_;
      }
    }
    const std::optional<Move> move = choose_move(slopes);
    if (!move) return true;
    if (advance(*move)) continue;
    std::vector<Integer> direction(variables_);
    for (std::size_t j = 0; j < variables_; ++j) {
      if (places_[j].basic) direction[j] = move->direction * cell(places_[j].index, move->column);
      if (j == nonbasics_[move->column]) direction[j] = move->direction * determinant_;
    }
    ray_ = sparse(direction);
    return false;
  }
}

}  // namespace paretio
