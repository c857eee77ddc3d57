// Ait Mehdi, Chergui and Abbas (2014): every efficient solution of an integer program with ratio objectives.
//
// The tree is that of Chergui and Moulai, with three changes. Nodes maximise the linear function N_1 - lambda
// D_1, where lambda is the integer optimum of the first objective. A node whose solution is dominated gets
// its ideal point, and is closed if that is dominated too, or below the nadir point in one objective. And
// where H holds every non-basic variable, the edge with most integer points is explored and left out of the
// cut.
//
// Departures from the text:
// - The nadir rule is used for two objectives only. With more, the payoff table's estimate can exceed the
//   nadir point and cut off efficient solutions.
// - An ideal point that is only equalled does not close its node, which may hold ties.
// - Every integer point of the edge is offered, since the cut removes them all.
// - Rows are scaled to integers, and the integer optima of step 0 come from the zone engine.
#include <fmt/format.h>

#include "methods/published/branch_and_cut.hpp"
#include "methods/published/method_state.hpp"

namespace paretio {
namespace {

/// Offers the points of the richest edge, and takes its variable out of H.
void explore_edge(const BranchAndCut& tree, Directions& h, MethodState& state) {
  auto richest = h.begin();
  Edge edge = tree.tableau().edge(*richest);
  for (auto column = h.begin() + 1; column != h.end(); ++column) {
    if (Edge other = tree.tableau().edge(*column); other.points > edge.points) {
      edge = std::move(other);
      richest = column;
    }
  }
  Trace& trace = state.trace;
  trace.note(fmt::format("  H = N; integer points on the edge of {}: {}",
                         trace.name(tree.tableau().nonbasic(*richest), h.size()), edge.points.to_string()));
  Point point = tree.point(0);
  for (Integer count = 0; count < edge.points; count += 1) {
    trace.meter.spend(100 * h.size());
    point = point_of(state.problem.criteria, combine(1, point.x, 1, edge.step));
    trace.note("  on the edge", point);
    state.offer(point);
  }
  h.erase(richest);
}

}  // namespace

void ait_mehdi(MethodState& state) {
  const std::size_t k = state.objectives;
  const std::optional<Point> first = state.maximize(state.problem.criteria[0]);
  if (!first) return;
  state.trace.note("Optimum of the first objective", *first);
  Corner nadir = whole_space(k);
  if (k == 2) {
    nadir = {state.maximize(state.problem.criteria[1]).value().levels[0], first->levels[1]};
    state.trace.note("Nadir point of the payoff table", nadir);
  }

  BranchAndCut tree(state.problem, {0, first->levels[0].value()}, state.trace);
  while (tree.next()) {
    if (is_dominated(tree.tableau().levels(k), state.candidates)) {
      const Corner ideal = tree.ideal_point(nadir);
      const bool is_below_nadir = ideal.back() < nadir[ideal.size() - 1];
      if (is_below_nadir || is_dominated(ideal, state.candidates)) {
        tree.close(is_below_nadir ? Rule::nadir : Rule::ideal);
        continue;
      }
    }
    if (!tree.is_integer()) {
      tree.branch();
      continue;
    }
    state.offer(tree.point(k));
    Directions h = tree.growth_directions(0, k);
    if (!h.empty() && h.size() == tree.tableau().columns()) explore_edge(tree, h, state);
    tree.cut({h});
  }
}

}  // namespace paretio
