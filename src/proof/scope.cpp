#include "proof/scope.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "exact/arithmetic.hpp"

namespace paretio {

ProofScope::ProofScope(Problem without_rows)
    : problem(std::move(without_rows)), columns_(problem.box.size()) {
  problem.rows.clear();
  is_empty_ = std::ranges::any_of(problem.box, &Interval::is_empty);
}

void ProofScope::restore(const Mark& mark) {
  for (; !queue_.empty(); queue_.pop_back()) is_queued_[queue_.back()] = 0;
  for (; changes_.size() > mark.changes; changes_.pop_back()) {
    auto& [j, is_upper, before] = changes_.back();
    (is_upper ? problem.box[j].upper : problem.box[j].lower) = std::move(before);
  }
  for (; labels.size() > mark.rows; labels.pop_back(), problem.rows.pop_back()) {
    for (const Entry& term : problem.rows.back().terms) columns_[term.index].pop_back();
  }
  free_name = mark.free_name;
  is_empty_ = false;
}

void ProofScope::enqueue(Side side) {
  const Interval& range = problem.rows[side / 2].range;
  if ((side % 2 == 0 ? range.lower : range.upper) && !std::exchange(is_queued_[side], 1))
    queue_.push_back(side);
}

void ProofScope::add(Row row, Label label) {
  const Side lower = 2 * labels.size();
  for (const auto& [j, value] : row.terms) columns_[j].push_back(value.sign() > 0 ? lower : lower + 1);
  problem.rows.push_back(std::move(row));
  labels.push_back(std::move(label));
  is_queued_.resize(std::max(is_queued_.size(), lower + 2));
  enqueue(lower);
  enqueue(lower + 1);
}

void ProofScope::assume(RowName name, Form form, bool is_strict) {
  const bool is_whole = problem.is_whole(form);
  add({std::move(form.terms), {.lower = (is_strict && is_whole ? 1 : 0) - form.constant}},
      {name, is_strict && !is_whole});
}

void ProofScope::assume_zone(const Corner& zone) {
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (zone[i].is_anything()) continue;
    Form form = excess(problem.criteria[i], zone[i].value());
    const bool is_whole = problem.is_whole(problem.criteria[i]);
    add({std::move(form.terms), {.lower = (is_whole ? 1 : 0) - form.constant}},
        {.is_strict = !is_whole, .goal = i, .weight = zone[i].value().denominator()});
  }
}

void ProofScope::narrow(std::size_t variable, bool is_upper, const Integer& bound) {
  std::optional<Integer>& end = is_upper ? problem.box[variable].upper : problem.box[variable].lower;
  if (end && (is_upper ? *end <= bound : bound <= *end)) return;
  changes_.push_back({variable, is_upper, std::exchange(end, bound)});
  is_empty_ = is_empty_ || problem.box[variable].is_empty();
  for (const Side side : columns_[variable]) enqueue(is_upper ? side : side ^ 1);
}

void ProofScope::apply(Side side) {
  const auto& [terms, range] = problem.rows[side / 2];
  const int sign = side % 2 == 0 ? 1 : -1;
  const int strict = sign > 0 && labels[side / 2].is_strict ? 1 : 0;
  const auto best_end = [&](const Entry& term) -> const std::optional<Integer>& {
    return term.value.sign() == sign ? problem.box[term.index].upper : problem.box[term.index].lower;
  };
  work += terms.size();
  Integer slack = -(sign > 0 ? *range.lower : *range.upper);
  std::size_t open_ends = 0;
  for (const Entry& term : terms) {
    const std::optional<Integer>& best = best_end(term);
    best ? add_product(slack, term.value, *best) : void(++open_ends);
  }
  if (sign < 0) slack = -slack;
  if (open_ends == 0 && slack.sign() < strict) is_empty_ = true;
  for (auto term = terms.begin(); term != terms.end() && open_ends <= 1 && !is_empty_; ++term) {
    const Interval& bounds = problem.box[term->index];
    if ((open_ends == 1 && best_end(*term)) || bounds.is_fixed()) continue;
    const Integer size = abs(term->value);
    const std::optional width =
        bounds.is_finite() ? std::optional(*bounds.upper - *bounds.lower) : std::nullopt;
    if (width && size * *width < slack) continue;
    const Integer reach =
        problem.is_whole(term->index) ? floor_divide(slack - strict, size) : ceil_divide(slack, size);
    // Rows could take slivers off a wide range by turns.
    if (width && 20 * reach >= 19 * *width) continue;
    const bool is_upper = term->value.sign() != sign;
    narrow(term->index, is_upper, best_end(*term).value_or(0) + (is_upper ? reach : -reach));
  }
}

bool ProofScope::propagate() {
  // Rows can push each other's bounds along an open range for ever.
  const std::size_t most_turns = queue_.size() + 100 + 8 * labels.size();
  uses_.clear();
  for (std::size_t turn = 0; turn < queue_.size(); ++turn) {
    const Use use{queue_[turn], changes_.size()};
    is_queued_[use.side] = 0;
    if (is_empty_ || turn > most_turns) continue;
    apply(use.side);
    if (is_empty_ || changes_.size() > use.first_change) uses_.push_back(use);
  }
  queue_.clear();
  return !is_empty_;
}

void ProofScope::keep_needed_uses() {
  std::set<std::pair<std::size_t, bool>> needed;  // Ends of variables.
  std::vector<Use> kept;
  std::size_t last_change = changes_.size();
  for (auto use = uses_.rbegin(); use != uses_.rend(); last_change = use++->first_change) {
    const auto is_needed = [&](const Change& each) {
      return needed.contains({each.variable, each.is_upper});
    };
    const std::span own = std::span(changes_).first(last_change).subspan(use->first_change);
    if (!kept.empty() && std::ranges::none_of(own, is_needed)) continue;
    for (const Change& each : kept.empty() ? own : own.first(0))
      needed.emplace(each.variable, !each.is_upper);
    for (const auto& [j, value] : problem.rows[use->side / 2].terms)
      needed.emplace(j, (value.sign() > 0) == (use->side % 2 == 0));
    kept.push_back(*use);
  }
  uses_.assign(kept.rbegin(), kept.rend());
}

bool ProofScope::propagate(ProofText& steps) {
  if (!propagate()) keep_needed_uses();
  for (const Use& use : uses_) write_sum(steps, {{use.side / 2, use.side % 2 == 0 ? 1 : -1}});
  return !is_empty_;
}

void ProofScope::write_sum(ProofText& steps, const SparseVector& multipliers) const {
  std::vector<Integer> weights;
  steps.line("sum");
  for (const auto& [row, multiplier] : multipliers) {
    const Label& label = labels[row];
    if (label.goal) {
      weights.resize(problem.criteria.size());
      weights[*label.goal] += multiplier * label.weight;
    } else {
      steps << label.name + (multiplier.sign() > 0 ? 0 : 1) << abs(multiplier);
    }
  }
  if (!weights.empty()) steps.word(":");
  for (const Integer& weight : weights) steps << weight;
}

std::vector<std::size_t> ProofScope::rows_of(std::size_t variable) const {
  std::vector<std::size_t> rows = columns_[variable];
  for (Side& side : rows) side /= 2;
  return rows;
}

bool ProofScope::can_list() const {
  constexpr double kLargest = 0x1p39;
  const auto size_of = [](const Interval& range) {
    return std::max(abs(range.lower.value_or(0)), abs(range.upper.value_or(0))).to_double();
  };
  for (std::size_t at = 0; at < labels.size(); ++at) {
    double size = size_of(problem.rows[at].range);
    for (const auto& [j, value] : problem.rows[at].terms)
      size += std::abs(value.to_double()) * (1 + size_of(problem.box[j]));
    if (!labels[at].goal && !(size < kLargest)) return false;
  }
  constexpr std::size_t kMostRows = 4000;
  return has_signs && labels.size() <= kMostRows && std::ranges::all_of(helpers, &Helper::is_convex);
}

double ProofScope::bits() const {
  double sum = 0;
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    const auto& [lower, upper] = problem.box[j];
    if (problem.box[j].is_fixed()) continue;
    if (!problem.is_whole(j) || !lower || !upper || *upper - *lower > 1000) return HUGE_VAL;
    sum += std::log2((*upper - *lower + 1).to_double());
  }
  return sum;
}

}  // namespace paretio
