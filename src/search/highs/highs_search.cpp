#include "search/highs/highs_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

#include "search/repair.hpp"

namespace paretio {
namespace {

constexpr int kMostFailures = 4;
constexpr std::size_t kMostHints = 64;
// A long solve shows its best solution so often. With a tolerance each such point crowds the answer, so only
// the very first comes as soon.
constexpr double kSecondsBetweenReports = 0.3;
constexpr double kSecondsBetweenWideReports = 3;
// One hard zone must not keep the points of all others back. A zone is put off after so many times the
// patience with a sum, and the next time after so many times more.
constexpr double kPatienceGrowth = 4;
// How much of the tolerance a point may lie below the bound, for its cut to reach beyond it.
constexpr double kShareBelowBound = 0.95;

bool is_finite(double value) { return std::isfinite(value); }

}  // namespace

void HighsSearch::begin(Batch& batch, const Listener& listener) {
  // A limit has broken off the last batch, and the solver may still be running.
  if (std::exchange(solve_, std::nullopt)) solver_.reset();
  batch_ = &batch;
  listener_ = &listener;
  states_.clear();
  open_ = batch.live();
  has_gained_ = false;
}

bool HighsSearch::step(double seconds) {
  listener_->poll(*batch_);
  if (!work(seconds)) return false;
  // Just after a solve that has made progress, other threads can take over some zones at no loss.
  if (!solve_ && has_gained_ && open_.size() > 1) listener_->spare(*batch_);
  return true;
}

std::vector<ZoneId> HighsSearch::pending() {
  count_closed();
  return open_;
}

void HighsSearch::cancel() {
  if (solve_ && solve_->thread->cancel(monitor_) == MipThread::Turn::stuck) solver_.reset();
  solve_.reset();
}

void HighsSearch::note(const Point& point, const Listener& listener) {
  if (listener.tolerance.empty() || std::ranges::max(listener.tolerance) == 0) return;
  std::vector<double> values(point.levels.size());
  std::ranges::transform(point.levels, values.begin(), &Level::key);
  prepared_.presumed->add_point(std::move(values));
}

bool HighsSearch::has_solver() {
  if (is_beyond_solver_ || (profile_ && MipThread::is_stuck_on(*profile_))) return false;
  if (solver_) return true;
  const std::optional<MipModel> model = program_.emplace(prepared_.problem).model();
  const auto& make = prepared_.settings.switches().make_mip_solver;
  if (model && MipThread::is_stuck_on(profile_.emplace(*model, prepared_.tuning().highs_silence)))
    return false;
  if (model) solver_ = make ? make(*model) : make_highs_solver(*model, prepared_.tuning());
  is_beyond_solver_ = !solver_;
  return !is_beyond_solver_;
}

bool HighsSearch::holds_empty(ZoneId zone) {
  states_.resize(batch_->size());
  ZoneState& state = states_[zone];
  state.is_empty = state.is_empty || prepared_.presumed->excludes(batch_->corner(zone), state.seen);
  return state.is_empty;
}

/// Of the zones put off least, the one that asks least of the last criteria, whose bound holds for most
/// others.
std::optional<ZoneId> HighsSearch::next_zone() const {
  const auto comes_before = [&](ZoneId a, ZoneId b) {
    if (states_[a].postponements != states_[b].postponements)
      return states_[a].postponements < states_[b].postponements;
    return std::ranges::lexicographical_compare(std::views::reverse(batch_->corner(a)),
                                                std::views::reverse(batch_->corner(b)));
  };
  std::optional<ZoneId> next;
  for (const ZoneId zone : open_) {
    if (states_[zone].failures < kMostFailures && (!next || comes_before(zone, *next))) next = zone;
  }
  return next;
}

bool HighsSearch::work(double seconds) {
  count_closed();
  const auto is_served = [&](ZoneId zone) { return meets(batch_->corner(zone), solve_->question.zone); };
  if (solve_ && std::ranges::none_of(open_, is_served)) cancel();
  while (!solve_) {
    const std::optional<ZoneId> zone = next_zone();
    if (!zone || !has_solver()) return false;
    start_solve(*zone);
  }
  const WorkClock clock;
  const MipThread::Turn turn = solve_->thread->resume(std::min(seconds, kSecondsBetweenReports), monitor_);
  solve_->seconds += clock.seconds();
  collect_hints();
  if (turn == MipThread::Turn::ended) {
    finish();
  } else if (turn == MipThread::Turn::stuck) {
    report(std::nullopt);
    return false;
  } else if (is_overdue()) {
    postpone();
  } else if (is_report_due()) {
    report(std::nullopt);
    solve_->last_report = solve_->seconds;
  }
  return true;
}

std::optional<ZoneProgram::Question> HighsSearch::question_for(ZoneId zone) {
  const Corner& corner = batch_->corner(zone);
  if (!std::exchange(states_[zone].has_had_sum, true) && program_->is_linear() &&
      prepared_.tuning().highs_sums) {
    if (const auto sum = sums_.choose(corner, listener_->tolerance, *prepared_.presumed, monitor_)) {
      if (auto question = program_->ask(corner, *sum)) return question;
    }
  }
  return program_->ask(corner, listener_->tolerance, states_[zone].failures,
                       hints_.empty() ? std::span<const double>() : hints_.front().x);
}

void HighsSearch::start_solve(ZoneId zone) {
  std::optional<ZoneProgram::Question> question = question_for(zone);
  if (!question) {
    states_[zone].failures = kMostFailures;
    return;
  }
  unreported_ = 0;
  question->query.start = start_for(*question);
  auto thread = std::make_unique<MipThread>(solver_, question->query, *profile_);
  solve_ = {zone, std::move(*question), std::move(thread)};
}

bool HighsSearch::is_report_due() const {
  const bool can_wait = !listener_->tolerance.empty() && monitor_.tally.points > 0;
  return unreported_ > 0 && solve_->seconds >= solve_->last_report + (can_wait ? kSecondsBetweenWideReports
                                                                               : kSecondsBetweenReports);
}

/// The best known solution that keeps the rows. Failing that the latest, whose continuous part may be mended.
std::vector<double> HighsSearch::start_for(const ZoneProgram::Question& question) const {
  const Hint* best = nullptr;
  double best_value = -kNoLimit;
  for (const Hint& hint : hints_) {
    const auto value_of = [&](std::size_t i) { return i == question.lead ? kNoLimit : hint.values[i]; };
    if (!question.is_sum() && !is_near(question.zone, {}, value_of)) continue;
    const double value = std::inner_product(hint.x.begin(), hint.x.end(), question.query.costs.begin(), 0.0);
    if (!(value > best_value)) continue;
    best = &hint;
    best_value = value;
  }
  if (!best && !hints_.empty() && prepared_.problem.is_mixed()) best = &hints_.front();
  return best ? best->x : std::vector<double>();
}

void HighsSearch::collect_hints() {
  for (std::vector<double>& x : solve_->thread->take_solutions()) {
    if (x.size() != prepared_.problem.box.size() || !std::ranges::all_of(x, is_finite)) continue;
    std::vector<double> values = program_->values_at(x);
    if (!std::ranges::all_of(values, is_finite)) continue;
    hints_.push_front({std::move(x), std::move(values)});
    if (hints_.size() > kMostHints) hints_.pop_back();
    unreported_ = std::min(unreported_ + 1, kMostHints);
  }
}

std::optional<Point> HighsSearch::repaired(const Hint& hint, std::optional<double> bound) const {
  const ZoneProgram::Question& question = solve_->question;
  const std::span<const double> tolerance = listener_->tolerance;
  if (tolerance.empty()) return repair_in_zone(prepared_, hint.x, question.zone, monitor_);
  std::vector<double> levels = hint.values;
  const std::size_t lead = question.lead;
  for (std::size_t i = 0; i < levels.size() && !question.is_sum(); ++i) {
    if (i != lead) levels[i] = question.zone[i].key();
  }
  // A bound that is tighter than the tolerance leaves room to gain in the other criteria.
  if (bound && !question.is_sum() && prepared_.problem.criteria[lead].is_linear()) {
    const double needed = question.value_at(*bound) - kShareBelowBound * tolerance[lead];
    levels[lead] = std::min(levels[lead], std::max(needed, question.zone[lead].key()));
  }
  return repair_above(prepared_, hint.x, levels, tolerance, lead, monitor_);
}

void HighsSearch::report(std::optional<double> bound) {
  const std::span<const double> tolerance = listener_->tolerance;
  const bool keeps_all = tolerance.empty() && !prepared_.problem.is_mixed();
  for (const Hint& hint :
       std::views::take(hints_, static_cast<std::ptrdiff_t>(std::exchange(unreported_, 0)))) {
    const std::optional<Point> point = repaired(hint, bound);
    if (!point) continue;
    note(*point, *listener_);
    // An exact find overrules the bounds, but a near miss is of no use to a zone that they close.
    const auto holds_it = [&](ZoneId zone) { return meets(point->levels, batch_->corner(zone)); };
    const auto is_reached = [&](ZoneId zone) {
      return reaches(point->levels, batch_->corner(zone), tolerance);
    };
    if (std::ranges::any_of(batch_->live(), holds_it) || std::ranges::any_of(open_, is_reached)) {
      ++progress_;
      listener_->found(*point, *batch_);
      batch_->refresh(open_);
    }
    if (!keeps_all) break;
  }
}

bool HighsSearch::is_overdue() const {
  const double usual = total_seconds_ / std::max(solves_, 1.0);
  if (solve_->question.is_sum()) return solve_->seconds > std::max(prepared_.tuning().highs_patience, usual);
  const int postponements = states_[solve_->zone].postponements;
  const auto is_waiting = [&](ZoneId zone) {
    return !meets(batch_->corner(zone), solve_->question.zone) &&
           states_[zone].postponements <= postponements && states_[zone].failures < kMostFailures;
  };
  return solve_->seconds > kPatienceGrowth * std::max(prepared_.tuning().highs_patience, usual) *
                               std::pow(kPatienceGrowth, postponements) &&
         std::ranges::any_of(open_, is_waiting);
}

void HighsSearch::postpone() {
  const Corner zone = solve_->question.zone;
  const int postponements = states_[solve_->zone].postponements + 1;
  const bool is_sum = solve_->question.is_sum();
  // A sum's solution may lie anywhere, and would only bring on more sums there.
  if (!is_sum) report(std::nullopt);
  cancel();
  if (is_sum) return sums_.note_overdue();
  states_.resize(batch_->size());
  for (const ZoneId part : open_) {
    if (meets(batch_->corner(part), zone)) states_[part].postponements = postponements;
  }
}

void HighsSearch::count_closed() {
  batch_->refresh(open_);
  progress_ += std::erase_if(open_, [&](ZoneId zone) { return holds_empty(zone); });
}

void HighsSearch::finish() {
  total_seconds_ += solve_->seconds;
  ++solves_;
  const std::size_t progress_before = progress_;
  const std::optional<double> bound = solve_->thread->bound();
  if (bound) program_->record(solve_->question, *bound, *prepared_.presumed);
  count_closed();
  report(bound);
  count_closed();
  const Solve ended = *std::exchange(solve_, std::nullopt);
  has_gained_ = progress_ > progress_before;
  if (ended.question.is_sum()) {
    sums_.note(has_gained_);
  } else if (batch_->is_live(ended.zone) && !holds_empty(ended.zone)) {
    ++states_[ended.zone].failures;
  }
}

}  // namespace paretio
