#include "presolve/domain.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

// Rows can push each other's bounds for ever, and the numbers may grow as they do. So in one propagation, an
// end of a variable wakes its rows only so often.
constexpr int kMostMovesOfAnEnd = 8;
// A long row could be visited again for each link of a chain.
constexpr std::size_t kPropagationWorkForEachEntry = 32;
// A sliver is at most one of so many parts of a range.
constexpr int kSliversInARange = 20;

}  // namespace

Domain::Domain(Problem given, Steps steps)
    : problem(std::move(given)),
      steps_(steps),
      columns_(problem.box.size()),
      counted_(problem.box),
      moves_(problem.box.size()) {
  std::vector<Row> rows = std::exchange(problem.rows, {});
  is_empty_ = std::ranges::any_of(problem.box, &Interval::is_empty) ||
              std::ranges::any_of(rows, &Interval::is_empty, &Row::range);
  problem.rows.reserve(rows.size());
  activities_.reserve(rows.size());
  for (Row& row : rows) add_row(std::move(row));
}

void Domain::add_row(Row row, bool is_strict) {
  const std::size_t index = problem.rows.size();
  const auto& [terms, range] = problem.rows.emplace_back(std::move(row));
  Activity& activity = activities_.emplace_back(Activity{.is_strict = is_strict});
  entries_ += terms.size();
  for (const auto& [j, value] : terms) {
    columns_[j].push_back({index, value});
    const auto& [lower, upper] = problem.box[j];
    if (!lower || !upper) activity.widest.reset();
    if (activity.widest) activity.widest = std::max(*activity.widest, abs(value) * (*upper - *lower));
  }
  for (const bool is_upper : {false, true}) {
    const std::optional<Integer>& limit = end_at(range, is_upper);
    if (!limit) continue;
    activity.slacks[is_upper] = slack_of(terms, is_upper, *limit, counted_);
    wake({index, is_upper});
  }
}

void Domain::narrow(const Bound& bound) {
  if (!is_empty_ && narrows(bound, problem.box)) record(bound, std::nullopt);
}

void Domain::record(Bound bound, std::optional<RowSide> reason) {
  Interval& bounds = problem.box[bound.variable];
  std::optional<Integer> before = std::exchange(end_at(bounds, bound.is_upper), bound.value);
  trail_.push_back({std::move(bound), std::move(before), reason});
  is_empty_ = bounds.is_empty();
}

bool Domain::propagate(WorkMeter* meter) {
  const std::size_t first_change = counted_changes_;
  const std::size_t most_work = work_ + kPropagationWorkForEachEntry * entries_;
  while (!is_empty_ && work_ <= most_work) {
    const std::size_t work_before = work_;
    count_changes();
    if (queue_.empty()) break;
    for (const RowSide side : queue_) {
      if (!is_empty_) apply(side);
    }
    clear_queue();
    if (meter != nullptr) meter->spend(work_ - work_before);
  }
  for (const Change& change : std::span(trail_).subspan(first_change)) moves_[change.bound.variable] = {};
  return !is_empty_;
}

bool Domain::propagate(DomainLog& log, WorkMeter* meter) {
  const Mark before = mark();
  propagate(meter);
  explain(before, log);
  return !is_empty_;
}

void Domain::count_changes() {
  for (; counted_changes_ < trail_.size(); ++counted_changes_) {
    const auto& [j, is_upper, value] = trail_[counted_changes_].bound;
    if (value != end_at(problem.box[j], is_upper)) continue;  // A later change has overtaken this one.
    ++moves_[j][is_upper];
    count_end(j, is_upper, moves_[j][is_upper] <= kMostMovesOfAnEnd);
  }
}

void Domain::count_end(std::size_t variable, bool is_upper, bool wakes_rows) {
  std::optional<Integer>& counted = end_at(counted_[variable], is_upper);
  const std::optional<Integer>& end = end_at(problem.box[variable], is_upper);
  if (counted == end) return;
  const Integer rise = end.value_or(0) - counted.value_or(0);
  const Integer fall = -rise;
  work_ += columns_[variable].size();
  for (const auto& [row, value] : columns_[variable]) {
    const bool is_upper_side = (value.sign() > 0) != is_upper;
    std::optional<Slack>& slack = activities_[row].slacks[is_upper_side];
    if (!slack) continue;
    add_product(slack->finite, value, is_upper_side ? fall : rise);
    if (!counted) --slack->open_terms;
    if (!end) ++slack->open_terms;
    if (wakes_rows) wake({row, is_upper_side});
  }
  counted = end;
}

void Domain::wake(RowSide side) {
  Activity& activity = activities_[side.row];
  const Slack& slack = *activity.slacks[side.is_upper];
  if (activity.is_queued[side.is_upper] || slack.open_terms > 1) return;
  if (slack.open_terms == 0 && activity.widest) {
    const bool is_strict = activity.is_strict && !side.is_upper;
    if (is_strict ? slack.finite > *activity.widest : slack.finite >= *activity.widest) return;
  }
  activity.is_queued[side.is_upper] = true;
  queue_.push_back(side);
}

void Domain::apply(RowSide side) {
  const auto& [terms, range] = problem.rows[side.row];
  const Activity& activity = activities_[side.row];
  work_ += terms.size();
  const Slack slack = counted_changes_ == trail_.size()
                          ? *activity.slacks[side.is_upper]
                          : slack_of(terms, side.is_upper, *end_at(range, side.is_upper), problem.box);
  const bool is_strict = activity.is_strict && !side.is_upper;
  if (!imply_bounds(problem, problem.box, terms, side.is_upper, is_strict, slack, implied_)) {
    is_empty_ = true;
    conflict_ = side;
  }
  for (Bound& bound : implied_) {
    if (!is_empty_ && (steps_ == Steps::all || !is_sliver(bound))) record(std::move(bound), side);
  }
}

bool Domain::is_sliver(const Bound& bound) const {
  const Interval& bounds = problem.box[bound.variable];
  if (!bounds.is_finite()) return false;
  const Integer step = abs(*end_at(bounds, bound.is_upper) - bound.value);
  return kSliversInARange * step <= *bounds.upper - *bounds.lower;
}

void Domain::clear_queue() {
  for (const auto& [row, is_upper] : queue_) activities_[row].is_queued[is_upper] = false;
  queue_.clear();
}

void Domain::explain(const Mark& mark, DomainLog& log) const {
  if (!log.is_on() || mark.is_empty) return;
  if (is_empty_) {
    for (const RowSide side : reasons_of_conflict(mark)) log.use(side);
    return;
  }
  // One use of a side gives all its bounds.
  std::optional<RowSide> last;
  for (const Change& change : changes_since(mark)) {
    if (change.reason && change.reason != last) log.use(*change.reason);
    last = change.reason;
  }
}

/// Walks the trail backwards. A side needs only the last change before it of each end at which its terms
/// rest.
std::vector<RowSide> Domain::reasons_of_conflict(const Mark& mark) const {
  std::vector<RowSide> sides;
  std::set<std::pair<std::size_t, bool>> needed_ends;
  const auto need = [&](RowSide side) {
    sides.push_back(side);
    for (const auto& [j, value] : problem.rows[side.row].terms)
      needed_ends.emplace(j, rests_at_upper(value, side.is_upper));
  };
  if (conflict_) {
    need(*conflict_);
  } else {
    needed_ends = {{trail_.back().bound.variable, false}, {trail_.back().bound.variable, true}};
  }
  for (const auto& [bound, before, reason] : std::views::reverse(changes_since(mark))) {
    const bool is_needed = needed_ends.erase({bound.variable, bound.is_upper}) > 0;
    if (is_needed && reason && (sides.empty() || sides.back() != *reason)) need(*reason);
  }
  std::ranges::reverse(sides);
  return sides;
}

void Domain::restore(const Mark& mark) {
  clear_queue();
  for (; problem.rows.size() > mark.rows; problem.rows.pop_back()) {
    for (const Entry& term : problem.rows.back().terms) columns_[term.index].pop_back();
    entries_ -= problem.rows.back().terms.size();
    activities_.pop_back();
  }
  const std::span<const Change> undone = changes_since(mark);
  for (const auto& [bound, before, reason] : std::views::reverse(undone))
    end_at(problem.box[bound.variable], bound.is_upper) = before;
  for (const Change& change : undone) count_end(change.bound.variable, change.bound.is_upper, false);
  trail_.resize(mark.changes);
  counted_changes_ = std::min(counted_changes_, mark.changes);
  is_empty_ = mark.is_empty;
  if (!is_empty_) conflict_.reset();
}

void Domain::forget_trail() {
  trail_.erase(trail_.begin(), trail_.begin() + static_cast<std::ptrdiff_t>(counted_changes_));
  counted_changes_ = 0;
}

Box Domain::box_at(const Mark& mark) const {
  Box box = problem.box;
  for (const auto& [bound, before, reason] : std::views::reverse(changes_since(mark)))
    end_at(box[bound.variable], bound.is_upper) = before;
  return box;
}

}  // namespace paretio
