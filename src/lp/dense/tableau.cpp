// The iterations of the dual simplex. tableau_setup.cpp builds a tableau and turns it to a zone.
#include "lp/dense/tableau.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {
namespace {

constexpr double kFeasibilityTolerance = 1e-9;
constexpr double kPerturbation = 1e-9;
constexpr std::size_t kIdlePivots = 20;
constexpr std::size_t kLongRow = 96;  // From here on, a solve keeps the lengths of its rows.

/// The columns by rising ratio. A scan for each is fastest while they are few, and a heap takes over from
/// there.
class RatioQueue {
 public:
  RatioQueue(const simd::Kernels& kernels, std::span<const double> ratios)
      : kernels_(kernels), ratios_(ratios) {}

  /// The ratios of those that were taken must be infinite.
  std::size_t next() {
    constexpr std::size_t kScans = 48;
    if (++taken_ < kScans) return kernels_.least(ratios_.data(), ratios_.size());
    if (taken_ == kScans) {
      for (std::size_t column = 0; column < ratios_.size(); ++column) {
        if (std::isfinite(ratios_[column])) heap_.emplace_back(-ratios_[column], column);
      }
      std::ranges::make_heap(heap_);
    }
    if (heap_.empty()) return simd::kNone;
    std::ranges::pop_heap(heap_);
    const std::size_t column = heap_.back().second;
    heap_.pop_back();
    return column;
  }

 private:
  const simd::Kernels& kernels_;
  std::span<const double> ratios_;
  std::size_t taken_ = 0;
  std::vector<std::pair<double, std::size_t>> heap_;
};

}  // namespace

double* Tableau::squares() const { return stride_ >= kLongRow ? workspace_->squares.data() : nullptr; }

double Tableau::nonbasic_value(std::size_t column) const {
  return (directions()[column] < 0 ? upper() : lower())[nonbasics()[column]];
}

double Tableau::value(std::size_t column) const {
  const std::int32_t place = places()[column];
  return place >= 0 ? values()[place] : nonbasic_value(column_at(place));
}

void Tableau::move_column(std::size_t column, double distance) {
  double* value = values();
  const double* cell = cells(0) + column;
  for (std::size_t row = 0; row < rows_; ++row) value[row] += distance * cell[row * stride_];
}

void Tableau::flip(std::size_t column) {
  const std::int32_t id = nonbasics()[column];
  move_column(column, directions()[column] * (upper()[id] - lower()[id]));
  directions()[column] = -directions()[column];
}

void Tableau::flip_misplaced() {
  std::uint32_t* columns = workspace_->columns.data();
  for (const std::uint32_t column : std::span(columns, kernels_->misplaced(row_view(0), columns))) {
    flip(column);
  }
}

void Tableau::set_bounds(std::size_t id, double new_lower, double new_upper) {
  const std::int32_t place = places()[id];
  const auto column = column_at(place);
  const double before = place < 0 ? nonbasic_value(column) : 0;
  lower()[id] = new_lower;
  upper()[id] = new_upper;
  if (place > 0) {
    row_lower()[place] = new_lower;
    row_upper()[place] = new_upper;
  }
  if (place >= 0) return;
  if (new_lower == new_upper) directions()[column] = 0;
  if (const double distance = nonbasic_value(column) - before; distance != 0) move_column(column, distance);
}

void Tableau::perturb_costs() {
  for (std::size_t column = 0; column < columns_; ++column) {
    const double spread = 1 + static_cast<double>((column + age_) * 2654435761U % 1024) / 1024;
    cells(0)[column] -= directions()[column] * kPerturbation * spread;
  }
}

Tableau::Violation Tableau::choose_row() const {
  const simd::Basics basics{values(), row_lower(), row_upper(), simd::padded(rows_, kernels_->lanes)};
  const std::size_t row =
      kernels_->steepest_row(row_view(0), basics, kFeasibilityTolerance, workspace_->rows.data(), squares());
  const double below = row_lower()[row] - values()[row];
  const double above = values()[row] - row_upper()[row];
  return {row, below > above ? 1.0 : -1.0, std::max(below, above)};
}

/// The ratio test with bound flips, and the pivot. False where no column can mend the violation.
bool Tableau::pivot_out(Violation violation) {
  double* ratios = workspace_->ratios.data();
  std::uint32_t* flips = workspace_->columns.data();
  std::size_t flip_count = 0;
  const double* entries = cells(violation.row);
  std::size_t column = kernels_->dual_ratios(row_view(violation.row), violation.sign, ratios);
  RatioQueue queue(*kernels_, {ratios, stride_});
  for (; column != simd::kNone; column = queue.next()) {
    const std::int32_t id = nonbasics()[column];
    violation.distance -= std::abs(entries[column]) * (upper()[id] - lower()[id]);
    if (!(violation.distance > kFeasibilityTolerance)) break;
    flips[flip_count++] = static_cast<std::uint32_t>(column);
    ratios[column] = kInfinity;
    workspace_->meter.spend(10 + rows_);
  }
  if (column == simd::kNone) return false;
  for (const std::uint32_t flipped : std::span(flips, flip_count)) flip(flipped);

  const auto leaving = static_cast<std::size_t>(basics()[violation.row]);
  const double target = (violation.sign > 0 ? lower() : upper())[leaving];
  const double step = (target - values()[violation.row]) / entries[column];
  values()[violation.row] = nonbasic_value(column) + step;
  const std::size_t changed_rows = kernels_->pivot(cells(0), values(), rows_, stride_, violation.row, column,
                                                   step, {squares(), directions()});
  put_in_row(static_cast<std::size_t>(nonbasics()[column]), violation.row);
  put_in_column(leaving, column);
  directions()[column] = lower()[leaving] == upper()[leaving] ? 0 : violation.sign;
  ++age_;
  ++workspace_->pivots;
  workspace_->meter.spend(100 + 3 * rows_ + stride_ + changed_rows * stride_ / 8);
  return true;
}

Tableau::Outcome Tableau::solve(double cutoff, std::size_t most_pivots) {
  infeasible_ = {};
  if (stride_ >= kLongRow) workspace_->squares.assign(capacity_, -1);
  // This counts the work that a node does on the whole tableau: its copy, its penalties and its narrowing.
  workspace_->meter.spend(rows_ * stride_ / 4);
  std::size_t idle = 0;
  for (std::size_t left = std::min(most_pivots, 1000 + 30 * capacity_); left > 0; --left) {
    const double before = objective();
    if (before < cutoff) return Outcome::below_cutoff;
    const Violation violation = choose_row();
    if (violation.row == 0) {
      if (!std::isfinite(before)) return Outcome::stalled;
      if (has_lazy_rows_ && add_violated_rows()) {
        std::ranges::fill(workspace_->squares, -1);
        continue;
      }
      if (has_lazy_rows_) remove_slack_rows();
      return Outcome::optimal;
    }
    if (!pivot_out(violation)) {
      infeasible_ = violation;
      return Outcome::infeasible;
    }
    idle = objective() < before - 1e-14 ? 0 : idle + 1;
    if (idle == kIdlePivots) {
      perturb_costs();
      idle = 0;
    }
  }
  return Outcome::stalled;
}

void Tableau::multipliers(std::vector<Multiplier>& out) const {
  const double sign = infeasible_.row == 0 ? 1 : infeasible_.sign;
  const double* entries = cells(infeasible_.row);
  out.resize(lines_ + 1);
  std::size_t count = 0;
  for (std::uint32_t line = 0; line < lines_; ++line) {
    const std::int32_t place = places()[stride_ + line];
    out[count] = {line, -sign * entries[std::max(~place, 0)] * scales()[line]};
    count += place < 0 ? 1 : 0;
  }
  if (const auto id = static_cast<std::size_t>(basics()[infeasible_.row]);
      infeasible_.row > 0 && id >= stride_) {
    out[count++] = {static_cast<std::uint32_t>(id - stride_), sign * scales()[id - stride_]};
  }
  out.resize(count);
}

void Tableau::basic_columns(std::vector<Basic>& out) const {
  out.clear();
  for (std::uint32_t row = 1; row < rows_; ++row) {
    const auto id = static_cast<std::uint32_t>(basics()[row]);
    if (id < stride_) out.push_back({id, row, values()[row]});
  }
}

}  // namespace paretio
