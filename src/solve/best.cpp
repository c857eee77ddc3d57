// The questions with preferences.
#include <fmt/format.h>

#include "methods/best.hpp"

#include "methods/preference_bounds.hpp"
#include "model/validation.hpp"
#include "pareto/zone_rows.hpp"
#include "solve/choosing/chooser.hpp"
#include "solve/continuous.hpp"
#include "solve/published.hpp"
#include "solve/questions.hpp"
#include "solve/starts.hpp"

namespace paretio {
namespace {

/// The front of the preferences alone, over the whole feasible set. Nothing where the run's status says why.
std::optional<std::vector<Corner>> preferred_front(const Pieces& pieces, std::size_t objectives, Run& run) {
  Pieces preferences = with_criteria(pieces, index_range(objectives, pieces.front().criteria.size()));
  try {
    if (!run.enclose(preferences, false)) return std::nullopt;
  } catch (NoMaximum& endless) {
    // Where a lone preference has no optimum, no solution is efficient for it, and that is the whole answer.
    if (pieces.front().criteria.size() == objectives + 1) return std::nullopt;
    endless.criterion += objectives;
    throw;
  }
  Answer answer = run.front(preferences, false, stage::kPreferences);
  if (!answer.complete) throw Stopped();
  if (answer.points.empty()) {
    run.result().status = Status::infeasible;
    return std::nullopt;
  }
  std::vector<Corner> front;
  front.reserve(answer.points.size());
  for (FrontPoint& point : answer.points) front.push_back(std::move(point.levels));
  return front;
}

Choice choose(const Pieces& pieces, const PreferenceQuery& query, Run& run) {
  const std::vector<FrontPoint> starts = accept_starts(pieces, run);
  const std::optional<Answer> listed = run.list(run.without_preferences(pieces), true);
  if (!listed) {
    const std::vector<PreparedProblem> prepared = prepare(pieces, run.settings());
    return best_by_zones({pieces, prepared, run.monitor(), run.services(), run.mode(), starts}, query);
  }
  if (!listed->complete) return {{false, {}}, {whole_space(query.objectives)}};
  std::vector<Point> efficient;
  for (const FrontPoint& point : listed->points) {
    for (const SparseVector& x : point.solutions) efficient.push_back(point_of(pieces.front().criteria, x));
  }
  return {{true, select_best(std::move(efficient), query)}};
}

void answer_by_rule(Pieces pieces, Run& run) {
  pieces = run.without_preferences(std::move(pieces));
  RuleSteps::Lister lister;
  if (run.options().method == "listing")
    lister = [&](const Pieces& region) { return run.front(region, false); };
  Answer answer = choose_by_rule(pieces, run.scaled().units, *run.rule(), accept_starts(pieces, run), lister,
                                 run.monitor(), run.settings(), run.mode());
  if (run.options().all && answer.complete && !answer.points.empty()) {
    for (Problem& piece : pieces) piece.rows = rows_with_zone(piece, answer.points.front().levels);
    if (!run.enclose(pieces, true)) return;
    Answer ties = run.front(pieces, true);
    answer.complete = ties.complete;
    if (!ties.points.empty()) answer = std::move(ties);
  }
  run.builder().accept(std::move(answer));
}

}  // namespace

Result best(const Model& model, const Options& options, Cluster* cluster) {
  Run run(options.common ? Question::common : Question::best, model, options, cluster);
  if (run.rule()) return run.ask([&](Pieces pieces) { answer_by_rule(std::move(pieces), run); });
  if (model.preferences.empty()) {
    const char* others =
        takes_every_rule(run.model(), run.scaled()) ? ", --weights, --target or --compromise" : "";
    throw error_at(model.source, {},
                   fmt::format("best needs a preference, and the model has none; add one under Prefer "
                               "Maximize or Prefer Minimize, or choose with --priority{}",
                               others));
  }
  if (is_published(options.method)) return answer_as_published(run);
  if (run.is_continuous()) return continuous_best(run);
  return run.ask([&](Pieces pieces) {
    PreferenceQuery query{model.objectives.size(), options.all};
    if (options.common) {
      query.preferred_front = preferred_front(pieces, query.objectives, run);
      if (!query.preferred_front) return;
    }
    if (!run.enclose(pieces, options.all, model.preferences.size())) return;
    const Choice choice = choose(pieces, query, run);
    run.builder().accept(choice.answer);
    if (!choice.answer.complete && !run.monitor().memory.has_run_out()) {
      run.result().bound =
          run.builder().to_user(query.objectives, preference_bounds(pieces, query.objectives, choice));
    }
  });
}

Result best(const Model& model, const Options& options) { return best(model, options, nullptr); }

}  // namespace paretio
