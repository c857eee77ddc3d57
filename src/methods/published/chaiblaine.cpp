// Chaiblaine, Moulai and Cherfaoui (2020): the solutions of an integer program that are efficient both for
// its ratio objectives and for two ratio preferences.
//
// Each node maximises the first preference. An integer optimum takes two efficiency tests, one in the
// objectives and one in the preferences, and belongs to the answer if it passes both. Then two efficient cuts
// go on: H for the objectives, and H' for the preferences. At an optimum the first preference rises nowhere,
// so the usual rule for H gives the paper's H'.
//
// Departures from the text:
// - It states its problem as the best of the preferences over the efficient set. Its algorithm, and so this
//   method, finds the intersection of two efficient sets: `best --common`.
// - The slacks of both tests are at least 0, which programs T1 and T2 leave out.
// - Rows are scaled to integers, and the tests are solved by the zone engine.
#include "methods/published/branch_and_cut.hpp"
#include "methods/published/method_state.hpp"

namespace paretio {

void chaiblaine(MethodState& state) {
  const std::size_t k = state.objectives;
  BranchAndCut tree(state.problem, {.criterion = k}, state.trace);
  while (tree.next()) {
    if (!tree.is_integer()) {
      tree.branch();
      continue;
    }
    const Point point = tree.point(k + 2);
    if (!state.test(point, 0, k) && !state.test(point, k, k + 2)) {
      state.proved.push_back(point);
      state.trace.monitor.tally.points = state.proved.size();
      state.trace.note("  kept as efficient for both");
    }
    tree.cut({tree.growth_directions(0, k), tree.growth_directions(k, k + 2, "H'")});
  }
}

}  // namespace paretio
