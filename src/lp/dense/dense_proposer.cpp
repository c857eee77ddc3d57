// The tableau is condensed: basic = cells . nonbasic. Every form has a row, so a new objective is a sum of
// rows. The first phase lessens the sum of the violations, and the ratio test is that of Harris (1973).
#include "lp/dense/dense_proposer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <random>

#include "lp/subproblem.hpp"
#include "simd/kernels.hpp"

namespace paretio {
namespace {

constexpr double kSlack = 1e-9;
constexpr double kFlat = 1e-11;
constexpr double kSmallestPivot = 1e-9;
constexpr std::size_t kIdlePivotsBeforeChance = 50;

class DenseProposer final : public Proposer {
 public:
  DenseProposer(const Program& program, SolveMonitor& monitor)
      : program_(program),
        monitor_(monitor),
        meter_(monitor),
        rows_(program.rows()),
        objective_(rows_ + program.forms()),
        stride_(simd::padded(program.columns() + 1, kernels_.lanes)),
        cells_((objective_ + 2) * stride_),
        values_(objective_ + 1),
        basics_(rows_),
        nonbasics_(program.columns()),
        rises_(program.columns()),
        falls_(program.columns()),
        held_(program.variables()) {
    rebuild(program.slack_basis());
  }

  bool maximize(std::span<const double> weights) override {
    if (age_ > kOldest + 10 * rows_) rebuild(basis());
    std::fill_n(cells(objective_), stride_, 0);
    const std::vector<double> scaled = objective_weights(program_, weights);
    for (std::size_t form = 0; form < scaled.size(); ++form) {
      if (scaled[form] != 0)
        kernels_.add_scaled(cells(objective_), scaled[form], cells(rows_ + form), stride_);
    }
    idle_ = 0;
    for (std::size_t steps = 0; steps < 1000 + 20 * program_.variables(); ++steps) {
      meter_.spend(cells_.size() / 4);
      const double* repair = repair_costs();
      const double* costs = repair ? repair : cells(objective_);
      const std::size_t column = choose_column(costs);
      if (column == simd::kNone) return !repair;
      if (!advance(column, costs[column] > 0 ? 1 : -1)) return false;
    }
    age_ += kOldest + 10 * rows_;
    return false;
  }

  double value(std::size_t form) const override {
    return values_[rows_ + form] + program_.rough_lines()[rows_ + form].constant;
  }

  Basis basis() const override { return states_; }

  void load(const Basis& basis, const std::vector<bool>& held) override {
    held_ = held;
    if (basis != states_) return move_to(basis);
    for (std::size_t column = 0; column < nonbasics_.size(); ++column)
      rest(column, states_[nonbasics_[column]]);
  }

 private:
  static constexpr std::size_t kOldest = 200;  // In pivots, whose rounding errors add up.

  double* cells(std::size_t row) { return &cells_[row * stride_]; }
  double resting_value(std::size_t variable) const {
    return rough_resting_value(program_, variable, states_[variable]);
  }

  void rest(std::size_t column, State wanted) {
    const std::size_t variable = nonbasics_[column];
    const State state = program_.resting(variable, wanted);
    states_[variable] = state;
    const bool is_free = !held_[variable] && program_.rough_lower(variable) < program_.rough_upper(variable);
    rises_[column] = is_free && state != State::upper ? 1 : 0;
    falls_[column] = is_free && state != State::lower ? -1 : 0;
  }

  void rebuild(const Basis& basis) {
    std::ranges::fill(cells_, 0);
    for (std::size_t row = 0; row < objective_; ++row) {
      const Program::RoughLine& line = program_.rough_lines()[row];
      for (std::size_t at = 0; at < line.columns.size(); ++at) cells(row)[line.columns[at]] = line.values[at];
    }
    std::iota(nonbasics_.begin(), nonbasics_.end(), 0);
    std::iota(basics_.begin(), basics_.end(), nonbasics_.size());
    move_to(basis);
    age_ = 0;
  }

  void move_to(const Basis& basis) {
    for (std::size_t column = 0; column < nonbasics_.size(); ++column) {
      if (basis[nonbasics_[column]] != State::basic) continue;
      meter_.spend(cells_.size() / 4);
      std::size_t best = simd::kNone;
      double largest = kSmallestPivot;
      for (std::size_t row = 0; row < rows_; ++row) {
        if (basis[basics_[row]] == State::basic || !(std::abs(cells(row)[column]) > largest)) continue;
        largest = std::abs(cells(row)[column]);
        best = row;
      }
      if (best != simd::kNone) exchange(best, column, 0);
    }
    states_.assign(basis.size(), State::basic);
    std::ranges::fill(values_, 0);
    for (std::size_t column = 0; column < nonbasics_.size(); ++column) {
      rest(column, basis[nonbasics_[column]]);
      if (const double value = resting_value(nonbasics_[column]); value != 0) shift(column, value);
    }
  }

  void shift(std::size_t column, double step) {
    for (std::size_t row = 0; row < objective_; ++row) values_[row] += step * cells(row)[column];
  }

  void exchange(std::size_t row, std::size_t column, double step) {
    kernels_.pivot(cells(0), values_.data(), objective_ + 1, stride_, row, column, step, {});
    std::swap(basics_[row], nonbasics_[column]);
    ++age_;
  }

  /// 1 where the row's variable is below its bounds, -1 where it is above.
  int violation(std::size_t row) const {
    const double slack = 10 * kSlack * (1 + std::abs(values_[row]));
    if (values_[row] < program_.rough_lower(basics_[row]) - slack) return 1;
    return values_[row] > program_.rough_upper(basics_[row]) + slack ? -1 : 0;
  }

  /// The costs of the first phase, or null at a feasible point.
  const double* repair_costs() {
    double* costs = nullptr;
    for (std::size_t row = 0; row < rows_; ++row) {
      const int sign = violation(row);
      if (sign == 0) continue;
      if (!costs) {
        costs = cells(objective_ + 1);
        std::fill_n(costs, stride_, 0);
      }
      kernels_.add_scaled(costs, sign, cells(row), stride_);
    }
    return costs;
  }

  /// The steepest column. Where pivots have stopped moving, chance breaks the cycle.
  std::size_t choose_column(const double* costs) {
    const bool by_chance = idle_ > kIdlePivotsBeforeChance;
    std::size_t best = simd::kNone;
    double best_gain = kFlat;
    for (std::size_t column = 0; column < nonbasics_.size(); ++column) {
      double gain = std::max(costs[column] * rises_[column], costs[column] * falls_[column]);
      if (by_chance && gain > kFlat) gain *= static_cast<double>(1 + chance_() % 64);
      if (!(gain > best_gain)) continue;
      best_gain = gain;
      best = column;
    }
    return best;
  }

  struct Block {
    std::size_t row;
    State state;
    double distance;
    double rate;
  };

  /// Moves to the first bound that any variable meets. False if there is none.
  bool advance(std::size_t column, int sign) {
    const std::size_t entering = nonbasics_[column];
    const double width = program_.rough_upper(entering) - program_.rough_lower(entering);
    double limit = kInfinity;
    blocks_.clear();
    for (std::size_t row = 0; row < rows_; ++row) {
      const double rate = sign * cells(row)[column];
      const int violated = violation(row);
      if (!(std::abs(rate) > kSmallestPivot) || rate * violated < 0) continue;
      const State state = (rate > 0) == (violated == 0) ? State::upper : State::lower;
      const double distance = (rough_resting_value(program_, basics_[row], state) - values_[row]) / rate;
      if (!(distance < kInfinity)) continue;
      blocks_.push_back({row, state, std::max(distance, 0.0), std::abs(rate)});
      limit = std::min(limit, std::max(distance + kSlack / std::abs(rate), 0.0));
    }
    const Block* best = nullptr;
    for (const Block& block : blocks_) {
      if (block.distance <= limit && (!best || block.rate > best->rate)) best = &block;
    }
    if (!best || width <= best->distance) {
      if (width == kInfinity) return false;
      shift(column, sign * width);
      rest(column, sign > 0 ? State::upper : State::lower);
      return true;
    }
    idle_ = best->distance > kSlack ? 0 : idle_ + 1;
    // The exact step keeps the values those of the basis, also from slightly beyond a bound.
    const double step =
        (rough_resting_value(program_, basics_[best->row], best->state) - values_[best->row]) /
        cells(best->row)[column];
    const double value = resting_value(entering) + step;
    exchange(best->row, column, step);
    values_[best->row] = value;
    states_[entering] = State::basic;
    rest(column, best->state);
    ++monitor_.tally.pivots;
    return true;
  }

  const simd::Kernels& kernels_ = simd::kernels();
  const Program& program_;
  SolveMonitor& monitor_;
  WorkMeter meter_;
  std::size_t rows_;
  std::size_t objective_;  // Its row follows those of the forms, and that of the first phase follows it.
  std::size_t stride_;
  simd::Array<double> cells_;
  std::vector<double> values_;
  std::vector<std::size_t> basics_;
  std::vector<std::size_t> nonbasics_;
  std::vector<double> rises_;  // 1 where the column may rise,
  std::vector<double> falls_;  // and -1 where it may fall.
  std::vector<bool> held_;
  Basis states_;
  std::vector<Block> blocks_;
  std::size_t age_ = 0;
  std::size_t idle_ = 0;
  std::minstd_rand chance_;
};

}  // namespace

std::unique_ptr<Proposer> make_dense_proposer(const Program& program, SolveMonitor& monitor) {
  return std::make_unique<DenseProposer>(program, monitor);
}

}  // namespace paretio
