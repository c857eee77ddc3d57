#include "methods/payoff.hpp"

#include <algorithm>

#include "methods/thinning.hpp"
#include "model/needs_bound.hpp"

namespace paretio {
namespace {

// After so many improvements in one tree, the steps are taken to be too small, and are doubled.
constexpr int kMostFinds = 32;
constexpr std::size_t kStepsPerProbe = 200;
// The first try at a row costs about as many operations as this, in no fewer steps than that.
constexpr std::size_t kFirstEffort = 2'000'000;
constexpr std::size_t kFewestSteps = 40;
// A row that can still gain this part of its span may lie far from the true row in the other criteria. Such
// rows are accepted only after so many times the steps of the first try.
constexpr int kPartOfSpan = 64;
constexpr std::size_t kPatience = 256;

/// Asks for twice the gain, four times and so on, while such a solution is easy to find. See
/// search/doubling_step.hpp.
void double_the_gain(Searcher& searcher, Point& point, std::size_t criterion, Corner zone, Rational gain) {
  for (;; gain *= 2) {
    zone[criterion] = Level::at_least(point.levels[criterion].value() + gain);
    Searcher::SearchResult farther = searcher.find_any({zone}, kStepsPerProbe);
    if (!farther.point) return;
    point = std::move(*farther.point);
  }
}

}  // namespace

bool raise(Searcher& searcher, Point& point, std::size_t criterion, Corner zone, std::size_t& steps) {
  while (true) {
    const Rational start = point.levels[criterion].value();
    int finds = 0;
    bool gave_up = false;
    const auto found = [&](const Point& better, Batch& batch) {
      if (better.levels[criterion] > point.levels[criterion]) point = Point(better);
      Corner cut(zone.size(), Level::unreachable());
      cut[criterion] = point.levels[criterion].strictly();
      if (++finds >= kMostFinds) return batch.clear();
      batch.cut(cut);
    };
    const auto poll = [&](Batch& batch) {
      if (batch.live().empty()) return;
      gave_up = steps == 0;
      if (gave_up) return batch.clear();
      --steps;
    };
    zone[criterion] = point.levels[criterion].strictly();
    Batch batch({zone});
    try {
      searcher.search(batch, {.found = found, .poll = poll, .rounds_early = true});
    } catch (const NeedsBound& need) {
      if (!need.limit) throw;
      // Some solutions only approach the limit, so there is a best one only if another reaches it.
      zone[criterion] = Level::at_least(*need.limit);
      Searcher::SearchResult reaching = searcher.find_any({zone}, Searcher::kUnlimited);
      if (!reaching.point) throw;
      point = std::move(*reaching.point);
      continue;
    }
    if (gave_up || finds < kMostFinds) return !gave_up;
    double_the_gain(searcher, point, criterion, zone, (point.levels[criterion].value() - start) / kMostFinds);
  }
}

bool raise_each(Searcher& searcher, Point& point, std::size_t steps) {
  Corner zone = point.levels;
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (!raise(searcher, point, i, zone, steps)) return false;
    zone[i] = point.levels[i];
  }
  return true;
}

PayoffTable::PayoffTable(const std::vector<PreparedProblem>& prepared_pieces, SolveMonitor& monitor,
                         SearchMode mode, const std::vector<FrontPoint>& starts)
    : prepared_pieces_(prepared_pieces), searcher_(prepared_pieces, monitor, mode) {
  // A convex region is one piece, and its rows are linear programs.
  if (const PreparedProblem& prepared = prepared_pieces.front();
      prepared.corners && prepared_pieces.size() == 1) {
    for (const auto& [member, settled] : prepared.corners->extremes(monitor))
      rows_.push_back({prepared.point_at(member->solution()).value(), settled});
    return;
  }
  for (const FrontPoint& start : starts) rows_.push_back({{start.levels, start.solutions.front()}});
  if (!rows_.empty()) return;
  const auto found = [&](const Point& point, Batch& batch) {
    rows_ = std::vector<Line>(searcher_.criteria(), {point});
    monitor.tally.points = std::max<std::size_t>(monitor.tally.points, 1);
    batch.clear();
  };
  Batch batch({whole_space(searcher_.criteria())});
  searcher_.search(batch, {.found = found, .rounds_early = true});
}

bool PayoffTable::work(std::size_t steps) {
  for (std::size_t j = 0; j < rows_.size(); ++j) {
    Line& row = rows_[j];
    std::vector<std::size_t> order = index_range(0, rows_.size());
    std::rotate(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(j),
                order.begin() + static_cast<std::ptrdiff_t>(j) + 1);
    for (std::size_t left = steps; !is_proved(row); ++row.settled) {
      Corner zone = whole_space(rows_.size());
      for (const std::size_t i : std::span(order).first(row.settled)) zone[i] = row.point.levels[i];
      if (!raise(searcher_, row.point, order[row.settled], std::move(zone), left)) break;
    }
  }
  return std::ranges::all_of(rows_, [&](const Line& row) { return is_proved(row); });
}

Amounts spans_among(std::span<const FrontPoint> rows) {
  Amounts spans;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto [worst, best] =
        std::ranges::minmax_element(rows, {}, [&](const FrontPoint& row) { return row.levels[i]; });
    spans.push_back(best->levels[i].value() - worst->levels[i].value());
  }
  return spans;
}

std::optional<Rational> PayoffTable::least_span(std::size_t criterion, std::size_t steps) {
  Rational span = spans()[criterion];
  if (span.sign() == 0) return std::nullopt;
  const auto worst =
      std::ranges::min_element(rows_, {}, [&](const Line& row) { return row.point.levels[criterion]; });
  if (is_proved(*worst)) return span;
  const auto first = static_cast<std::size_t>(worst - rows_.begin());
  if (first == criterion) return std::nullopt;
  Corner zone = whole_space(rows_.size());
  zone[first] = worst->point.levels[first];
  for (const int part : {64, 16, 4, 2}) {
    zone[criterion] = Level::at_least(worst->point.levels[criterion].value() + span / part);
    const Searcher::SearchResult result = searcher_.find_any({zone}, steps);
    if (!result.point && !result.gave_up) return span - span / part;
  }
  return std::nullopt;
}

bool PayoffTable::is_near_best(std::size_t steps) {
  const Amounts seeming = spans();
  return std::ranges::all_of(index_range(0, rows_.size()), [&](std::size_t i) {
    if (rows_[i].settled > 0) return true;
    Corner zone = whole_space(rows_.size());
    zone[i] = Level::at_least(rows_[i].point.levels[i].value() + seeming[i] / kPartOfSpan);
    const Searcher::SearchResult result = searcher_.find_any({zone}, steps);
    if (result.point) rows_[i].point = *result.point;
    return !result.point && !result.gave_up;
  });
}

Amounts PayoffTable::prove_spans() {
  const Problem& problem = prepared_pieces_.front().problem;
  const std::size_t cells = (problem.box.size() + 1) * (problem.rows.size() + rows_.size());
  const std::size_t first_steps = std::max(kFirstEffort / cells, kFewestSteps);
  for (std::size_t steps = first_steps; !work(steps); steps *= 4) {
    // Spans between poor rows are true, but would make the tolerance far tighter than was asked.
    if (steps < kPatience * first_steps && !is_near_best(steps / 4)) continue;
    Amounts least;
    while (const std::optional<Rational> span = least_span(least.size(), steps / 4)) {
      least.push_back(*span);
      if (least.size() == rows_.size()) return least;
    }
  }
  return spans();
}

std::vector<FrontPoint> PayoffTable::points() const {
  std::vector<FrontPoint> points;
  points.reserve(rows_.size());
  for (const Line& row : rows_)
    points.push_back({row.point.levels, {row.point.x}, is_proved(row) && !took_highs_word()});
  return points;
}

std::vector<FrontPoint> extremes_among(std::span<const FrontPoint> points) {
  std::vector<FrontPoint> extremes;
  for (std::size_t i = 0; !points.empty() && i < points.front().levels.size(); ++i) {
    extremes.push_back(*std::ranges::max_element(
        points, {}, [&](const FrontPoint& point) { return std::tie(point.levels[i], point.levels); }));
  }
  return extremes;
}

Answer solve_payoff_table(const std::vector<PreparedProblem>& prepared_pieces, SolveMonitor& monitor,
                          SearchMode mode, std::span<const FrontPoint> known) {
  std::vector<FrontPoint> rows = extremes_among(known);
  Answer answer;
  for (const SearchMode attempt : {mode.trusting(), SearchMode()}) {
    PayoffTable table(prepared_pieces, monitor, attempt, rows);
    answer.complete = runs_to_end([&] { table.work(Searcher::kUnlimited); });
    rows = table.points();
    answer.is_proved = !table.took_highs_word();
    if (!answer.complete || answer.is_proved) break;
    const bool is_front = prepared_pieces.front().problem.criteria.size() == 1;
    if (is_front) answer.unproved_tolerance.emplace(1);
    if (mode.trusts_highs) break;
    monitor.tally.only_proof_remains = is_front;
  }
  merge_points(answer.points, std::move(rows));
  return answer;
}

}  // namespace paretio
