// Lazy rows, which stay outside the tableau until they are needed.
#include <algorithm>

#include "lp/dense/tableau.hpp"

namespace paretio {
namespace {

constexpr double kLeastViolation = 1e-9;
constexpr double kMostSlack = 1e-6;  // A row with more slack leaves the tableau.
constexpr std::size_t kFewestAdded = 8;

}  // namespace

bool Tableau::add_violated_rows() {
  simd::Array<double>& point = workspace_->point;
  point.assign(stride_, 0);
  for (std::size_t column = 0; column < subproblem_->width(); ++column) point[column] = value(column);
  auto& broken = workspace_->broken;
  broken.clear();
  for (std::uint32_t line = 0; line < subproblem_->rows(); ++line) {
    const std::size_t id = stride_ + line;
    if (places()[id] != 0) continue;
    const double level = scales()[line] * subproblem_->value_at(subproblem_->lines()[line], point.data());
    const double excess = std::max(lower()[id] - level, level - upper()[id]);
    if (excess > kLeastViolation) broken.emplace_back(-excess, line);
  }
  workspace_->meter.spend(10 * lines_);
  const auto count = std::min(broken.size(), kFewestAdded + rows_ / 4);
  std::ranges::nth_element(broken, broken.begin() + static_cast<std::ptrdiff_t>(count));
  for (const auto& [excess, line] : std::span(broken).first(count)) add_lazy_row(line);
  return count > 0;
}

void Tableau::add_lazy_row(std::size_t line) {
  numbers_.resize(numbers_.size() + stride_);
  const std::size_t row = rows_++;
  double* entries = cells(row);
  std::fill_n(entries, stride_, 0);
  const double scale = scales()[line];
  subproblem_->for_each_entry(subproblem_->lines()[line], [&](std::uint32_t column, double coefficient) {
    const std::int32_t place = places()[column];
    if (place < 0) {
      entries[~place] += scale * coefficient;
    } else {
      kernels_->add_scaled(entries, scale * coefficient, cells(static_cast<std::size_t>(place)), stride_);
    }
  });
  values()[row] = scale * subproblem_->value_at(subproblem_->lines()[line], workspace_->point.data());
  put_in_row(stride_ + line, row);
}

void Tableau::remove_slack_rows() {
  for (std::size_t row = rows_ - 1; row > 0; --row) {
    const auto id = static_cast<std::size_t>(basics()[row]);
    const double slack = std::min(values()[row] - row_lower()[row], row_upper()[row] - values()[row]);
    if (id < stride_ || id >= stride_ + subproblem_->rows() || !(slack > kMostSlack)) continue;
    const std::size_t last = --rows_;
    if (row != last) {
      std::copy_n(cells(last), stride_, cells(row));
      values()[row] = values()[last];
      put_in_row(static_cast<std::size_t>(basics()[last]), row);
    }
    places()[id] = 0;
    row_lower()[last] = -kInfinity;
    row_upper()[last] = kInfinity;
  }
  numbers_.resize(first_cell_ + (rows_ + 1) * stride_);
}

}  // namespace paretio
