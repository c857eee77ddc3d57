// The front: exact, within a tolerance, or as far as a limit lets it come.
#include <array>

#include "methods/payoff.hpp"
#include "methods/representation.hpp"
#include "methods/rounds.hpp"
#include "methods/ties.hpp"
#include "paretio/solve.hpp"
#include "prepare/region/undefined.hpp"
#include "solve/approximation.hpp"
#include "solve/certification.hpp"
#include "solve/continuous.hpp"
#include "solve/published.hpp"
#include "solve/questions.hpp"
#include "solve/starts.hpp"

namespace paretio {
namespace {

// These are shares of the time that is left. Coarse rounds can cost several times as much as the exact front,
// so most of them wait until that seems out of reach. With a checkpoint the exact front gets more, since a
// later run can finish it.
constexpr double kExactFirst = 0.02;
constexpr double kFirstRounds = 0.01;
constexpr double kExact = 0.7;
constexpr double kExactBeforeCheckpoint = 0.9;

void find_exact_front(FrontSearch& exact, FrontSearch& coarse, Run& run) {
  SolveMonitor& monitor = run.monitor();
  const auto report = [&](const Amounts& proved) { run.note_tolerance(proved); };
  const std::array turns{std::pair(kExactFirst, kFirstRounds),
                         std::pair(run.services().checkpoint ? kExactBeforeCheckpoint : kExact, 1.0)};
  exact.offer(coarse.frontier().points());
  for (const auto& [exact_share, rounds_share] : turns) {
    if (!monitor.has_time_limit() || monitor.within_share(exact_share, [&] { exact.close({}); })) break;
    monitor.within_share(rounds_share, [&] { approach(coarse, {}, report); });
    exact.offer(coarse.frontier().points());
  }
  exact.close({});
}

/// All points come first, by the word of HiGHS where that is faster, and then the proof.
Answer exact_front(const SolveContext& context, Run& run) {
  FrontSearch exact(context, stage::kFront);
  FrontSearch coarse(context, stage::kApproximation);
  if (coarse.frontier().proved()) run.note_tolerance(*coarse.frontier().proved());
  try {
    exact.offer(context.starts);
    for (FrontSearch* search : {&exact, &coarse}) search->trust_highs(true);
    find_exact_front(exact, coarse, run);
    if (!exact.is_proved({}) && !context.mode.trusts_highs) {
      context.monitor.tally.only_proof_remains = true;
      for (FrontSearch* search : {&exact, &coarse}) search->trust_highs(false);
      coarse.offer(exact.frontier().points());
      coarse.frontier().presume({});
      find_exact_front(exact, coarse, run);
    }
  } catch (const Stopped&) {
    exact.offer(coarse.frontier().points());
    Answer answer = exact.answer({}, false);
    answer.tolerance = coarse.frontier().proved();
    if (!answer.unproved_tolerance) answer.unproved_tolerance = coarse.answer({}, false).unproved_tolerance;
    return answer;
  }
  Answer answer = exact.answer({}, true);
  if (!run.options().all) return answer;
  add_ties(context, answer);
  if (!answer.complete) answer.tolerance.emplace(context.problem().criteria.size());
  return answer;
}

Answer find_points(const Pieces& pieces, std::vector<FrontPoint> known, Run& run) {
  // Listing is chosen only where the whole front costs about as much as a few of its points.
  std::optional<Answer> listed = run.list(pieces, false);
  const bool is_front = listed && listed->complete;
  if (listed) known = std::move(listed->points);
  const std::vector<PreparedProblem> prepared_pieces = prepare(pieces, run.settings());
  const auto find_beyond = [&](const Corner& zone) -> std::optional<Point> {
    for (const Problem& piece : pieces) {
      std::vector<Form> gains;
      for (std::size_t i = 0; i < zone.size(); ++i) {
        if (!zone[i].is_anything()) gains.push_back(excess(piece.criteria[i], zone[i].value()));
      }
      if (auto x = find_positive(piece, gains, run.monitor())) return point_of(piece.criteria, std::move(*x));
    }
    return std::nullopt;
  };
  return represent_front({pieces, prepared_pieces, run.monitor(), {}, run.mode()},
                         static_cast<std::size_t>(*run.options().points), known, is_front, find_beyond,
                         [&](const Amounts& proved) { run.note_tolerance(proved); });
}

Answer find_front(const Pieces& pieces, Run& run) {
  const std::vector<FrontPoint> starts = accept_starts(pieces, run);
  if (run.options().points) return find_points(pieces, starts, run);
  std::optional<Answer> listed = run.list(pieces, run.options().all);
  const bool is_exact = run.tolerance().empty();
  if (listed && listed->complete && is_exact) return std::move(*listed);

  const std::vector<PreparedProblem> prepared_pieces = prepare(pieces, run.settings());
  const SolveContext context{pieces, prepared_pieces, run.monitor(), run.services(), run.mode(), starts};
  Answer answer;
  if (listed && !listed->complete) {
    answer = std::move(*listed);
  } else if (!is_exact) {
    answer = approximate_front(context, std::move(listed), run);
  } else {
    answer = run.is_mixed() ? solve_payoff_table(prepared_pieces, run.monitor(), run.mode(), starts)
                            : exact_front(context, run);
  }
  if (!answer.complete && !answer.tolerance && !answer.points.empty() && !run.monitor().memory.has_run_out())
    add_quick_guarantee(context, answer);
  return answer;
}

Result answer_front(Run& run) {
  const Options& options = run.options();
  if (is_published(options.method)) return answer_as_published(run);
  if (run.is_continuous()) return continuous_front(run);
  return run.ask([&](Pieces pieces) {
    pieces = run.without_preferences(std::move(pieces));
    // A continuous front needs no bounds, since its linear programs find a ray where it has no end.
    const bool is_convex = pieces.size() == 1 && pieces.front().is_continuous() && options.method != "highs";
    if (is_convex || run.enclose(pieces, options.all)) run.builder().accept(find_front(pieces, run));
  });
}

}  // namespace

Result front(const Model& model, const Options& options, Cluster* cluster) {
  std::optional<Run> run(std::in_place, Question::front, model, options, cluster);
  if (options.certificate.empty()) return answer_front(*run);
  check_certificate_file(model, options);
  Result result = answer_front(*run);
  const bool by_corners = run->is_continuous();
  run.reset();
  certify(model, options, by_corners, result);
  return result;
}

Result front(const Model& model, const Options& options) { return front(model, options, nullptr); }

}  // namespace paretio
