// Chergui and Moulai (2008), as section 3 of Ait Mehdi, Chergui and Abbas (2014) describes it: every
// efficient solution of an integer program with ratio objectives.
//
// Each node maximises the first objective over its relaxation, by the fractional simplex and its dual. A
// fractional optimum is branched on. An integer one is potentially efficient, and the efficient cut takes it
// away with points that it dominates. What is left undominated at the end is the efficient set.
//
// Departures from the text:
// - Rows are scaled to integers first. Otherwise a slack may lie between 0 and 1, and the cut would lose
//   points.
// - The text leaves the order of the nodes and the branching variable open. They are those of the later
//   paper.
#include "methods/published/branch_and_cut.hpp"
#include "methods/published/method_state.hpp"

namespace paretio {

void chergui_moulai(MethodState& state) {
  BranchAndCut tree(state.problem, {.criterion = 0}, state.trace);
  while (tree.next()) {
    if (!tree.is_integer()) {
      tree.branch();
      continue;
    }
    state.offer(tree.point(state.objectives));
    tree.cut({tree.growth_directions(0, state.objectives)});
  }
}

}  // namespace paretio
