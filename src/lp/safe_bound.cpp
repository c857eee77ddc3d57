#include "lp/safe_bound.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {
namespace {

// With the sizes that Subproblem::can_hold allows, nothing overflows below this weight,
constexpr double kLargestWeight = 0x1p300;
// and this covers all that underflow can lose.
constexpr double kUnderflow = 0x1p-700;
// Covers the three roundings between a slack and the distance that it allows.
constexpr double kRoundUp = 1 + 0x1p-48;

}  // namespace

void SafeBound::add_up(const Subproblem& subproblem, std::span<const Multiplier> multipliers) {
  std::fill_n(common_.begin(), subproblem.stride(), 0);
  weighed_.clear();
  denominators_.clear();
  double constant = 0;
  double magnitude = 0;
  for (const auto& [index, weight] : multipliers) {
    if (weight == 0 || !(std::abs(weight) < kLargestWeight)) continue;
    const Line& line = subproblem.lines()[index];
    double limit = 0;
    if (index < subproblem.rows()) {
      limit = weight > 0 ? line.lower : line.upper;
      if (std::isinf(limit)) continue;
    } else {
      if (weight < 0 || (index - subproblem.rows()) % 2 != 0) continue;
      const Line& bottom = subproblem.lines()[index + 1];
      weighed_.push_back(
          {(index - subproblem.rows()) / 2, weight, bottom.offset, bottom.magnitude * subproblem.roundoff()});
      if (bottom.count > 0) {
        std::swap(weighed_.back(), weighed_[denominators_.size()]);
        denominators_.push_back(subproblem.coefficients(bottom));
      }
    }
    subproblem.add_line(common_.data(), weight, line);
    constant += weight * (line.offset - limit);
    magnitude += std::abs(weight) * (line.magnitude + std::abs(limit));
  }
  constant_ = constant + subproblem.roundoff() * magnitude + kUnderflow;
  step_share_ = 1 - subproblem.roundoff();
  factors_.resize(denominators_.size());
}

/// The part of a zone's constant that its goals add, with its error term.
double SafeBound::goal_terms(const Goal* goals) const {
  double sum = 0;
  for (const auto& [criterion, weight, offset, magnitude] : weighed_) {
    const Goal& goal = goals[criterion];
    sum += weight * (std::abs(goal.level) * magnitude - goal.level * offset - goal.step * step_share_);
  }
  return sum;
}

void SafeBound::prune(const Subproblem& subproblem, simd::BoxView box,
                      std::span<const Multiplier> multipliers, std::span<const Goal> goals,
                      std::vector<std::uint32_t>& zones, const OpenZones* open, double extra) {
  if (common_.size() < box.size) {
    for (simd::Array<double>* array : {&common_, &slopes_, &least_, &most_}) array->resize(box.size);
    columns_.resize(box.size);
  }
  add_up(subproblem, multipliers);
  constant_ += extra;
  std::fill_n(least_.begin(), box.size, kInfinity);
  std::fill_n(most_.begin(), box.size, -kInfinity);
  const simd::Combination combination{common_.data(), denominators_.data(), factors_.data(), factors_.size()};
  const auto allow_for = [&](double slack) {
    kernels_.widen(least_.data(), most_.data(), 1 / (slack + kUnderflow), slopes_.data(), box.size);
  };

  // Without denominators, the zones differ in their constants alone.
  const bool same_slopes = denominators_.empty();
  double maximum = same_slopes ? kernels_.maximum_on_box(combination, box, slopes_.data()) : 0;
  double largest_slack = 0;
  std::size_t kept = 0;
  slacks_.resize(zones.size());
  for (const std::uint32_t zone : zones) {
    const Goal* own = &goals[zone * subproblem.criteria()];
    if (!same_slopes) {
      for (std::size_t i = 0; i < factors_.size(); ++i) {
        factors_[i] = -weighed_[i].weight * own[weighed_[i].criterion].level;
      }
      maximum = kernels_.maximum_on_box(combination, box, slopes_.data());
    }
    const double slack = maximum + constant_ + goal_terms(own);
    const double true_slack = open ? open->widen(slack, zone, own) : slack;
    if (true_slack < 0) continue;
    failed_on_open_ends_ = slack < 0;
    if (!same_slopes) allow_for(true_slack);
    largest_slack = std::max(largest_slack, true_slack);
    slacks_[kept] = std::max(slack, 0.0);
    zones[kept++] = zone;
  }
  zones.resize(kept);
  slacks_.resize(kept);
  narrowings_.clear();
  if (kept == 0) return;
  if (same_slopes) allow_for(largest_slack);
  narrow(box);
}

bool SafeBound::propagate(const Subproblem& subproblem, simd::BoxView box, const Line& row, bool upper_side) {
  narrowings_.clear();
  const double limit = upper_side ? row.upper : row.lower;
  const simd::Range range = subproblem.range_on(row, box);
  // All numbers are integers, and doubles add up small ones without any rounding.
  const double magnitude = row.magnitude + std::abs(limit);
  const double slack = (upper_side ? limit - range.least : range.most - limit) +
                       (magnitude < 0x1p52 ? 0 : subproblem.roundoff() * magnitude);
  is_forcing_ = slack == 0 && magnitude < 0x1p52;
  if (slack < 0) return false;
  if (range.widest <= slack) return true;
  subproblem.for_each_entry(row, [&](std::uint32_t column, double coefficient) {
    const double lower = box.lower[column];
    const double upper = box.upper[column];
    if (std::abs(coefficient) * (upper - lower) <= slack) return;
    const auto steps =
        static_cast<double>(static_cast<std::int64_t>(kRoundUp * slack / std::abs(coefficient)));
    if (steps >= upper - lower) return;
    const bool rises = (coefficient < 0) == upper_side;
    narrowings_.push_back({column, rises ? upper - steps : lower, rises ? upper : lower + steps});
  });
  return true;
}

void SafeBound::narrow(simd::BoxView box) {
  const std::size_t count = kernels_.steep(least_.data(), most_.data(), box, columns_.data());
  for (const std::uint32_t column : std::span(columns_.data(), count)) {
    const double lower = box.lower[column];
    const double upper = box.upper[column];
    const bool rises = least_[column] > 0;
    const double distance = kRoundUp / (rises ? least_[column] : -most_[column]);
    if (distance >= upper - lower) continue;
    const auto steps = static_cast<double>(static_cast<std::int64_t>(distance));
    narrowings_.push_back({column, rises ? upper - steps : lower, rises ? upper : lower + steps});
  }
}

}  // namespace paretio
