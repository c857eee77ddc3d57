#include "search/highs/wide_integers.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {
namespace {

// Below 2^31 by more than one of the steps in which HiGHS counts.
constexpr double kWidestIntegerRange = 2e9;

double size_if_finite(double value) { return std::isfinite(value) ? std::abs(value) : 0; }

/// The one continuous variable of the row, if it is whole wherever the row is tight.
std::optional<std::size_t> whole_if_tight(const MipModel& model, const MipRow& row) {
  const auto is_continuous = [&](int j) { return !model.is_integer[static_cast<std::size_t>(j)]; };
  if (std::ranges::count_if(row.columns, is_continuous) != 1) return std::nullopt;
  const auto column = std::ranges::find_if(row.columns, is_continuous);
  const double own = row.values[static_cast<std::size_t>(column - row.columns.begin())];
  const auto is_multiple = [&](double value) { return std::abs(std::remainder(value / own, 1)) < 1e-6; };
  return std::ranges::all_of(row.values, is_multiple) ? std::optional<std::size_t>(*column) : std::nullopt;
}

/// One equation can make a variable whole, and so can all of its rows together.
std::vector<bool> with_implied_integers(const MipModel& model) {
  std::vector<bool> by_equation = model.is_integer;
  std::vector<bool> is_whole(model.is_integer.size(), true);
  for (const MipRow& row : model.rows) {
    const std::optional<std::size_t> whole = whole_if_tight(model, row);
    if (whole && row.lower == row.upper) by_equation[*whole] = true;
    if (whole) continue;
    for (const int j : row.columns) is_whole[static_cast<std::size_t>(j)] = false;
  }
  for (std::size_t j = 0; j < is_whole.size(); ++j) is_whole[j] = is_whole[j] || by_equation[j];
  return is_whole;
}

/// Raises each variable's entry to the size of the largest bound that the row could give it.
void add_implied_sizes(const MipModel& model, const MipRow& row, std::vector<double>& sizes) {
  double sum = std::max(size_if_finite(row.lower), size_if_finite(row.upper));
  for (std::size_t at = 0; at < row.columns.size(); ++at) {
    const auto j = static_cast<std::size_t>(row.columns[at]);
    sum +=
        std::abs(row.values[at]) * std::max(size_if_finite(model.lower[j]), size_if_finite(model.upper[j]));
  }
  for (std::size_t at = 0; at < row.columns.size(); ++at) {
    double& size = sizes[static_cast<std::size_t>(row.columns[at])];
    if (row.values[at] != 0) size = std::max(size, sum / std::abs(row.values[at]));
  }
}

}  // namespace

bool has_wide_integer(const MipModel& model, std::span<const MipRow> criteria) {
  if (std::ranges::count(model.is_integer, true) == 0) return false;
  std::vector<double> implied(model.lower.size());
  for (const MipRow& row : model.rows) add_implied_sizes(model, row, implied);
  for (const MipRow& row : criteria) add_implied_sizes(model, row, implied);
  const std::vector<bool> is_whole = with_implied_integers(model);
  for (std::size_t j = 0; j < is_whole.size(); ++j) {
    const double lower = std::isfinite(model.lower[j]) ? model.lower[j] : -implied[j];
    const double upper = std::isfinite(model.upper[j]) ? model.upper[j] : implied[j];
    if (is_whole[j] && std::max(upper, 0.0) - std::min(lower, 0.0) > kWidestIntegerRange) return true;
  }
  return false;
}

}  // namespace paretio
