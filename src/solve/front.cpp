// The front: exact, within a tolerance, or as far as a limit lets it come.
#include <algorithm>
#include <array>

#include "methods/zones/payoff.hpp"
#include "methods/zones/rounds.hpp"
#include "methods/zones/thinning.hpp"
#include "methods/zones/ties.hpp"
#include "paretio/solve.hpp"
#include "solve/continuous.hpp"
#include "solve/published.hpp"
#include "solve/questions.hpp"
#include "solve/tolerance.hpp"

namespace paretio {
namespace {

// Shares of the time that is left. Rounds can cost several times as much as the exact front, so most of them
// wait until that seems out of reach. It gets more where a later run will go on with it.
constexpr double kExactFirst = 0.02;
constexpr double kFirstRounds = 0.01;
constexpr double kExact = 0.7;
constexpr double kExactBeforeCheckpoint = 0.9;
// A payoff table that takes longer than this gives way to rounds for a while.
constexpr double kPayoffFirst = 0.3;
constexpr double kRoundsBeforePayoff = 0.45;
// Thinning may take this share of the time so far, and at least so many seconds.
constexpr double kThinningShare = 0.3;
constexpr double kThinningSeconds = 0.003;
constexpr double kMixedThinningSeconds = 0.1;

Answer exact_front(const Venture& venture, Run& run) {
  Watch& watch = venture.watch;
  FrontSearch exact(venture, stage::kFront);
  FrontSearch coarse(venture, stage::kApproximation);
  const auto report = [&](const Amounts& proved) { run.note_tolerance(proved); };
  if (coarse.frontier().proved()) report(*coarse.frontier().proved());
  const std::array turns{std::pair(kExactFirst, kFirstRounds),
                         std::pair(venture.backing.checkpoint ? kExactBeforeCheckpoint : kExact, 1.0)};
  Answer answer;
  try {
    exact.offer(coarse.frontier().points());
    for (const auto& [exact_share, rounds_share] : turns) {
      if (!watch.has_time_limit() || watch.within_share(exact_share, [&] { exact.close({}); })) break;
      watch.within_share(rounds_share, [&] { approach(coarse, {}, report); });
      exact.offer(coarse.frontier().points());
    }
    exact.close({});
  } catch (const Stopped&) {
    exact.offer(coarse.frontier().points());
    answer = {false, {}, coarse.frontier().proved()};
  }
  answer.points = exact.frontier().points();
  if (!answer.complete || !run.options().all) return answer;
  add_ties(venture, answer);
  if (!answer.complete) answer.tolerance.emplace(venture.problem().criteria.size());
  return answer;
}

Answer approximate_front(const Venture& venture, std::optional<Answer> listed, Run& run) {
  Watch& watch = venture.watch;
  FrontSearch search(venture, stage::kApproximation);
  const auto report = [&](const Amounts& proved) { run.note_tolerance(proved); };
  if (search.frontier().proved()) report(*search.frontier().proved());
  std::vector<FrontPoint> rows;
  Amounts amounts;
  try {
    const auto find_amounts = [&] {
      amounts = amounts_of(run.tolerance(), run.scaled().units, venture, rows);
    };
    if (watch.has_time_limit() && !listed && !watch.within_share(kPayoffFirst, find_amounts)) {
      search.offer(rows);
      watch.within_share(kRoundsBeforePayoff, [&] { approach(search, {}, report); });
    }
    if (amounts.empty()) find_amounts();
    if (listed) {
      thin_front(listed->points, amounts);
      return {true, std::move(listed->points), std::move(amounts)};
    }
    search.offer(rows);
    if (watch.has_time_limit()) approach(search, amounts, report);
    search.close(amounts);
  } catch (const Stopped&) {
    if (listed) return {false, std::move(listed->points), Amounts(run.tolerance().size())};
    Answer answer{false, search.frontier().points(), search.frontier().proved()};
    merge_points(answer.points, std::move(rows));
    return answer;
  }
  report(amounts);
  Answer answer{true, search.frontier().points(), amounts};
  merge_points(answer.points, std::move(rows));
  // A checkpoint may have proved more than is asked, and the difference is room for thinning.
  Amounts room = amounts;
  std::ranges::transform(*search.frontier().proved(), amounts, room.begin(),
                         [](const Rational& proved, const Rational& asked) { return asked - proved; });
  if (!is_within(room, {})) thin_front(answer.points, room);
  const double now = watch.seconds();
  const double least = run.is_mixed() ? kMixedThinningSeconds : kThinningSeconds;
  thin_by_proofs(venture, answer.points, amounts, now + std::max(kThinningShare * now, least));
  return answer;
}

Answer find_front(const Pieces& pieces, Run& run) {
  std::optional<Answer> listed = run.list(pieces, run.options().all);
  const bool is_exact = run.tolerance().empty();
  if (listed && listed->complete && is_exact) return std::move(*listed);

  const std::vector<Ground> grounds = prepare(pieces);
  const Venture venture{pieces, grounds, run.watch(), run.backing()};
  Answer answer;
  if (listed && !listed->complete) {
    answer = std::move(*listed);
  } else if (!is_exact) {
    answer = approximate_front(venture, std::move(listed), run);
  } else {
    answer = run.is_mixed() ? solve_payoff_table(grounds, run.watch()) : exact_front(venture, run);
  }
  if (!answer.complete && !answer.tolerance && !answer.points.empty()) add_quick_guarantee(venture, answer);
  return answer;
}

}  // namespace

Result front(const Model& model, const Options& options, Cluster* cluster) {
  Run run(Question::front, model, options, cluster);
  if (is_published(options.method)) return answer_as_published(run);
  if (run.is_continuous()) return continuous_front(run);
  return run.ask([&](Pieces pieces) {
    pieces = run.without_preferences(std::move(pieces));
    if (run.enclose(pieces, options.all)) run.accept(find_front(pieces, run));
  });
}

Result front(const Model& model, const Options& options) { return front(model, options, nullptr); }

}  // namespace paretio
