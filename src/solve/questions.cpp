// The questions about the objectives alone. best.cpp has those with preferences.
#include <algorithm>

#include "lp/exact_zone.hpp"
#include "methods/zones/climb.hpp"
#include "methods/zones/extremes.hpp"
#include "model/point_check.hpp"
#include "paretio/paretio.hpp"
#include "solve/continuous.hpp"
#include "solve/published.hpp"
#include "solve/run.hpp"

namespace paretio {
namespace {

Pieces without_preferences(Pieces pieces, const Model& model) {
  return with_criteria(std::move(pieces), index_range(0, model.objectives.size()));
}

/// Moves the point up to an efficient one. False where a limit stops it on the way.
bool climb_by_zones(const Pieces& pieces, Point& point, Watch& watch) {
  const std::vector<Ground> grounds = prepare(pieces);
  Searcher searcher(grounds, watch);
  try {
    climb(searcher, point);
  } catch (const Stopped&) {
    return false;
  }
  return true;
}

/// The same, on pieces that hold only solutions as good as the point.
bool climb_by_front(const Pieces& pieces, Point& point, Run& run) {
  const Answer answer = run.front(pieces, false);
  const auto first = std::ranges::max_element(answer.points, {}, &FrontPoint::levels);
  if (first != answer.points.end() && first->levels != point.levels) {
    point = {first->levels, first->solutions.front()};
  }
  return answer.complete;
}

}  // namespace

Result front(const Model& model, const Options& options) {
  Run run(Question::front, model, options);
  if (is_published(options.method)) return answer_as_published(run);
  if (run.is_continuous()) return continuous_front(run);
  return run.ask([&](Pieces pieces) {
    pieces = without_preferences(std::move(pieces), model);
    if (run.enclose(pieces, options.all)) run.accept(run.front(pieces, options.all));
  });
}

Result ranges(const Model& model, const Options& options) {
  Run run(Question::range, model, options);
  if (is_published(options.method)) return answer_as_published(run);
  if (run.is_continuous()) return continuous_ranges(run);
  return run.ask([&](Pieces pieces) {
    pieces = without_preferences(std::move(pieces), model);
    if (!run.enclose(pieces, false)) return;
    std::optional<Answer> answer = run.list(pieces, false);
    if (!answer) answer = extremes_by_zones(pieces, run.watch());
    keep_extremes(*answer);
    run.accept(*answer);
    run.accept_ranges();
  });
}

Result check(const Model& model, const std::vector<Assignment>& x, const Options& options) {
  Run run(Question::check, model, options);
  if (is_published(options.method)) return answer_as_published(run);
  const std::vector<Rational> values = feasible_point(model, x);
  if (run.is_continuous()) return continuous_check(run, values);
  SparseVector start;
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (values[j].sign() != 0) start.push_back({j, values[j].numerator()});
  }
  return run.ask([&](Pieces pieces) {
    Result& result = run.result();
    result.checked = run.to_solution({}, start);
    pieces = without_preferences(std::move(pieces), model);
    Point point = point_of(pieces.front().criteria, start);
    // Only solutions as good as the point matter, and their rows may close an open region.
    const auto is_open = [](const Problem& piece) { return open_variable(piece.box).has_value(); };
    const bool by_listing = options.method == "listing";
    if (by_listing || std::ranges::any_of(pieces, is_open)) {
      for (Problem& piece : pieces) piece.rows = rows_with_zone(piece, point.levels);
    }
    if (!run.enclose(pieces, false)) {
      result.efficient = false;
      return;
    }
    const bool complete =
        by_listing ? climb_by_front(pieces, point, run) : climb_by_zones(pieces, point, run.watch());
    if (complete || point.x != start) result.efficient = point.x == start;
    result.checked->proved_efficient = result.efficient.value_or(false);
    run.accept({complete, {{point.levels, {point.x}, complete}}});
  });
}

std::string_view version() { return PARETIO_VERSION; }

}  // namespace paretio
