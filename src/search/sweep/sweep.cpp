#include "search/sweep/sweep.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

namespace paretio {
namespace {

using simd::kParentBits;

constexpr double kWidestColumn = 1000;
constexpr std::size_t kMostStages = 1000;
// The budget starts this much above 1. That is more than its sums can lose over kMostStages, with enough left
// to cover the rounding of a rate times the budget.
constexpr float kSpareBudget = 2e-3F;
// Four times the unit roundoff of a float, and bounds within which no float overflows or underflows to harm.
constexpr double kRoundoff = 0x1p-22;
constexpr double kLargest = 1e30;
constexpr double kFloatUnderflow = 1e-30;

/// The binary logarithm, roughly.
float rough_log(float value) {
  return static_cast<float>(std::bit_cast<std::int32_t>(value) - std::bit_cast<std::int32_t>(1.0F)) *
         0x1p-23F;
}

template <class Vector>
void make_residual(Vector& vector, std::size_t size) {
  if (vector.size() < size) vector.resize(size + size / 2);
}

}  // namespace

double Sweep::estimate_size(const Subproblem& subproblem, simd::BoxView box, const SafeBound& bound) {
  subproblem_ = &subproblem;
  box_ = box;
  make_residual(origin_, box.size);
  make_residual(directions_, box.size);
  moves_.resize(subproblem.width());
  std::size_t count = 0;
  double widest = 0;
  for (std::uint32_t column = 0; column < subproblem.width(); ++column) {
    const double width = box.upper[column] - box.lower[column];
    const auto [price, prefers_upper] = bound.price(column);
    directions_[column] = prefers_upper ? -1 : 1;
    origin_[column] = (prefers_upper ? box.upper : box.lower)[column];
    const auto cost = static_cast<float>(std::min(price, 1.0));
    moves_[count] = {cost, static_cast<float>(width), column};
    count += width > 0 ? 1 : 0;
    widest = std::max(widest, width);
  }
  std::fill(&origin_[subproblem.width()], origin_.data() + box.size, 0);
  moves_.resize(count);
  return widest <= kWidestColumn && count <= kMostStages ? bits() : kInfinity;
}

double Sweep::bits() const {
  float sum = 0;
  for (const Move& move : moves_) {
    const float ease = (1 - move.price) * (1 - move.price);
    sum += rough_log(1 + move.width) * (ease * ease + 0.025F);
  }
  return sum;
}

bool Sweep::focus(double most_bits) {
  for (int round = 0; round < 16; ++round) {
    std::size_t kept = 0;
    float widest = 0;
    for (Move move : moves_) {
      move.price *= 1.4F;
      move.width = std::min(move.width, static_cast<float>(static_cast<int>(1 / (move.price + 1e-6F))));
      widest = std::max(widest, move.width);
      moves_[kept] = move;
      kept += move.width > 0 ? 1 : 0;
    }
    moves_.resize(kept);
    if (widest <= kWidestColumn && kept <= kMostStages && bits() <= most_bits) return true;
  }
  return false;
}

/// Roughly by price, since counting takes a fraction of the time of comparing.
void Sweep::sort_moves(bool cheap_first) {
  constexpr std::size_t kClasses = 64;
  const auto class_of = [&](const Move& move) {
    const auto rank = static_cast<std::size_t>(static_cast<int>(std::min(move.price, 1.0F) * (kClasses - 1)));
    return cheap_first ? rank : kClasses - 1 - rank;
  };
  std::array<std::uint32_t, kClasses> starts{};
  for (const Move& move : moves_) ++starts[class_of(move)];
  std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), 0U);
  unsorted_.swap(moves_);
  moves_.resize(unsorted_.size());
  for (const Move& move : unsorted_) moves_[starts[class_of(move)]++] = move;
}

bool Sweep::run(Zones zones, std::size_t most_work, bool cheap_first) {
  sort_moves(cheap_first);
  choose_residuals(zones);
  unit_rows_.order(moves_);
  if (!unit_rows_.empty()) unit_rows_.plan(moves_);
  work_ = 200 + 10 * subproblem_->lines().size() +
          moves_.size() * (30 + 3 * size_ / 2 + (unit_rows_.empty() ? 0 : 60));
  if (work_ > most_work) return false;
  if (!plan() || !advance(most_work)) return false;
  choose_candidates(zones);
  return true;
}

void Sweep::choose_residuals(Zones zones) {
  const Subproblem& subproblem = *subproblem_;
  const std::vector<Line>& lines = subproblem.lines();
  at_origin_.resize(lines.size());
  residuals_.assign(1, {});
  strides_.assign(subproblem.width(), 0);
  for (const auto& [price, width, column] : moves_) strides_[column] = directions_[column] * width;
  unit_rows_.clear(subproblem.width());
  for (std::size_t row = 0; row < subproblem.rows(); ++row) {
    const Line& line = lines[row];
    if (unit_rows_.take(subproblem, line, {origin_.data(), strides_.data()})) continue;
    // Leaving a row out is always safe.
    const simd::Range range = subproblem.range_on(line, box_);
    if (range.least < line.lower) residuals_.push_back({row, 1, -line.lower});
    if (range.most > line.upper) residuals_.push_back({row, -1, line.upper});
    if (residuals_.back().line == row) at_origin_[row] = subproblem.value_at(line, origin_.data());
  }
  first_criterion_ = residuals_.size();
  const std::size_t criteria = subproblem.criteria();
  for (std::size_t i = 0; i < criteria; ++i) {
    Goal lowest{kInfinity, kInfinity};
    for (const std::uint32_t zone : zones.ids) {
      const Goal& goal = zones.goals[zone * criteria + i];
      lowest = {std::min(lowest.level, goal.level), std::min(lowest.step, goal.step)};
    }
    residuals_.push_back({subproblem.numerator(i), 1, -lowest.step, -lowest.level});
  }
  bottoms_.assign(criteria, 0);
  for (std::size_t i = 0; i < criteria; ++i) {
    for (const std::size_t line : {subproblem.numerator(i), subproblem.denominator(i)}) {
      at_origin_[line] = subproblem.value_at(lines[line], origin_.data());
    }
    if (lines[subproblem.denominator(i)].count == 0) continue;
    // A denominator is positive at every solution.
    bottoms_[i] = static_cast<std::uint32_t>(residuals_.size());
    residuals_.push_back({subproblem.denominator(i), 1, 0});
  }
  size_ = simd::padded(residuals_.size(), simd::kWordLanes);
}

bool Sweep::plan() {
  const Subproblem& subproblem = *subproblem_;
  const std::size_t count = moves_.size();
  const std::size_t stride = simd::kStageParts * size_;
  make_residual(stages_, (count + 1) * stride);
  widths_.resize(count);
  stage_of_.assign(subproblem.width(), static_cast<std::uint32_t>(count));
  for (std::uint32_t at = 0; at < count; ++at) {
    const auto [price, width, column] = moves_[at];
    stage_of_[column] = at;
    widths_[at] = width;
    std::fill_n(stage(at), size_, 0);
    stage(at)[0] = -price;
  }
  start_.assign(size_, 0);
  forms_.resize(residuals_.size());
  for (std::size_t index = 1; index < residuals_.size(); ++index) {
    const auto [at, factor, constant, tilt] = residuals_[index];
    const Line& line = subproblem.lines()[at];
    const Line& next = subproblem.lines()[tilt == 0 ? at : at + 1];
    const double magnitude = line.magnitude + std::abs(tilt) * next.magnitude + std::abs(constant);
    if (!(magnitude < kLargest)) return false;
    forms_[index] = factor * at_origin_[at] + constant + (tilt == 0 ? 0 : tilt * at_origin_[at + 1]) +
                    2 * subproblem.roundoff() * magnitude;
    const double* own = subproblem.coefficients(line);
    float* steps = &stages_[index];
    if (subproblem.is_dense(line)) {
      const double* other = next.count > 0 ? subproblem.coefficients(next) : own;
      const double weight = next.count > 0 ? tilt : 0;
      for (const auto& [price, width, column] : moves_) {
        *steps = static_cast<float>(directions_[column] * (factor * own[column] + weight * other[column]));
        steps += stride;
      }
    } else {
      for (const std::uint32_t column : subproblem.columns(line)) {
        steps[stage_of_[column] * stride] = static_cast<float>(directions_[column] * factor * *own++);
      }
    }
  }
  magnitudes_.resize(size_);
  sweep_kernels_.plan(stages_.data(), widths_.data(), count, size_, magnitudes_.data());
  // A residual passes through one sum over the stages, and so does what the later ones can add to it.
  const double roundoff = kRoundoff * static_cast<double>(count + 8);
  for (std::size_t index = 1; index < residuals_.size(); ++index) {
    const double magnitude = magnitudes_[index] + std::abs(forms_[index]);
    magnitudes_[index] = static_cast<float>(magnitude);
    start_[index] = static_cast<float>(forms_[index] + roundoff * magnitude + kFloatUnderflow);
  }
  start_[0] = 1 + kSpareBudget;
  return true;
}

simd::States Sweep::make_states(std::size_t buffer, std::size_t most) {
  // An odd number of cache lines keeps the residuals of one state in different sets of the cache.
  const std::size_t stride = ((most / simd::kWordLanes + 2) | 1) * simd::kWordLanes;
  const std::size_t used = trail_starts_.back();
  return {residual_buffers_[buffer].reserve(stride * residuals_.size()),
          taken_buffers_[buffer].reserve(stride * unit_rows_.words()),
          trail_.reserve(used + stride, used) + used, 0, stride};
}

bool Sweep::advance(std::size_t most_work) {
  const std::size_t words = unit_rows_.words();
  const std::size_t lanes = 2 * simd::kernels().lanes;
  const std::size_t effort = 3 + residuals_.size() + words;
  trail_starts_.assign(1, 0);
  states_ = make_states(1, 1);
  states_.count = 1;
  for (std::size_t r = 0; r < residuals_.size(); ++r)
    std::fill_n(states_.residuals + r * states_.stride, simd::kWordLanes, start_[r]);
  for (std::size_t word = 0; word < words; ++word)
    states_.taken[word * states_.stride] = simd::word_of(unit_rows_.full(), word);
  simd::Stage next_stage{.size = size_,
                         .tested = first_criterion_ + subproblem_->criteria(),
                         .residuals = residuals_.size(),
                         .words = words};
  for (std::size_t at = 0; at < moves_.size() && states_.count > 0; ++at) {
    next_stage.parts = stage(at);
    next_stage.width = static_cast<std::uint32_t>(widths_[at]);
    if (words > 0) unit_rows_.describe(at, moves_[at].column, next_stage);
    const std::size_t ways = next_stage.width + 1;
    // With many ways, it is harder to foresee which vectors have a survivor.
    work_ += (ways > 2 ? 8 * ways / 5 : ways) * (states_.count / lanes + 1) * effort + 20;
    if (work_ > most_work || states_.count >> kParentBits != 0) return false;
    simd::States next = make_states(at % 2, ways * states_.count);
    sweep_kernels_.advance(states_, next_stage, next);
    states_ = next;
    trail_starts_.push_back(trail_starts_.back() + states_.count);
  }
  return true;
}

void Sweep::choose_candidates(Zones zones) {
  candidates_.clear();
  if (states_.count == 0) return;
  candidates_.resize(states_.count + simd::kWordLanes);
  const std::size_t criteria = subproblem_->criteria();
  const std::size_t padded = simd::padded(zones.ids.size(), simd::kWordLanes);
  zone_table_.assign(2 * criteria * padded, 0);
  float* tilts = zone_table_.data();
  float* needs = tilts + criteria * padded;
  std::fill(needs + zones.ids.size(), needs + padded, std::numeric_limits<float>::infinity());
  for (std::size_t i = 0; i < criteria; ++i) {
    const Residual& residual = residuals_[first_criterion_ + i];
    const Line& bottom = subproblem_->lines()[residual.line + 1];
    // The denominator is at least its residual less this. Where it is constant, it has no room.
    const double excess = bottoms_[i] == 0 ? -bottom.offset * (1 - kRoundoff)
                                           : 4 * subproblem_->roundoff() * bottom.magnitude +
                                                 3 * kRoundoff * static_cast<double>(moves_.size() + 8) *
                                                     magnitudes_[bottoms_[i]];
    const double steepest = kLargest / (1 + bottom.magnitude);
    for (std::size_t z = 0; z < zones.ids.size(); ++z) {
      const Goal& goal = zones.goals[zones.ids[z] * criteria + i];
      // Asking for less is always safe.
      const double rise = goal.level + residual.tilt - 0x1p-50 * std::abs(goal.level);
      const double tilt = rise < kFloatUnderflow ? 0 : std::min(rise, steepest);
      tilts[i * padded + z] = bottoms_[i] == 0 ? 0 : static_cast<float>(tilt);
      needs[i * padded + z] =
          static_cast<float>((goal.step + residual.constant) * (1 - kRoundoff) - tilt * excess);
    }
  }
  table_ = {tilts, needs, zones.ids.size(), padded, first_criterion_, bottoms_.data(), criteria};
  table_ids_.assign(zones.ids.begin(), zones.ids.end());
  near_.resize(padded);
  candidates_.resize(sweep_kernels_.in_zones(states_, table_, candidates_.data()));
  work_ += (states_.count / simd::kWordLanes + 3) * criteria * zones.ids.size() / 2 + 30 * candidates_.size();
  std::ranges::sort(candidates_, std::greater(),
                    [&](std::uint32_t state) { return states_.residuals[state]; });
}

std::span<const double> Sweep::solution(std::uint32_t candidate, Zones zones) {
  const Subproblem& subproblem = *subproblem_;
  const std::span near =
      std::span(near_).first(sweep_kernels_.zones_of(states_, candidate, table_, near_.data()));
  values_.assign(origin_.begin(), origin_.begin() + static_cast<std::ptrdiff_t>(box_.size));
  for (std::size_t at = moves_.size(); at-- > 0;) {
    const std::uint32_t mark = trail_.data()[trail_starts_[at] + candidate];
    values_[moves_[at].column] += directions_[moves_[at].column] * (mark >> kParentBits);
    candidate = mark & ((1U << kParentBits) - 1);
  }
  // Doubles tell a point on the border of a zone from one inside, which floats cannot.
  const std::size_t criteria = subproblem.criteria();
  const Line* lines = &subproblem.lines()[subproblem.numerator(0)];
  forms_.resize(2 * criteria);
  for (std::size_t at = 0; at < forms_.size(); ++at)
    forms_[at] = subproblem.value_at(lines[at], values_.data());
  const auto may_hold_it = [&](std::uint32_t zone) {
    for (std::size_t i = 0; i < criteria; ++i) {
      const auto [level, step] = zones.goals[zone * criteria + i];
      const double magnitude = lines[2 * i].magnitude + std::abs(level) * lines[2 * i + 1].magnitude + step;
      if (forms_[2 * i] - level * forms_[2 * i + 1] + subproblem.roundoff() * magnitude < step) return false;
    }
    return true;
  };
  // The zones of today lie in those of the table, of which only a few are near.
  const auto near_holds_it = [&](std::uint32_t place) {
    return place < table_ids_.size() && may_hold_it(table_ids_[place]);
  };
  if (std::ranges::none_of(near, near_holds_it) || std::ranges::none_of(zones.ids, may_hold_it)) return {};
  return std::span(values_).first(subproblem.width());
}

}  // namespace paretio
