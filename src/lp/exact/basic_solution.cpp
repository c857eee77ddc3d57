#include "lp/exact/basic_solution.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

constexpr std::size_t kNoPlace = ~std::size_t{0};
// More than all that underflow can take from a sum of products below 1.
constexpr double kUnderflow = 1e-300;

Integer resting_value(const Interval& bounds, State state) {
  if (state == State::lower) return *bounds.lower;
  return state == State::upper ? *bounds.upper : 0;
}

}  // namespace

BasicSolution::BasicSolution(const Program& program, Basis basis, std::vector<std::size_t> columns,
                             std::vector<std::size_t> rows, ExactSystem kernel)
    : program_(program),
      basis_(std::move(basis)),
      columns_(std::move(columns)),
      rows_(std::move(rows)),
      kernel_(std::move(kernel)) {}

std::shared_ptr<BasicSolution> BasicSolution::solve(const Program& program, Basis basis, bool known_regular,
                                                    WorkMeter& meter) {
  std::vector<std::size_t> columns;
  std::vector<std::size_t> rows;
  std::vector<std::size_t> places(program.rows() + program.forms(), kNoPlace);
  for (std::size_t j = 0; j < program.columns(); ++j) {
    if (basis[j] == State::basic) columns.push_back(j);
  }
  for (std::size_t row = 0; row < program.rows(); ++row) {
    if (basis[program.columns() + row] == State::basic) continue;
    places[row] = rows.size();
    rows.push_back(row);
  }
  if (rows.size() != columns.size()) return nullptr;
  std::vector<SparseVector> matrix(rows.size());
  for (std::size_t at = 0; at < columns.size(); ++at) {
    for (const auto& [line, value] : program.column(columns[at])) {
      if (places[line] != kNoPlace) matrix[places[line]].push_back({at, value});
    }
  }
  std::optional<ExactSystem> kernel = ExactSystem::factor(std::move(matrix), known_regular, meter);
  if (!kernel) return nullptr;
  auto solution = std::make_shared<BasicSolution>(
      BasicSolution(program, std::move(basis), std::move(columns), std::move(rows), std::move(*kernel)));
  solution->find_point(meter);
  return solution;
}

std::pair<SparseVector, Integer> BasicSolution::complete(SparseVector x, std::vector<Integer> targets,
                                                         WorkMeter& meter) {
  if (!x.empty()) {
    const std::vector<Integer> values = program_.expand(x);
    for (std::size_t at = 0; at < rows_.size(); ++at) targets[at] -= values[program_.columns() + rows_[at]];
  }
  Fractions basics = kernel_.solve(targets, ExactSystem::Side::plain, meter);
  for (Entry& entry : x) entry.value *= basics.denominator;
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    if (basics.numerators[at].sign() != 0) x.push_back({columns_[at], std::move(basics.numerators[at])});
  }
  std::ranges::sort(x, {}, &Entry::index);
  return {std::move(x), std::move(basics.denominator)};
}

void BasicSolution::find_point(WorkMeter& meter) {
  SparseVector resting;
  for (std::size_t j = 0; j < program_.columns(); ++j) {
    Integer value = resting_value(program_.bounds(j), basis_[j]);
    if (value.sign() != 0) resting.push_back({j, std::move(value)});
  }
  std::vector<Integer> limits;
  limits.reserve(rows_.size());
  for (const std::size_t row : rows_) {
    limits.push_back(
        resting_value(program_.bounds(program_.columns() + row), basis_[program_.columns() + row]));
  }
  auto [x, t] = complete(std::move(resting), std::move(limits), meter);
  const std::vector<Integer> values = program_.expand(x);
  for (std::size_t variable = 0; variable < basis_.size(); ++variable) {
    if (basis_[variable] != State::basic) continue;
    const auto& [lower, upper] = program_.bounds(variable);
    if (lower && values[variable] < *lower * t) violations_.push_back({variable, 1});
    if (upper && values[variable] > *upper * t) violations_.push_back({variable, -1});
  }
  point_ = program_.generator(std::move(x), std::move(t), values);
}

SparseVector BasicSolution::edge(std::size_t variable, int sign, WorkMeter& meter) {
  std::vector<Integer> targets(rows_.size());
  if (variable < program_.columns()) return complete({{variable, sign}}, std::move(targets), meter).first;
  const auto row = std::ranges::lower_bound(rows_, variable - program_.columns());
  targets[static_cast<std::size_t>(row - rows_.begin())] = sign;
  return complete({}, std::move(targets), meter).first;
}

void BasicSolution::find_duals(WorkMeter& meter) {
  std::vector<std::vector<Integer>> costs(program_.forms(), std::vector<Integer>(columns_.size()));
  for (std::size_t at = 0; at < columns_.size(); ++at) {
    const SparseVector& column = program_.column(columns_[at]);
    for (auto entry = column.rbegin(); entry != column.rend() && entry->index >= program_.rows(); ++entry) {
      costs[entry->index - program_.rows()][at] = entry->value;
    }
  }
  std::vector<Fractions> duals;
  duals.reserve(costs.size());
  for (const auto& cost : costs) duals.push_back(kernel_.solve(cost, ExactSystem::Side::transposed, meter));
  for (Fractions& dual : duals) {
    if (dual.denominator == duals.back().denominator) continue;
    const Integer factor = divide_exactly(duals.back().denominator, dual.denominator);
    for (Integer& value : dual.numerators) value *= factor;
    dual.denominator *= factor;
  }
  duals_ = std::move(duals);
}

std::vector<double> BasicSolution::slopes(const Weights& weights, WorkMeter& meter) {
  if (duals_.empty()) find_duals(meter);
  SparseVector factors;
  std::vector<Integer> duals(rows_.size());
  for (std::size_t form = 0; form < weights.size(); ++form) {
    if (weights[form].sign() == 0) continue;
    factors.push_back({program_.rows() + form, weights[form] * duals_[form].denominator});
    for (std::size_t at = 0; at < duals.size(); ++at) {
      add_product(duals[at], weights[form], duals_[form].numerators[at]);
    }
  }
  return price(std::move(factors), std::move(duals), meter);
}

Duals BasicSolution::duals(const Weights& weights, WorkMeter& meter) {
  if (duals_.empty()) find_duals(meter);
  std::vector<Integer> values(program_.rows() + 1);
  values.back() = duals_.back().denominator;
  for (std::size_t form = 0; form < weights.size(); ++form) {
    for (std::size_t at = 0; at < rows_.size(); ++at)
      add_product(values[rows_[at]], -weights[form], duals_[form].numerators[at]);
  }
  make_primitive(values);
  return {sparse(std::span(values).first(program_.rows())), values.back()};
}

std::vector<double> BasicSolution::slopes_to_feasibility(WorkMeter& meter) {
  std::vector<Integer> signs(program_.variables() + program_.forms());
  for (const auto& [variable, sign] : violations_) signs[variable] = sign;
  std::vector<Integer> costs;
  costs.reserve(columns_.size());
  for (const std::size_t j : columns_) {
    costs.push_back(signs[j]);
    for (const auto& [line, value] : program_.column(j)) {
      add_product(costs.back(), signs[program_.columns() + line], value);
    }
  }
  Fractions duals = kernel_.solve(costs, ExactSystem::Side::transposed, meter);
  SparseVector factors;
  for (const auto& [variable, sign] : violations_) {
    if (variable >= program_.columns())
      factors.push_back({variable - program_.columns(), sign * duals.denominator});
  }
  return price(std::move(factors), std::move(duals.numerators), meter);
}

/// Doubles settle every sign that their error bound allows, and integers the rest.
std::vector<double> BasicSolution::price(SparseVector factors, std::vector<Integer> duals,
                                         WorkMeter& meter) const {
  const std::size_t first_dual = factors.size();
  for (std::size_t at = 0; at < rows_.size(); ++at) {
    if (duals[at].sign() != 0) factors.push_back({rows_[at], -duals[at]});
  }
  const std::vector<double> rough = program_.rough_factors(factors);
  std::vector<double> slopes(program_.variables());
  std::vector<double> magnitudes(program_.columns());
  std::vector<const Integer*> exact(program_.rows() + program_.forms());
  for (std::size_t at = 0; at < factors.size(); ++at) {
    const auto& [index, factor] = factors[at];
    exact[index] = &factor;
    const Program::RoughLine& line = program_.rough_lines()[index];
    meter.spend(100 + line.columns.size());
    for (std::size_t entry = 0; entry < line.columns.size(); ++entry) {
      const double term = rough[at] * line.values[entry];
      slopes[line.columns[entry]] += term;
      magnitudes[line.columns[entry]] += std::abs(term);
    }
    if (at >= first_dual && !program_.bounds(program_.columns() + index).is_fixed()) {
      slopes[program_.columns() + index] = -factor.sign() * std::max(std::abs(rough[at]), kUnderflow);
    }
  }
  // A term has two inexact factors and one rounding, and then passes through the sum.
  const double roundoff = static_cast<double>(factors.size() + 8) * std::numeric_limits<double>::epsilon();
  for (std::size_t j = 0; j < program_.columns(); ++j) {
    if (basis_[j] == State::basic || program_.bounds(j).is_fixed()) {
      slopes[j] = 0;
    } else if (!(std::abs(slopes[j]) > roundoff * magnitudes[j] + kUnderflow)) {
      Integer sum;
      for (const auto& [line, value] : program_.column(j)) {
        if (exact[line]) add_product(sum, *exact[line], value);
      }
      slopes[j] = sum.sign() * kUnderflow;
    }
  }
  return slopes;
}

std::size_t BasicSolution::bytes() const {
  const std::size_t number = sizeof(Integer) + (is_word(point_.t) ? 0 : 64 + bit_length(point_.t) / 8);
  return 1024 + 2 * basis_.size() + 48 * kernel_.size() +
         number * (point_.x.size() + (rows_.size() + 4) * (program_.forms() + 1));
}

}  // namespace paretio
