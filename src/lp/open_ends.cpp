#include "lp/open_ends.hpp"

#include <algorithm>
#include <cmath>

#include "exact/arithmetic.hpp"
#include "pareto/zone_rows.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

constexpr double kWidestTrial = 0x1p40;
constexpr double kTrialOverRows = 32;
constexpr int kGridBits = 32;
// Within these sizes nothing overflows, and the last covers all that underflow can lose.
constexpr double kHeaviest = 0x1p200;
constexpr double kLongestStep = 0x1p100;
constexpr double kLostToUnderflow = 0x1p-700;
constexpr double kUpwards = 1 + 0x1p-20;

double size_of(const Interval& range) {
  return std::max(std::abs(range.lower.value_or(0).to_double()),
                  std::abs(range.upper.value_or(0).to_double()));
}

/// Without the ends that lie far out on their own side.
Interval without_loose_ends(Interval range) {
  if (range.is_finite() && !is_loose(*range.upper - *range.lower)) return range;
  if (is_loose(range.lower) && range.lower < 0) range.lower.reset();
  if (is_loose(range.upper) && range.upper > 0) range.upper.reset();
  return range;
}

/// The most that one row can ask of an open variable, if the others in it are at their finite ends.
double largest_demand(const Problem& problem, const Box& box) {
  double largest = 1;
  for (const Row& row : problem.rows) {
    double activity = size_of(without_loose_ends(row.range));
    double least_open = kInfinity;
    for (const auto& [j, value] : row.terms) {
      activity += std::abs(value.to_double()) * size_of(box[j]);
      if (!box[j].is_finite()) least_open = std::min(least_open, std::abs(value.to_double()));
    }
    if (activity / least_open > largest) largest = activity / least_open;
  }
  return largest;
}

/// No less than end - trial.
double step_beyond(const std::optional<Integer>& end, const Integer& trial, int sign) {
  const double step = end ? std::max(sign * (*end - trial).to_double(), 0.0) : kInfinity;
  return step < kLongestStep ? step * kUpwards : kInfinity;
}

}  // namespace

OpenEnds::OpenEnds(const Problem& problem, bool shifts_costs)
    : problem_(problem), trial_box_(problem.box), places_(problem.box.size(), kClosed) {
  for (std::size_t j = 0; j < trial_box_.size(); ++j) {
    if (!problem.is_whole(j)) trial_box_[j] = without_loose_ends(trial_box_[j]);
  }
  const Integer radius =
      std::llround(std::min(kTrialOverRows * largest_demand(problem, trial_box_), kWidestTrial));
  for (std::size_t j = 0; j < trial_box_.size(); ++j) {
    auto& [lower, upper] = trial_box_[j];
    if (lower && upper) continue;
    places_[j] = static_cast<std::uint32_t>(variables_.size());
    variables_.push_back(j);
    needs_grid_.push_back(!shifts_costs || (!lower && !upper));
    if (!lower) lower = std::min(upper.value_or(0), Integer(0)) - radius;
    if (!upper) upper = std::max(*lower, Integer(0)) + radius;
    lower = std::max(lower, problem.box[j].lower);
    if (problem.box[j].upper) upper = std::min(upper, problem.box[j].upper);
  }
}

bool OpenEnds::are_needed(const Problem& problem) {
  return !open_integer(problem) &&
         std::ranges::any_of(index_range(0, problem.continuous.size()), [&](std::size_t j) {
           return !problem.is_whole(j) && !without_loose_ends(problem.box[j]).is_finite();
         });
}

std::vector<bool> OpenEnds::marks() const {
  std::vector<bool> is_open(places_.size());
  for (const std::size_t j : variables_) is_open[j] = true;
  return is_open;
}

void OpenZones::add(const Corner& zone, std::span<const Goal> goals, SolveMonitor& monitor) {
  const Problem& problem = ends_.problem_;
  Box box = problem.box;
  // Any box holds all the solutions of an empty zone.
  if (!propagate(problem, rows_with_zone(problem, zone), box, monitor)) box = ends_.trial_box_;
  add(zone, goals, box);
}

bool OpenZones::is_endless(std::span<const std::uint32_t> zones) const {
  return std::ranges::any_of(zones, [&](std::uint32_t zone) { return zones_[zone].is_endless; });
}

void OpenZones::add(const Corner& zone, std::span<const Goal> goals, const Box& box) {
  Zone& added = zones_.emplace_back();
  bool leaves_trial = false;
  for (const std::size_t j : ends_.variables_) {
    added.below.push_back(step_beyond(box[j].lower, *ends_.trial_box_[j].lower, -1));
    added.above.push_back(step_beyond(box[j].upper, *ends_.trial_box_[j].upper, 1));
    const double step = std::max(added.below.back(), added.above.back());
    leaves_trial = leaves_trial || step > 0;
    added.is_endless = added.is_endless || step > kWidestTrial;
  }
  for (std::size_t i = 0; i < zone.size(); ++i)
    added.has_false_goal.push_back(leaves_trial && goals[i].level > zone[i].key());
}

template <class Use>
void OpenZones::for_each_open(const Subproblem& subproblem, const Line& line, const Use& use) const {
  if (!line.is_open) return;
  subproblem.for_each_entry(line, [&](std::uint32_t column, double coefficient) {
    const std::uint32_t place = ends_.places_[subproblem.variable(column)];
    if (place != OpenEnds::kClosed && coefficient != 0) use(place, coefficient);
  });
}

void OpenZones::round_rows(const Subproblem& subproblem, std::vector<Multiplier>& multipliers) {
  const auto is_open_row = [&](const Multiplier& each) {
    bool needs_grid = false;
    if (each.line >= subproblem.rows()) return false;
    for_each_open(subproblem, subproblem.lines()[each.line],
                  [&](std::uint32_t place, double /*coefficient*/) {
                    needs_grid = needs_grid || ends_.needs_grid_[place];
                  });
    return needs_grid;
  };
  double largest = 0;
  double largest_term = 0;
  for (const Multiplier& each : multipliers) {
    if (is_open_row(each)) largest = std::max(largest, std::abs(each.weight));
    largest_term = std::max(largest_term, std::abs(each.weight) * subproblem.lines()[each.line].magnitude);
  }
  if (!(largest > 1 / kHeaviest && largest < kHeaviest)) return;
  grid_ = std::ldexp(1, std::ilogb(largest) - kGridBits);
  for (Multiplier& each : multipliers) {
    const bool is_noise =
        std::abs(each.weight) * subproblem.lines()[each.line].magnitude < 1e-13 * largest_term;
    if (is_open_row(each)) each.weight = std::round(each.weight / grid_) * grid_;
    if (is_noise) each.weight = 0;
  }
}

void OpenZones::prepare(const Subproblem& subproblem, std::span<const std::uint32_t> zones,
                        std::vector<Multiplier>& multipliers) {
  grid_ = 0;
  roundoff_ = subproblem.roundoff();
  if (is_endless(zones)) round_rows(subproblem, multipliers);
  std::erase_if(multipliers, [&](const Multiplier& each) {
    const Line& line = subproblem.lines()[each.line];
    if (each.weight == 0 || !(std::abs(each.weight) < kHeaviest)) return true;
    if (each.line < subproblem.rows()) return std::isinf(each.weight > 0 ? line.lower : line.upper);
    return each.weight < 0 || (each.line - subproblem.rows()) % 2 != 0;
  });

  slopes_.assign(ends_.variables_.size(), {});
  weighed_.clear();
  for (const Multiplier& each : multipliers) {
    const bool is_row = each.line < subproblem.rows();
    for_each_open(subproblem, subproblem.lines()[each.line], [&](std::uint32_t place, double coefficient) {
      slopes_[place].value += each.weight * coefficient;
      slopes_[place].magnitude += std::abs(each.weight * coefficient);
      slopes_[place].is_on_grid = slopes_[place].is_on_grid && is_row && ends_.needs_grid_[place];
    });
    if (is_row) continue;
    WeighedGoal& goal = weighed_.emplace_back((each.line - subproblem.rows()) / 2, each.weight);
    for_each_open(subproblem, subproblem.lines()[each.line + 1],
                  [&](std::uint32_t place, double coefficient) {
                    goal.denominator.resize(slopes_.size());
                    goal.denominator[place] = coefficient;
                    slopes_[place].is_on_grid = false;
                  });
  }
}

double OpenZones::widen(double slack, std::uint32_t zone, const Goal* goals) const {
  const Zone& own = zones_[zone];
  if (std::ranges::any_of(weighed_,
                          [&](const WeighedGoal& goal) { return own.has_false_goal[goal.criterion]; }))
    return kInfinity;
  double gain = 0;
  for (std::size_t place = 0; place < slopes_.size(); ++place) {
    auto [slope, magnitude, is_on_grid] = slopes_[place];
    for (const auto& [criterion, weight, denominator] : weighed_) {
      const double term = denominator.empty() ? 0 : weight * goals[criterion].level * denominator[place];
      slope -= term;
      magnitude += std::abs(term);
    }
    // Whole multiples of the grid add up without any rounding, as long as they stay below 2^53 of them.
    const bool is_exact = is_on_grid && magnitude <= 0x1p52 * grid_;
    const double error = is_exact ? 0 : roundoff_ * magnitude + kLostToUnderflow;
    if (slope + error > 0 && own.above[place] > 0) gain += (slope + error) * own.above[place];
    if (error - slope > 0 && own.below[place] > 0) gain += (error - slope) * own.below[place];
  }
  return slack + gain * kUpwards;
}

}  // namespace paretio
