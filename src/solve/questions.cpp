// The ranges of the front, and the check of one solution.
#include <algorithm>

#include "methods/efficiency.hpp"
#include "methods/extremes.hpp"
#include "methods/payoff.hpp"
#include "paretio/paretio.hpp"
#include "pareto/zone_rows.hpp"
#include "solve/continuous.hpp"
#include "solve/published.hpp"
#include "solve/run.hpp"

namespace paretio {
namespace {

/// Moves the point up to an efficient one. False where a limit stops it on the way.
bool improve_by_zones(const Pieces& pieces, Point& point, Run& run) {
  const std::vector<PreparedProblem> prepared_pieces = prepare(pieces, run.settings());
  Searcher searcher(prepared_pieces, run.monitor(), run.mode());
  // Each small improvement would make a mixed point's numbers longer, so such a point is raised as far as it
  // goes.
  if (pieces.front().is_mixed())
    return runs_to_end([&] { raise_each(searcher, point, Searcher::kUnlimited); });
  return runs_to_end([&] { make_efficient(searcher, point); });
}

/// The same, on pieces that hold only solutions as good as the point.
bool improve_by_front(const Pieces& pieces, Point& point, Run& run) {
  const Answer answer = run.front(pieces, false);
  const auto first = std::ranges::max_element(answer.points, {}, &FrontPoint::levels);
  if (first != answer.points.end() && first->levels != point.levels) {
    point = {first->levels, first->solutions.front()};
  }
  return answer.complete;
}

}  // namespace

Result ranges(const Model& model, const Options& options) {
  Run run(Question::range, model, options);
  if (is_published(options.method)) return answer_as_published(run);
  if (run.is_continuous()) return continuous_ranges(run);
  return run.ask([&](Pieces pieces) {
    pieces = run.without_preferences(std::move(pieces));
    if (!run.enclose(pieces, false)) return;
    std::optional<Answer> answer = run.list(pieces, false);
    if (run.is_mixed())
      answer = solve_payoff_table(prepare(pieces, run.settings()), run.monitor(), run.mode());
    if (!answer) answer = extremes_by_zones(pieces, run.monitor(), run.settings(), run.mode());
    keep_extremes(*answer);
    run.builder().accept(std::move(*answer));
    run.builder().accept_ranges();
  });
}

Result check(const Model& model, const std::vector<Assignment>& x, const Options& options) {
  Run run(Question::check, model, options);
  if (is_published(options.method)) return answer_as_published(run);
  const std::vector<Rational>& values = run.take_point(x);
  if (run.is_continuous()) return continuous_check(run, values);
  const SparseVector start = run.prepared().to_solver(values);
  return run.ask([&](Pieces pieces) {
    Result& result = run.result();
    result.checked = run.builder().to_solution({}, start);
    pieces = run.without_preferences(std::move(pieces));
    Point point = point_of(pieces.front().criteria, start);
    // Only solutions as good as the point matter, and their rows may close an open region.
    const auto is_open = [](const Problem& piece) { return open_variable(piece.box).has_value(); };
    const bool by_listing = options.method == "listing";
    if (by_listing || std::ranges::any_of(pieces, is_open)) {
      for (Problem& piece : pieces) piece.rows = rows_with_zone(piece, point.levels);
    }
    try {
      if (!run.enclose(pieces, false)) return;
    } catch (const NoMaximum&) {
      result.efficient = false;
      throw;
    }
    const bool complete =
        by_listing ? improve_by_front(pieces, point, run) : improve_by_zones(pieces, point, run);
    if (complete || point.x != start) result.efficient = point.x == start;
    result.checked->proved_efficient = result.efficient.value_or(false);
    run.builder().accept({complete, {{point.levels, {point.x}, complete}}});
  });
}

std::string_view version() { return PARETIO_VERSION; }

}  // namespace paretio
