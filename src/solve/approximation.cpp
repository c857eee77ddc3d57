#include "solve/approximation.hpp"

#include <algorithm>
#include <set>

#include "methods/payoff.hpp"
#include "methods/rounds.hpp"
#include "methods/thinning.hpp"
#include "solve/tolerance.hpp"

namespace paretio {
namespace {

// These are shares of the time that is left. If the payoff table takes longer than the first, coarse rounds
// get the second, so that a stop finds a guarantee.
constexpr double kPayoffFirst = 0.3;
constexpr double kRoundsBeforePayoff = 0.45;
// Thinning may take at least so many seconds of work.
constexpr double kThinningSeconds = 0.003;
constexpr double kMixedThinningSeconds = 0.1;
constexpr double kContinuousThinningSeconds = 0.03;
// Beyond this size, thinning a continuous front would take longer than finding it.
constexpr std::size_t kMostCellsToThin = 10'000;

class Approximation {
 public:
  Approximation(const SolveContext& context, Run& run)
      : context_(context),
        run_(run),
        search_(context, stage::kApproximation),
        rows_(extremes_among(context.starts)) {
    search_.offer(context.starts);
    if (search_.frontier().proved()) run_.note_tolerance(*search_.frontier().proved());
  }

  /// The front of an exact search in the checkpoint, if that has ended.
  std::optional<Answer> load_exact_front() {
    if (!context_.services.checkpoint || !context_.services.checkpoint->has(stage::kFront))
      return std::nullopt;
    FrontSearch exact(context_, stage::kFront);
    Answer answer = exact.answer({}, true);
    if (answer.is_proved || (context_.mode.trusts_highs && answer.unproved_tolerance)) return answer;
    return std::nullopt;
  }

  Answer thin_whole_front(Answer front) {
    const auto if_proved = [&](const Amounts& amounts) {
      return front.is_proved ? std::optional(amounts) : std::nullopt;
    };
    try {
      target_ = target_of(run_.tolerance(), run_.scaled().units, context_, front.points);
    } catch (const Stopped&) {
      return {false, std::move(front.points), if_proved(Amounts(run_.tolerance().size()))};
    }
    thin_front(front.points, target_.amounts);
    return {true, std::move(front.points), if_proved(target_.amounts), target_.amounts, front.is_proved};
  }

  /// All points come first, by the word of HiGHS where that is faster, and then the proof.
  Answer search() {
    try {
      // Remote workers cannot report that a criterion has no maximum, so that is found out here first.
      if (CornerPool* pool = corner_pool()) pool->extremes(context_.monitor);
      attempt(context_.mode.trusting());
      if (!is_proved() && !context_.mode.trusts_highs) {
        context_.monitor.tally.only_proof_remains = true;
        attempt({});
      }
    } catch (const Stopped&) {
      return collect(false);
    }
    Answer answer = collect(true);
    if (!search_.is_proved(target_.amounts)) return answer;
    run_.note_tolerance(target_.amounts);
    answer.tolerance = target_.amounts;
    answer.unproved_tolerance = target_.amounts;
    answer.is_proved = target_.is_proved;
    if (load_thinned(answer.points)) return answer;
    thin(answer.points);
    store_thinned(answer.points);
    return answer;
  }

 private:
  CornerPool* corner_pool() const {
    return context_.prepared_pieces.size() == 1 ? context_.prepared_pieces.front().corners.get() : nullptr;
  }

  bool is_proved() const { return target_.is_proved && search_.is_proved(target_.amounts); }

  void find_target(SearchMode mode) {
    target_ = target_of(run_.tolerance(), run_.scaled().units, context_, mode, rows_);
  }

  void attempt(SearchMode mode) {
    SolveMonitor& monitor = context_.monitor;
    const auto report = [&](const Amounts& proved) { run_.note_tolerance(proved); };
    search_.trust_highs(mode.trusts_highs);
    const auto has_target = [&] {
      return !target_.amounts.empty() && (target_.is_proved || mode.trusts_highs);
    };
    if (!has_target() && monitor.has_time_limit() &&
        !monitor.within_share(kPayoffFirst, [&] { find_target(mode); })) {
      search_.offer(rows_);
      monitor.within_share(kRoundsBeforePayoff, [&] { approach(search_, {}, report); });
    }
    if (!has_target()) find_target(mode);
    search_.offer(rows_);
    if (monitor.has_time_limit()) approach(search_, target_.amounts, report);
    search_.close(target_.amounts);
  }

  Answer collect(bool complete) {
    Answer answer = search_.answer(target_.amounts, complete);
    merge_points(answer.points, std::move(rows_));
    if (CornerPool* pool = corner_pool()) {
      if (!complete) merge_points(answer.points, points_of(*pool));
      pool->with_bound([&](const OuterBound& bound) { apply(bound, answer); });
    }
    return answer;
  }

  std::vector<FrontPoint> points_of(CornerPool& pool) const {
    std::vector<const CornerPool::Member*> members;
    pool.update(members);
    std::vector<FrontPoint> points;
    for (const CornerPool::Member* member : members) {
      if (!member->generator.is_point()) continue;
      Point point = point_of(context_.problem().criteria, member->solution());
      points.push_back({std::move(point.levels), {std::move(point.x)}});
    }
    return points;
  }

  /// Adds what the half-spaces of a continuous problem prove.
  static void apply(const OuterBound& bound, Answer& answer) {
    std::vector<Corner> levels;
    for (FrontPoint& point : answer.points) {
      point.proved_efficient = point.proved_efficient || bound.proves_efficient(point.levels);
      if (!answer.complete) levels.push_back(point.levels);
    }
    std::optional<Amounts> reached = bound.tolerance_of(std::move(levels));
    if (reached && (!answer.tolerance || is_within(*reached, *answer.tolerance)))
      answer.tolerance = std::move(reached);
  }

  /// Thinning searches too, so its outcome is saved for the next run with these amounts.
  bool load_thinned(std::vector<FrontPoint>& points) const {
    std::optional<Snapshot> saved = context_.services.load(stage::kThinned);
    if (!saved || saved->proved != target_.amounts) return false;
    points = saved_points(*saved, context_.problem());
    return true;
  }

  void store_thinned(const std::vector<FrontPoint>& points) const {
    if (!context_.services.checkpoint || context_.monitor.memory.may_be_inconsistent()) return;
    Snapshot snapshot = snapshot_of(points);
    snapshot.proved = target_.amounts;
    context_.services.checkpoint->store(stage::kThinned, snapshot);
  }

  void thin(std::vector<FrontPoint>& points) {
    // A checkpoint may have proved more than is asked, and the difference is room for thinning.
    Amounts room = target_.amounts;
    const Amounts& proved = *search_.frontier().proved();
    for (std::size_t i = 0; i < proved.size(); ++i) room[i] -= proved[i];
    if (!is_within(room, {})) thin_front(points, room);
    const Problem& problem = context_.problem();
    if (problem.is_continuous() && problem.rows.size() * problem.box.size() > kMostCellsToThin) return;
    const double now = context_.monitor.work();
    const double least = problem.is_continuous() ? kContinuousThinningSeconds
                         : run_.is_mixed()       ? kMixedThinningSeconds
                                                 : kThinningSeconds;
    const double share =
        run_.is_mixed() ? context_.tuning().mixed_thinning_share : context_.tuning().thinning_share;
    thin_by_proofs(context_, points, target_.amounts, now + std::max(share * now, least));
  }

  const SolveContext& context_;
  Run& run_;
  FrontSearch search_;
  std::vector<FrontPoint> rows_;  // Of the payoff table.
  Target target_;
};

}  // namespace

Answer approximate_front(const SolveContext& context, std::optional<Answer> listed, Run& run) {
  Approximation approximation(context, run);
  if (!listed) listed = approximation.load_exact_front();
  return listed ? approximation.thin_whole_front(std::move(*listed)) : approximation.search();
}

}  // namespace paretio
