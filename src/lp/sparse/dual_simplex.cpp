#include "lp/sparse/dual_simplex.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {
namespace {

// These steer the simplex, and decide no result.
constexpr double kPrimalTolerance = 1e-8;
constexpr double kDualTolerance = 1e-11;
constexpr double kSmallestEntry = 1e-9;
constexpr double kPivotMismatch = 1e-7;
constexpr double kPerturbation = 2e-9;
constexpr std::size_t kStallingPivots = 25;
constexpr int kMostUnsoundPivots = 10;
constexpr std::size_t kGroupsBeforeBisection = 32;

}  // namespace

Relaxation::Outcome DualSimplex::solve(double cutoff, std::size_t most_pivots) {
  ray_.clear();
  if (has_shifts_ && cutoff == -kInfinity) {
    reset_costs();
    refresh();
  }
  if (has_stale_values_) compute_values();
  std::size_t idle = 0;
  int unsound = 0;
  for (std::size_t left = std::min(most_pivots, 1000 + 20 * positions_.size());; --left) {
    const double before = objective();
    if (before < cutoff && before + shift_error() < cutoff) return Outcome::below_cutoff;
    const Violation violation = choose_leaving();
    if (violation.excess == 0) return std::isfinite(before) ? Outcome::optimal : Outcome::stalled;
    if (left == 0) return Outcome::stalled;
    shared_->meter.spend(pivot_cost());
    const Step step = pivot_out(violation);
    if (step == Step::infeasible) return Outcome::infeasible;
    if (step == Step::unsound && ++unsound > kMostUnsoundPivots) return Outcome::stalled;
    if (step == Step::unsound || factor_.is_worn()) refresh();
    idle = objective() < before - 1e-14 ? 0 : idle + 1;
    if (idle == kStallingPivots) {
      perturb_costs();
      idle = 0;
    }
  }
}

DualSimplex::Violation DualSimplex::choose_leaving() const {
  Violation chosen;
  double best = 0;
  for (std::size_t at = 0; at < values_.size(); ++at) {
    const double above = values_[at] - basic_bounds_[at].upper;
    const double distance = std::max(above, basic_bounds_[at].lower - values_[at]);
    if (!(distance > kPrimalTolerance) || distance * distance <= best * weights_[at]) continue;
    if (distance < 1e-12 * std::abs(values_[at])) continue;
    best = distance * distance / weights_[at];
    chosen = {at, above > 0 ? distance : -distance};
  }
  return chosen;
}

void DualSimplex::price(const std::vector<Nonzero>& by_pivot) {
  double* sum = shared_->pivot_row_.data();
  std::fill_n(sum, lower_.size(), 0);
  std::size_t work = 0;
  for (const auto& [at, weight] : by_pivot) {
    const std::size_t row = factor_.lu().row_at[at];
    if (row < model_rows()) {
      const std::span<const Nonzero> entries = matrix_->rows[row];
      work += entries.size();
      if (matrix_->flat_rows[row].empty()) {
        add_scaled(sum, weight, entries);
        continue;
      }
      const double term = weight * entries.front().value;
      for (const std::uint32_t column : matrix_->flat_rows[row]) sum[column] += term;
    } else {
      simd::kernels().add_scaled(sum, weight, goal_rows_->rows[row - model_rows()].data(), lower_.size());
    }
  }
  shared_->meter.spend(work);
}

void DualSimplex::compute_rows(std::size_t position) {
  double* row = shared_->inverse_row_.data();
  std::fill_n(row, basics_.size() + BasisFactor::kMostUpdates, 0);
  row[position] = 1;
  factor_.solve_transposed(row, &shared_->eta_);
  gather({row, basics_.size()}, shared_->inverse_entries_);
}

/// No step goes beyond a candidate that can make up for all of the violation by itself.
void DualSimplex::list_candidates(double sign, double needed) {
  std::vector<SparseSimplex::Candidate>& candidates = shared_->candidates_;
  candidates.clear();
  double longest = 1e30;
  const auto add = [&](std::size_t variable, double size, double cost) {
    if (!(size > kSmallestEntry)) return;
    candidates.push_back({static_cast<std::uint32_t>(variable), size, cost});
    const auto [lower, upper] = bounds_of(variable);
    if (size * (upper - lower) >= needed)
      longest = std::min(longest, (std::max(cost, 0.0) + kDualTolerance) / size);
  };
  const std::int8_t* directions = directions_.data();
  const double* costs = reduced_costs_.data();
  const auto offer = [&](std::size_t variable, double entry) {
    const double size = sign * entry * directions[variable];
    const double cost = costs[variable] * directions[variable];
    if (std::max(cost, 1e-300) <= longest * size) [[unlikely]]
      add(variable, size, cost);
  };
  for (const auto& [at, entry] : shared_->inverse_entries_) offer(logical(factor_.lu().row_at[at]), entry);
  const double* entries = shared_->pivot_row_.data();
  for (std::size_t column = 0; column < width_; ++column) offer(column, entries[column]);
}

std::size_t DualSimplex::ratio_test(Violation violation) {
  using Candidate = SparseSimplex::Candidate;
  std::vector<Candidate>& candidates = shared_->candidates_;
  const double sign = violation.excess > 0 ? 1 : -1;
  const double needed = std::abs(violation.excess) - kPrimalTolerance / 2;
  list_candidates(sign, needed);
  const std::size_t count = candidates.size();

  // Moves the candidates within a step to the front, and returns what their flips would make up for.
  const auto take = [&](std::size_t& taken, std::size_t end, double step, double& next_step) {
    double gain = 0;
    Candidate next{0, 0, 1};
    for (std::size_t at = taken; at < end; ++at) {
      const Candidate each = candidates[at];
      if (each.cost <= step * each.size) {
        const auto [lower, upper] = bounds_of(each.variable);
        gain += each.size * (upper - lower);
        std::swap(candidates[at], candidates[taken++]);
      } else if ((each.cost + kDualTolerance) * next.size < next.cost * each.size) {
        next = {0, each.size, each.cost + kDualTolerance};
      }
    }
    next_step = next.cost / next.size;
    return gain;
  };
  double first_step = 0;
  std::size_t near = 0;
  take(near, count, -kInfinity, first_step);
  double gain = 0;
  for (double step = first_step; gain < needed && near < count && step < kInfinity;)
    gain += take(near, count, 8 * std::max(step, 0.0), step);
  if (!(gain >= needed)) return kNonbasic;

  // Takes all the shortest steps that together fall short, in linear time.
  const auto bisect = [&](std::size_t& taken) {
    for (std::size_t limit = near; limit - taken > 1;) {
      const std::size_t middle = (taken + limit) / 2;
      const std::span<Candidate> rest(&candidates[taken], limit - taken);
      std::ranges::nth_element(rest, rest.begin() + static_cast<std::ptrdiff_t>(middle - taken), {},
                               [](const Candidate& each) { return each.cost / each.size; });
      double unused = 0;
      std::size_t half = taken;
      const double more = take(half, middle, kInfinity, unused);
      if (gain + more < needed) {
        gain += more;
        taken = middle;
      } else {
        limit = middle;
      }
    }
  };

  // Harris's test, on one group of nearly equal steps after another. Each group costs a pass over the rest.
  std::size_t group = 0;
  std::size_t end = 0;
  std::size_t groups = 0;
  gain = 0;
  for (double step = first_step; gain < needed && end < near && step < kInfinity;) {
    if (++groups == kGroupsBeforeBisection) {
      bisect(end);
      take(end, near, -kInfinity, step);
    }
    group = end;
    gain += take(end, near, std::max(step, 0.0) * (1 + 1e-15), step);
  }
  if (end == group) return kNonbasic;
  std::swap(candidates[group], *std::ranges::max_element(std::span(candidates).subspan(group, end - group),
                                                         {}, &Candidate::size));
  // A tiny pivot is not worth the longer step.
  const auto largest = std::ranges::max_element(std::span(candidates).first(group + 1), {}, &Candidate::size);
  if (candidates[group].size >= std::min(1e-4 * largest->size, 1e-5)) return group;
  return static_cast<std::size_t>(&*largest - candidates.data());
}

void DualSimplex::flip_candidates(std::size_t count) {
  if (count == 0) return;
  double* moves = shared_->moves_.data();
  std::fill_n(moves, basics_.size() + BasisFactor::kMostUpdates, 0);
  for (const SparseSimplex::Candidate& each : std::span(shared_->candidates_).first(count)) {
    const auto [lower, upper] = bounds_of(each.variable);
    add_column(moves, directions_[each.variable] * (upper - lower), each.variable);
    directions_[each.variable] = static_cast<std::int8_t>(-directions_[each.variable]);
  }
  factor_.solve(moves);
  for (std::size_t at = 0; at < values_.size(); ++at) values_[at] -= moves[at];
}

void DualSimplex::solve_column(std::size_t variable) {
  double* column = shared_->column_.data();
  std::fill_n(column, basics_.size() + BasisFactor::kMostUpdates, 0);
  add_column(column, 1, variable);
  factor_.solve(column, &shared_->spike_);
}

DualSimplex::Step DualSimplex::pivot_out(Violation violation) {
  compute_rows(violation.position);
  price(shared_->inverse_entries_);
  const SparseLu& lu = factor_.lu();
  const double sign = violation.excess > 0 ? 1 : -1;
  const std::size_t chosen = ratio_test(violation);
  if (chosen == kNonbasic) {
    for (const auto& [at, entry] : shared_->inverse_entries_)
      ray_.push_back(multiplier_of(lu.row_at[at], sign * entry));
    return Step::infeasible;
  }
  const auto [entering, size, cost] = shared_->candidates_[chosen];
  const double entry = sign * directions_[entering] * size;
  solve_column(entering);
  const double pivot = shared_->column_[violation.position];
  const double mismatch = factor_.updates() > 0 ? kPivotMismatch : 0.1;
  if (!(std::abs(pivot - entry) <= mismatch * size)) return Step::unsound;

  if (cost < 0) {
    costs_[entering] -= std::exchange(reduced_costs_[entering], 0);
    has_shifts_ = true;
  }
  const double step = reduced_costs_[entering] / entry;
  if (step != 0) {
    simd::kernels().add_scaled(reduced_costs_.data(), -step, shared_->pivot_row_.data(),
                               width_ - width_ % simd::kernels().lanes);
    for (std::size_t j = width_ - width_ % simd::kernels().lanes; j < width_; ++j)
      reduced_costs_[j] -= step * shared_->pivot_row_[j];
    for (const auto& [at, value] : shared_->inverse_entries_)
      reduced_costs_[logical(lu.row_at[at])] -= step * value;
  }
  reduced_costs_[entering] = 0;
  reduced_costs_[basics_[violation.position]] = -step;
  flip_candidates(chosen);
  update_weights(violation.position);
  exchange(violation.position, entering, sign > 0);
  return Step::done;
}

/// By Forrest and Goldfarb (1992).
void DualSimplex::update_weights(std::size_t position) {
  double own = 0;
  for (const Nonzero& entry : shared_->inverse_entries_) own += entry.value * entry.value;
  double* products = shared_->inverse_row_.data();
  factor_.solve(products);
  const double* column = shared_->column_.data();
  const double inverse = 1 / column[position];
  for (std::size_t at = 0; at < weights_.size(); ++at) {
    const double ratio = column[at] * inverse;
    weights_[at] = std::max(weights_[at] + ratio * (ratio * own - 2 * products[at]), 1e-4);
  }
  weights_[position] = std::max(own * inverse * inverse, 1e-4);
}

void DualSimplex::exchange(std::size_t position, std::size_t entering, bool leaves_at_upper) {
  const double* column = shared_->column_.data();
  const auto [lower, upper] = basic_bounds_[position];
  const double move = (values_[position] - (leaves_at_upper ? upper : lower)) / column[position];
  for (std::size_t at = 0; at < values_.size(); ++at) values_[at] -= move * column[at];
  const double value = resting_value(entering) + move;
  make_nonbasic(basics_[position], leaves_at_upper);
  make_basic(entering, position, value);
  factor_.update(position, shared_->spike_, shared_->eta_, column[position]);
  ++shared_->pivots;
}

double DualSimplex::shift_error() const {
  double error = 0;
  for (std::size_t variable = 0; variable < costs_.size() && has_shifts_; ++variable) {
    if (costs_[variable] == 0 || variable == width_) continue;
    const double true_cost = (is_basic(variable) ? 0 : reduced_costs_[variable]) - costs_[variable];
    const auto [lower, upper] = bounds_of(variable);
    if (variable < width_) error += true_cost * (scaled_value(variable) - (true_cost > 0 ? lower : upper));
  }
  return error;
}

void DualSimplex::perturb_costs() {
  for (std::size_t variable = 0; variable < costs_.size(); ++variable) {
    if (directions_[variable] == 0 || std::abs(reduced_costs_[variable]) > kPerturbation) continue;
    if (variable < width_ && shared_->open_costs_[subproblem_->variable(variable)] != 0) continue;
    std::uint64_t& random = shared_->random_;
    random = random * 6364136223846793005 + 1442695040888963407;
    const double shift =
        directions_[variable] * kPerturbation * (1 + static_cast<double>(random >> 11) * 0x1p-53);
    costs_[variable] += shift;
    reduced_costs_[variable] += shift;
  }
  has_shifts_ = true;
}

/// A point that several goals bind lies inside a face of the rows. Each primal pivot goes to the nearest end.
void DualSimplex::move_to_vertex() {
  if (has_stale_values_) compute_values();
  bool keeps_one = true;
  for (std::size_t goal = logical(model_rows()); goal < positions_.size(); ++goal) {
    if (is_basic(goal) || std::exchange(keeps_one, false)) continue;
    if (factor_.updates() >= BasisFactor::kMostUpdates) refresh();
    solve_column(goal);
    std::size_t nearest = kNonbasic;
    double shortest = kInfinity;
    for (std::size_t at = 0; at < values_.size(); ++at) {
      const double size = std::abs(shared_->column_[at]);
      if (size < 1e-6 || basics_[at] == width_ || basics_[at] >= logical(model_rows())) continue;
      const double room =
          std::min(values_[at] - basic_bounds_[at].lower, basic_bounds_[at].upper - values_[at]);
      if (const double move = (std::abs(room) + kPrimalTolerance) / size; move < shortest) {
        shortest = move;
        nearest = at;
      }
    }
    if (nearest == kNonbasic) continue;
    compute_rows(nearest);
    const auto [lower, upper] = basic_bounds_[nearest];
    exchange(nearest, goal, upper - values_[nearest] < values_[nearest] - lower);
  }
}

void DualSimplex::tableau_row(const Basic& basic, std::vector<Multiplier>& out) {
  compute_rows(basic.row);
  shared_->meter.spend(2 * factor_.entries());
  out.clear();
  for (const auto& [at, entry] : shared_->inverse_entries_) {
    const std::size_t row = factor_.lu().row_at[at];
    if (row < model_rows() && std::abs(entry) > 1e-11)
      out.push_back(multiplier_of(row, entry * matrix_->units[basic.column]));
  }
}

}  // namespace paretio
