#include "search/iterated_search.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {
namespace {

// In steps of a tree.
constexpr std::size_t kShortestPause = 40;
constexpr std::size_t kLongestPause = 20'000;
constexpr std::size_t kMovesOfAWalk = 1000;
constexpr std::size_t kMostFlipsOfAMove = 40;
constexpr double kTemperature = 0.2;  // As a share of the mean slope.

}  // namespace

IteratedSearch::IteratedSearch(const std::vector<PreparedProblem>& prepared_pieces, SolveMonitor& monitor)
    : meter_(monitor),
      next_turn_(prepared_pieces.front().tuning().steps_before_walks),
      pause_(kShortestPause) {
  const Problem& problem = prepared_pieces.front().problem;
  const auto is_binary = [](const Interval& bounds) { return *bounds.upper - *bounds.lower <= 1; };
  if (prepared_pieces.size() == 1 && prepared_pieces.front().subproblem && !problem.is_mixed() &&
      (!is_dense(problem) || prepared_pieces.front().tuning().walks_on_dense) && !has_equality(problem) &&
      std::ranges::all_of(problem.box, is_binary)) {
    prepared_ = prepared_pieces.data();
  }
}

void IteratedSearch::load() {
  const Problem& problem = prepared_->problem;
  const auto at_lower = [&](const SparseVector& terms) {
    double sum = 0;
    for (const auto& [j, value] : terms) sum += value.to_double() * problem.box[j].lower->to_double();
    return sum;
  };
  for (const auto& [terms, range] : problem.rows) {
    for (const double sign : {1.0, -1.0}) {
      const std::optional<Integer>& limit = sign > 0 ? range.upper : range.lower;
      if (!limit) continue;
      for (const auto& [j, value] : terms) sides_.add(j, sign * value.to_double());
      sides_.close();
      limits_.push_back(sign * (limit->to_double() - at_lower(terms)));
    }
  }
  columns_ = sides_.transposed(problem.box.size());
  for (const Criterion& criterion : problem.criteria) {
    for (const Form* form : {&criterion.numerator, &criterion.denominator}) {
      std::vector<double>& dense = forms_.emplace_back(problem.box.size() + 1);
      for (const auto& [j, value] : form->terms) dense[j] = value.to_double();
      dense.back() = form->constant.to_double() + at_lower(form->terms);
    }
  }
  for (const Interval& bounds : problem.box) is_held_.push_back(bounds.is_fixed() ? 1 : 0);
  keys_.resize(problem.criteria.size());
}

void IteratedSearch::take_turn(Frontier& frontier) {
  if (forms_.empty()) load();
  const std::vector<SparseVector> known = frontier.with_archive(
      [&](Archive& archive) { return archive.solutions_above({whole_space(keys_.size())}); });
  bool has_found = false;
  for (int walks = 0; walks < prepared_->tuning().walks_in_a_turn && !known.empty(); ++walks)
    has_found = walk(known[random_() % known.size()], frontier) || has_found;
  frontier.publish();
  pause_ = std::clamp(has_found ? pause_ / 4 : pause_ * 9 / 8, kShortestPause, kLongestPause);
  next_turn_ = steps_ + pause_ + known.size() / 4;
}

void IteratedSearch::start_at(const SparseVector& start) {
  const Box& box = prepared_->problem.box;
  is_up_.assign(box.size(), 0);
  slopes_.assign(box.size(), 0);
  slacks_ = limits_;
  sums_.clear();
  for (const std::vector<double>& form : forms_) sums_.push_back(form.back());
  auto entry = start.begin();
  for (std::uint32_t j = 0; j < box.size(); ++j) {
    const Integer value = entry != start.end() && entry->index == j ? (entry++)->value : 0;
    if (value > *box[j].lower && !is_held_[j]) flip(j);
  }
  std::vector<double> gradient(box.size());
  for (std::size_t top = 0; top < forms_.size(); top += 2) {
    double length = 0;
    for (std::size_t j = 0; j < box.size(); ++j) {
      gradient[j] = forms_[top][j] - sums_[top] / sums_[top + 1] * forms_[top + 1][j];
      length += std::abs(gradient[j]);
    }
    const double weight = static_cast<double>((1 + random_() % 1000) * box.size()) / length;
    for (std::size_t j = 0; j < box.size() && std::isfinite(weight); ++j) slopes_[j] += weight * gradient[j];
  }
  value_ = 0;
  meter_.spend(box.size() * forms_.size() + limits_.size());
}

bool IteratedSearch::walk(const SparseVector& start, Frontier& frontier) {
  start_at(start);
  double temperature = 0;
  for (const double slope : slopes_)
    temperature += kTemperature * std::abs(slope) / static_cast<double>(slopes_.size());
  bool has_found = false;
  for (std::size_t moves = 0; moves < kMovesOfAWalk; ++moves) {
    const auto kicked = static_cast<std::uint32_t>(random_() % is_up_.size());
    if (is_held_[kicked]) continue;
    const double before = value_;
    flipped_.clear();
    const bool is_feasible = move(kicked);
    for (const std::uint32_t variable : flipped_) is_held_[variable] = 0;
    has_found = (is_feasible && offer(frontier)) || has_found;
    // The rule of simulated annealing, at one temperature.
    if (is_feasible &&
        value_ >= before + temperature * std::log(static_cast<double>(1 + random_() % 1024) / 1024))
      continue;
    for (const std::uint32_t variable : flipped_) flip(variable);
  }
  return has_found;
}

void IteratedSearch::flip(std::uint32_t variable) {
  const double step = direction(variable);
  value_ += gain(variable);
  add_scaled(slacks_.data(), -step, columns_[variable]);
  for (std::size_t form = 0; form < forms_.size(); ++form) sums_[form] += step * forms_[form][variable];
  is_up_[variable] = is_up_[variable] ? 0 : 1;
}

bool IteratedSearch::fits(std::uint32_t variable) const {
  const double step = direction(variable);
  return std::ranges::all_of(
      columns_[variable], [&](const Nonzero& entry) { return step * entry.value <= slacks_[entry.index]; });
}

bool IteratedSearch::move(std::uint32_t kicked) {
  flip(flipped_.emplace_back(kicked));
  is_held_[kicked] = 1;
  // Mending appends to the list.
  for (std::size_t at = 0; at < flipped_.size();) {
    for (const Nonzero& entry : columns_[flipped_[at++]]) {
      while (slacks_[entry.index] < 0) {
        if (flipped_.size() >= kMostFlipsOfAMove || !mend(entry.index)) return false;
      }
    }
  }
  take_gains();
  return true;
}

/// By the flip that loses least for the slack that it gives.
bool IteratedSearch::mend(std::uint32_t row) {
  std::optional<std::uint32_t> best;
  double best_rate = 0;
  meter_.spend(sides_[row].size());
  for (const auto& [variable, value] : sides_[row]) {
    const double relief = std::min(-direction(variable) * value, -slacks_[row]);
    if (is_held_[variable] || relief <= 0 || (best && gain(variable) <= best_rate * relief)) continue;
    best = variable;
    best_rate = gain(variable) / relief;
  }
  if (!best) return false;
  flip(flipped_.emplace_back(*best));
  is_held_[*best] = 1;
  return true;
}

void IteratedSearch::take_gains() {
  gainful_.clear();
  for (const std::uint32_t flipped : flipped_) {
    for (const auto& [row, coefficient] : columns_[flipped]) {
      if (direction(flipped) * coefficient < 0 || slacks_[row] <= 0) continue;
      meter_.spend(4 * sides_[row].size());
      for (const auto& [variable, value] : sides_[row]) {
        if (!is_held_[variable] && gain(variable) > 0 && fits(variable)) gainful_.push_back(variable);
      }
    }
  }
  std::ranges::sort(gainful_, std::greater(), [&](std::uint32_t variable) { return gain(variable); });
  for (const std::uint32_t variable : gainful_) {
    if (is_held_[variable] || !fits(variable)) continue;
    flip(flipped_.emplace_back(variable));
    is_held_[variable] = 1;
  }
}

bool IteratedSearch::offer(Frontier& frontier) {
  for (std::size_t i = 0; i < keys_.size(); ++i)
    keys_[i] = DominanceIndex::rounded(sums_[2 * i] / sums_[2 * i + 1]);
  if (frontier.with_archive([&](Archive& archive) { return !archive.rough_cover(keys_).empty(); }))
    return false;
  const Box& box = prepared_->problem.box;
  std::vector<Integer> x(box.size());
  for (std::size_t j = 0; j < box.size(); ++j) x[j] = is_up_[j] ? *box[j].upper : *box[j].lower;
  meter_.spend(10 * box.size());
  const std::optional<Point> point = prepared_->point_at(sparse(x));
  return point && frontier.offer(*point) == Archive::Standing::nondominated;
}

}  // namespace paretio
