#include "methods/representation.hpp"

#include <algorithm>
#include <utility>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "methods/efficiency.hpp"
#include "methods/payoff.hpp"
#include "methods/rounds.hpp"
#include "model/needs_bound.hpp"
#include "search/iterated_search.hpp"

namespace paretio {
namespace {

// The zones lie this far beyond the worst miss found. Nearer zones would take longer to prove empty.
constexpr int kOvershootPercent = 115;
// The tolerance that a search gets, as a share of the amounts. It is small, so that a find moves the zones.
constexpr double kShareOfANearMiss = 0.08;
constexpr int kTriesBeforeExact = 3;
// The rounds come after this share of a time limit.
constexpr double kShareBeforeRounds = 0.05;
constexpr double kShareOfRounds = 0.8;
constexpr std::size_t kCandidatesPerPoint = 2;

class Representation {
 public:
  Representation(const SolveContext& context, std::size_t count, std::span<const FrontPoint> known,
                 bool is_front, const FindBeyond& find_beyond)
      : context_(context),
        count_(count),
        is_front_(is_front),
        find_beyond_(find_beyond),
        criteria_(context.problem().criteria.size()),
        walked_(criteria_, Frontier::Borders::excluded, context.monitor),
        walks_(context.prepared_pieces, context.monitor) {
    offer(known);
  }

  /// Goes on from the points of an earlier call, whose searches may have trusted HiGHS.
  void choose(SearchMode mode, const std::function<void(const Amounts&)>& report) {
    searcher_.emplace(context_.prepared_pieces, context_.monitor, mode);
    if (!is_front_) context_.monitor.check();
    proved_.reset();
    const std::vector<FrontPoint> earlier = points_;
    std::vector<FrontPoint> extremes = find_extremes();
    if (extremes.empty()) return;
    points_.clear();
    misses_.clear();
    worst_ = extremes.front().levels;
    best_ = worst_;
    for (const Point& point : std::span(known_).first(is_front_ ? known_.size() : 0))
      note_range(point.levels);
    for (FrontPoint& point : extremes) add(std::move(point));
    for (const FrontPoint& point : earlier) {
      if (points_.size() < count_ && *miss_of(point.levels) > 0)
        add(improved({point.levels, point.solutions.front()}));
    }
    do {
      while (std::optional<Point> missed = find_missed()) {
        if (proved_ && !rests_on_highs()) report(*proved_);
        if (points_.size() == count_) break;
        add(improved(std::move(*missed)));
      }
    } while (prove_efficiency());
  }

  void offer(std::span<const FrontPoint> points) {
    for (const FrontPoint& point : points) known_.push_back({point.levels, point.solutions.front()});
  }

  bool rests_on_highs() const { return searcher_->took_highs_word(); }
  const std::vector<FrontPoint>& points() const { return points_; }
  /// The points match every feasible one within this. Zeros stand for the whole front.
  const std::optional<Amounts>& proved() const { return proved_; }

 private:
  std::vector<FrontPoint> find_extremes() {
    const PreparedProblem& first = context_.prepared_pieces.front();
    if (first.corners && context_.prepared_pieces.size() == 1)
      offer(PayoffTable(context_.prepared_pieces, context_.monitor, {}).points());
    if (known_.empty() && !is_front_) {
      if (std::optional<Point> any = searcher_->find_any({whole_space(criteria_)}).point)
        known_.push_back(std::move(*any));
    }
    std::vector<FrontPoint> extremes;
    for (std::size_t i = 0; i < criteria_ && !known_.empty(); ++i) {
      Point point = *std::ranges::max_element(
          known_, {}, [&](const Point& each) { return std::tie(each.levels[i], each.levels); });
      if (points_.empty()) points_.push_back({point.levels, {point.x}});  // A stop returns this one.
      std::size_t steps = Searcher::kUnlimited;
      if (!is_front_) raise(*searcher_, point, i, whole_space(criteria_), steps);
      extremes.push_back(improved(std::move(point), i));
      known_.push_back({extremes[i].levels, extremes[i].solutions.front()});
    }
    return extremes;
  }

  /// Moves the point to an efficient one, unless the proof is better left to prove_efficiency(). `settled` is
  /// a criterion that is at its best already.
  FrontPoint improved(Point point, std::optional<std::size_t> settled = {}) {
    bool is_efficient = true;
    if (!is_front_ && context_.problem().is_mixed()) {
      std::size_t steps = Searcher::kUnlimited;
      for (std::size_t i = 0; i < criteria_; ++i) {
        if (i != settled) raise(*searcher_, point, i, point.levels, steps);
      }
    } else if (!is_front_) {
      std::size_t steps = context_.tuning().steps_of_a_first_try;
      const auto found = [&](const Point& better, Batch& batch) {
        if (meets(better.levels, point.levels)) point = better;
        keep_above(point.levels, batch);
        batch.cut(strictly(better.levels));
      };
      const auto poll = [&](Batch& batch) {
        walks_.step(walked_);
        if (batch.live().empty() || steps-- > 0) return;
        is_efficient = false;
        batch.clear();
      };
      Batch batch(zones_above(point.levels));
      walked_.offer(point);
      searcher_->search(batch, {found, poll});
      if (!is_efficient) {
        take_walked();
        for (const Point& other : known_) point = meets(other.levels, point.levels) ? other : point;
      }
    }
    return {std::move(point.levels), {std::move(point.x)}, is_efficient};
  }

  /// Where trees are large, local search finds far better points than their first steps do.
  void take_walked() {
    if (walked_.finds_since(walked_finds_).empty()) return;
    for (FrontPoint& point : walked_.with_archive([](const Archive& archive) { return archive.points(); })) {
      if (std::ranges::count(known_, point.levels, &Point::levels) == 0)
        known_.push_back({std::move(point.levels), std::move(point.solutions.front())});
    }
  }

  static void keep_above(const Corner& point, Batch& batch) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      Corner cut(point.size(), Level::unreachable());
      cut[i] = point[i];
      batch.cut(cut);
    }
  }

  /// One tree for all the hard proofs, which costs far less than one for each. Returns whether a point has
  /// moved.
  bool prove_efficiency() {
    std::vector<Corner> zones;
    for (const FrontPoint& point : points_) {
      if (!point.proved_efficient) std::ranges::move(zones_above(point.levels), std::back_inserter(zones));
    }
    if (zones.empty()) return false;
    bool has_moved = false;
    const auto found = [&](const Point& better, Batch& batch) {
      for (FrontPoint& point : points_) {
        if (point.levels == better.levels || !meets(better.levels, point.levels)) continue;
        point = {better.levels, {better.x}};
        has_moved = true;
      }
      batch.cut(strictly(better.levels));
    };
    Batch batch(std::move(zones));
    searcher_->search(batch, {found});
    for (FrontPoint& point : std::exchange(points_, {}))
      add({std::move(point.levels), std::move(point.solutions), true});
    misses_.clear();
    return has_moved;
  }

  void note_range(const Corner& levels) {
    ranges_.clear();
    for (std::size_t i = 0; i < criteria_; ++i) {
      worst_[i] = std::min(worst_[i], levels[i]);
      best_[i] = std::max(best_[i], levels[i]);
      ranges_.push_back(best_[i].value() - worst_[i].value());
    }
  }

  void add(FrontPoint point) {
    note_range(point.levels);
    if (points_.size() == count_ || std::ranges::count(points_, point.levels, &FrontPoint::levels) > 0)
      return;
    points_.push_back(std::move(point));
    context_.monitor.tally.points = points_.size();
  }

  /// Against the chosen points from `first` on.
  std::optional<Rational> miss_of(const Corner& levels, std::size_t first = 0) const {
    std::optional<Rational> least;
    for (const FrontPoint& point : std::span(points_).subspan(first)) {
      Rational most = 0;
      for (std::size_t i = 0; i < criteria_; ++i) {
        if (levels[i] > point.levels[i] && ranges_[i] > 0)
          most = std::max(most, (levels[i].value() - point.levels[i].value()) / ranges_[i]);
      }
      least = std::min(least.value_or(most), most);
    }
    return least;
  }

  /// Brings the misses up to date.
  std::optional<Point> worst_known() {
    if (std::exchange(ranges_of_misses_, ranges_) != ranges_) misses_.clear();
    for (std::size_t at = 0; at < known_.size(); ++at) {
      if (at == misses_.size()) {
        misses_.push_back(*miss_of(known_[at].levels));
      } else if (misses_[at] > 0) {
        misses_[at] =
            std::min(misses_[at], miss_of(known_[at].levels, points_of_misses_).value_or(misses_[at]));
      }
    }
    points_of_misses_ = points_.size();
    const auto worst = std::ranges::max_element(misses_);
    if (worst == misses_.end() || *worst == 0) return std::nullopt;
    return known_[static_cast<std::size_t>(worst - misses_.begin())];
  }

  /// Amounts that cover this miss with some room, in three digits.
  Amounts amounts_beyond(const Rational& miss) const {
    Amounts amounts;
    for (const Rational& range : ranges_)
      amounts.push_back(Rational::parse(rounded_decimal(miss * range * Rational(kOvershootPercent, 100), 3)));
    return amounts;
  }

  /// Takes away what the points match within the amounts, or within slightly less, for shorter numbers.
  /// With continuous variables, zones that have been moved include their borders.
  void cut_matched(const Amounts& amounts, Batch& batch) const {
    const bool is_closed = context_.problem().is_mixed() && !is_within(amounts, {});
    for (const FrontPoint& point : points_) {
      Corner corner = point.levels;
      for (std::size_t i = 0; i < criteria_; ++i) {
        if (ranges_[i] == 0) corner[i] = Level::unreachable();  // Every point is at its best there.
        if (amounts[i] == 0) continue;
        const Rational grid = grid_for(amounts[i], 6);
        corner[i] = Level::at_least(floor((corner[i].value() + amounts[i]) / grid) * grid);
      }
      batch.cut(is_closed ? corner : strictly(corner));
    }
  }

  std::vector<Corner> zones_beyond(const Amounts& amounts) const {
    Batch batch({whole_space(criteria_)});
    cut_matched(amounts, batch);
    std::vector<Corner> zones;
    for (const ZoneId zone : batch.live()) zones.push_back(batch.corner(zone));
    return zones;
  }

  /// Proves amounts that are at least these. Each find that makes them grow becomes `missed`.
  void prove_from(Amounts amounts, std::optional<Point>& missed) {
    const auto is_settled = [&] { return proved_ && is_within(*proved_, amounts); };
    bool gave_up = false;
    if (!is_front_ && !is_settled()) {
      const auto found = [&](const Point& point, Batch& batch) {
        known_.push_back(point);
        Amounts beyond = amounts_beyond(*miss_of(point.levels));
        if (is_within(beyond, amounts)) return;
        missed = point;
        amounts = std::move(beyond);
        if (is_settled()) return batch.clear();
        cut_matched(amounts, batch);
      };
      std::vector<double> near;
      for (const Rational& amount : amounts) near.push_back(kShareOfANearMiss * amount.to_double());
      // Only the last proof is needed. Before that, a point that is missed much will do.
      std::size_t steps = context_.tuning().steps_of_a_first_try;
      const auto poll = [&](Batch& batch) {
        walks_.step(walked_);
        if (!missed || points_.size() == count_ || batch.live().empty() || steps-- > 0) return;
        gave_up = true;
        batch.clear();
      };
      Batch batch(zones_beyond(amounts));
      searcher_->search(batch, {.found = found, .poll = poll, .rounds_early = true, .tolerance = near});
    }
    if (!gave_up && !is_settled()) proved_ = std::move(amounts);
  }

  /// A point that is missed nearly most, or nothing if none is missed at all.
  std::optional<Point> find_missed() {
    take_walked();
    std::optional<Point> missed = worst_known();
    const bool can_be_exact = is_front_ || !context_.problem().is_mixed();
    if (missed || can_be_exact) prove_from(amounts_beyond(missed ? *miss_of(missed->levels) : 0), missed);
    if (missed || can_be_exact || is_within(ranges_, {})) {
      if (!missed) proved_.emplace(criteria_);
      return missed;
    }
    Rational miss(1, 2 * std::ssize(points_));
    for (int tries = 0; tries < kTriesBeforeExact && !missed; ++tries) {
      prove_from(amounts_beyond(miss), missed);
      miss /= 8;
    }
    if (missed) return missed;
    for (const Corner& zone : zones_beyond(Amounts(criteria_))) {
      missed = find_beyond_(zone);
      if (missed) return missed;
    }
    proved_.emplace(criteria_);
    return missed;
  }

  const SolveContext& context_;
  std::size_t count_;
  bool is_front_;
  const FindBeyond& find_beyond_;
  std::size_t criteria_;
  Frontier walked_;  // The points that local search has met.
  IteratedSearch walks_;
  std::size_t walked_finds_ = 0;
  std::optional<Searcher> searcher_;
  std::vector<Point> known_;
  // The misses of the first known points, with the ranges and the number of chosen points that they are for.
  std::vector<Rational> misses_;
  Amounts ranges_of_misses_;
  std::size_t points_of_misses_ = 0;
  std::vector<FrontPoint> points_;
  Corner worst_;
  Corner best_;
  Amounts ranges_;
  std::optional<Amounts> proved_;
};

/// Chooses `count` of the points that coarse rounds find. Its tolerance is that of the rounds, plus the
/// amounts by which the choice misses their points.
Answer choose_from_rounds(const SolveContext& context, std::size_t count,
                          const std::vector<FrontPoint>& known, Representation& exact) {
  SolveMonitor& monitor = context.monitor;
  FrontSearch rounds(context, stage::kApproximation);
  rounds.offer(known);
  const auto work = [&] {
    approach(rounds, {}, [](const Amounts& /*proved*/) {}, kCandidatesPerPoint * count);
  };
  try {
    if (monitor.has_time_limit()) {
      monitor.within_share(kShareOfRounds, work);
    } else {
      work();
    }
  } catch (const Stopped&) {
    monitor.cancel();  // The choice below needs no search, and every later one ends at once.
  } catch (const NeedsBound&) {
    return {false, {}};
  }
  const std::vector<FrontPoint> candidates = rounds.frontier().points();
  exact.offer(candidates);
  const FindBeyond nothing_beyond;
  Representation choice(context, count, candidates, true, nothing_beyond);
  choice.choose({}, [](const Amounts& /*proved*/) {});
  Answer answer{false, choice.points(), rounds.frontier().proved()};
  for (FrontPoint& point : answer.points) point.proved_efficient = false;
  if (!choice.proved()) answer.tolerance.reset();
  for (std::size_t i = 0; answer.tolerance && i < answer.tolerance->size(); ++i)
    (*answer.tolerance)[i] += (*choice.proved())[i];
  return answer;
}

Answer choose_exactly(const SolveContext& context, Representation& representation,
                      const std::function<void(const Amounts&)>& report) {
  Answer answer;
  // The points come first, by the word of HiGHS where that is faster, and then the proof.
  for (const SearchMode attempt : {context.mode.trusting(), SearchMode()}) {
    answer.complete = runs_to_end([&] { representation.choose(attempt, report); });
    if (!answer.complete && answer.unproved_tolerance) break;
    answer.points = representation.points();
    answer.is_proved = !representation.rests_on_highs();
    for (FrontPoint& point : answer.points)
      point.proved_efficient = point.proved_efficient && answer.is_proved;
    if (answer.is_proved) answer.tolerance = representation.proved();
    answer.unproved_tolerance = answer.is_proved ? std::nullopt : representation.proved();
    if (!answer.complete || answer.is_proved || context.mode.trusts_highs) break;
    context.monitor.tally.only_proof_remains = true;
  }
  if (answer.complete && answer.tolerance && is_within(*answer.tolerance, {})) answer.tolerance.reset();
  return answer;
}

}  // namespace

Answer represent_front(const SolveContext& context, std::size_t count, std::span<const FrontPoint> known,
                       bool is_front, const FindBeyond& find_beyond,
                       const std::function<void(const Amounts&)>& report) {
  SolveMonitor& monitor = context.monitor;
  const Problem& problem = context.problem();
  Representation representation(context, count, known, is_front, find_beyond);
  const bool may_be_slow = monitor.has_time_limit() || problem.is_mixed();
  if (is_front || problem.is_continuous() || !may_be_slow)
    return choose_exactly(context, representation, report);

  Answer first;
  const auto try_first = [&] { first = choose_exactly(context, representation, report); };
  if (monitor.has_time_limit() && context.tuning().seconds_before_rounds > 0) {
    monitor.within_share(kShareBeforeRounds, try_first);
  } else {
    monitor.until_work(monitor.work() + context.tuning().seconds_before_rounds, try_first);
  }
  if (first.complete || monitor.memory.has_run_out()) return first;
  Answer rough = choose_from_rounds(context, count, first.points, representation);
  if (rough.tolerance) report(*rough.tolerance);
  Answer last = choose_exactly(context, representation, report);
  const auto merit = [](const Answer& answer) {
    return std::tuple(answer.complete, answer.tolerance.has_value(), answer.points.size());
  };
  return std::ranges::max({std::move(last), std::move(first), std::move(rough)}, {}, merit);
}

}  // namespace paretio
