#include "solve/diagnosis/suspects.hpp"

#include <algorithm>
#include <cmath>

#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "model/problem.hpp"

namespace paretio {
namespace {

constexpr int kSweeps = 200;
constexpr std::size_t kMostEntriesVisited = 20'000'000;
constexpr double kNegligibleViolation = 1e-9;

class WeightingSearch {
 public:
  explicit WeightingSearch(const Model& model) : violations_(model.constraints.size()) {
    for (const Variable& variable : model.variables) {
      const double lower = variable.lower ? variable.lower->to_double() : -HUGE_VAL;
      const double upper = variable.upper ? variable.upper->to_double() : HUGE_VAL;
      columns_.push_back({lower, upper, variable.integer, std::min(std::max(0.0, lower), upper)});
    }
    for (std::size_t index = 0; index < model.constraints.size(); ++index) {
      const Constraint& row = model.constraints[index];
      // The search cannot follow abs, max and min, so their constraints stay under suspicion.
      if (!extrema_in(model, row.function).empty()) {
        violations_[index] = kSweeps;
        continue;
      }
      if (row.lower) add_side(index, row.function, *row.lower, 1);
      if (row.upper) add_side(index, row.function, *row.upper, -1);
    }
  }

  /// For each constraint, how often it was found violated.
  std::vector<int> run(SolveMonitor& monitor) {
    for (int sweep = 0; sweep < kSweeps && visited_ < kMostEntriesVisited; ++sweep) {
      monitor.check();
      for (Side& side : sides_) {
        if (side.slack >= -kNegligibleViolation) continue;
        ++violations_[side.constraint];
        ++side.weight;
        mend(side);
      }
    }
    return violations_;
  }

 private:
  struct Link {
    std::size_t index;
    double coefficient;
  };
  /// One limit of a constraint, scaled to a largest coefficient of 1. It holds where the slack is at least 0.
  struct Side {
    std::size_t constraint;
    double slack;
    double weight = 1;
    std::vector<Link> columns = {};
  };
  struct Column {
    double lower;
    double upper;
    bool is_integer;
    double value;
    std::vector<Link> sides = {};
  };

  /// Takes a denominator to be positive.
  void add_side(std::size_t constraint, const Ratio& function, const Rational& limit, int sign) {
    Affine slack;
    add_scaled(slack, sign, function.numerator);
    add_scaled(slack, -sign * limit, function.denominator);
    double largest = kNegligibleViolation;
    for (const Term& term : slack.terms) largest = std::max(largest, std::abs(term.coefficient.to_double()));
    Side side{constraint, slack.constant.to_double() / largest};
    for (const Term& term : slack.terms) {
      const double coefficient = term.coefficient.to_double() / largest;
      if (!std::isnormal(coefficient)) continue;
      side.slack += coefficient * columns_[term.variable].value;
      side.columns.push_back({term.variable, coefficient});
      columns_[term.variable].sides.push_back({sides_.size(), coefficient});
    }
    sides_.push_back(std::move(side));
  }

  /// Moves each variable towards where the side holds, if that lessens the weighted violation of all sides.
  void mend(const Side& side) {
    for (const auto& [j, coefficient] : side.columns) {
      if (side.slack >= -kNegligibleViolation) return;
      Column& column = columns_[j];
      double step = -side.slack / coefficient;
      if (column.is_integer) step = std::copysign(std::ceil(std::abs(step) - kNegligibleViolation), step);
      step = std::min(std::max(column.value + step, column.lower), column.upper) - column.value;
      if (!std::isnormal(step) || gain_of(column, step) <= 0) continue;
      column.value += step;
      for (const auto& [other, rate] : column.sides) sides_[other].slack += rate * step;
    }
  }

  double gain_of(const Column& column, double step) {
    visited_ += column.sides.size();
    double gain = 0;
    for (const auto& [index, rate] : column.sides) {
      const Side& side = sides_[index];
      gain += side.weight * (std::min(side.slack + rate * step, 0.0) - std::min(side.slack, 0.0));
    }
    return gain;
  }

  std::vector<Column> columns_;
  std::vector<Side> sides_;
  std::vector<int> violations_;
  std::size_t visited_ = 0;
};

}  // namespace

std::vector<std::size_t> suspect_constraints(const Model& model, SolveMonitor& monitor) {
  const std::vector<int> violations = WeightingSearch(model).run(monitor);
  std::vector<std::size_t> suspects = index_range(0, violations.size());
  std::erase_if(suspects, [&](std::size_t index) { return violations[index] == 0; });
  std::ranges::stable_sort(suspects, std::greater(), [&](std::size_t index) { return violations[index]; });
  return suspects;
}

}  // namespace paretio
