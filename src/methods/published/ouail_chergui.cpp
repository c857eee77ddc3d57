// Ouail and Chergui (2019): the best of one ratio over the efficient solutions of an integer program with
// ratio objectives.
//
// If the preference's integer optimum is efficient, it is the answer. Otherwise each node maximises the
// preference over its relaxation, and is closed where that cannot beat the best efficient solution so far, or
// where its optimum is efficient. Any other integer optimum gets the efficient cut (type I), unless the
// node's ideal point is dominated. The cut of type II, P - value Q >= 0, keeps the preference P / Q at least
// at its best known value.
//
// Departures from the text:
// - The available text lacks its formulas. H is that of Ait Mehdi and others (2014), and the efficiency test
//   that of Chaiblaine and others (2020).
// - Theorem 2.1 takes the test's optimum to be efficient. For ratios it need not be, so the test is repeated.
// - A node gets the cut of type II whenever the best value has risen since its last one, not only in a second
//   branch.
// - Rows are scaled to integers, and step 0 and the tests are solved by the zone engine.
#include "methods/published/branch_and_cut.hpp"
#include "methods/published/method_state.hpp"

namespace paretio {
namespace {

/// Considers the point if it is efficient, and else an efficient one that dominates it. True in the first
/// case.
bool examine(Point point, MethodState& state) {
  bool is_efficient = true;
  while (std::optional<Point> better = state.test(point)) {
    point = std::move(*better);
    is_efficient = false;
  }
  state.candidates.offer(head(point.levels, state.objectives), point.x);
  state.consider(point);
  return is_efficient;
}

}  // namespace

void ouail_chergui(MethodState& state) {
  const std::size_t k = state.objectives;
  const std::optional<Point> top = state.maximize(state.problem.criteria[k]);
  if (!top) return;
  state.trace.note("Optimum of the preference", *top);
  state.dual_bound = top->levels[k].value();
  if (examine(*top, state)) return;

  BranchAndCut tree(state.problem, {.criterion = k}, state.trace);
  tree.demand(state.proved[0].levels[k].value());
  while (tree.next()) {
    if (!state.beats_incumbent(tree.tableau().value(k))) {
      tree.close(Rule::bound);
    } else if (!tree.is_integer()) {
      tree.branch();
    } else if (const Point point = tree.point(k + 1); state.offer(point) && examine(point, state)) {
      tree.close(Rule::efficient);
    } else if (const Directions h = tree.growth_directions(0, k);
               !h.empty() && is_dominated(tree.ideal_point(whole_space(k)), state.candidates)) {
      tree.close(Rule::ideal);
    } else {
      tree.cut({h});
    }
    tree.demand(state.proved[0].levels[k].value());
  }
}

}  // namespace paretio
