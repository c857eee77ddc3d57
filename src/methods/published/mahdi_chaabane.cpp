// Mahdi and Chaabane (2015): the best of one ratio over the efficient solutions of an integer program with
// linear objectives c_i x.
//
// Each round maximises the ratio over the points that no efficient solution so far is as good as (program
// FP). If that optimum is efficient, or another on an edge of equal value is, it is the answer. Otherwise its
// efficiency test gives an efficient solution, the ratio is maximised among its ties (program FT), and its
// point v is excluded with binary variables y:  c_i x >= (v_i + 1) y_i - M_i (1 - y_i),  sum of y_i >= 1.
//
// Departures from the text:
// - It swaps the two cases of M. Here -M_i is the least of c_i x, and takes no solve where no c_ij is
//   negative.
// - Objectives are scaled to integers, which the step of 1 needs.
// - The end of its algorithm is missing from the text. Where no edge holds an efficient solution, the next
//   round starts from the solution of the test.
// - FP is solved by branch and bound on the exact tableau, whose edges are needed; the other programs by the
//   zone engine.
#include <fmt/format.h>

#include <algorithm>

#include "methods/published/branch_and_cut.hpp"
#include "methods/published/method_state.hpp"

namespace paretio {
namespace {

struct Optimum {
  Point point;  // Its solution includes the y.
  Dictionary tableau;
};

std::optional<Optimum> solve_fp(const Problem& region, MethodState& state) {
  const std::size_t k = state.objectives;
  std::optional<Optimum> best;
  BranchAndCut tree(region, {.criterion = k}, state.trace);
  while (tree.next()) {
    if (best && tree.tableau().value(k) <= best->point.levels[k].value()) {
      tree.close(Rule::bound);
    } else if (tree.is_integer()) {
      best = {tree.point(k + 1), tree.tableau()};
      tree.close(Rule::integer);
    } else {
      tree.branch();
    }
  }
  return best;
}

Point without_y(SparseVector x, const MethodState& state) {
  std::erase_if(x, [&](const Entry& entry) { return entry.index >= state.problem.box.size(); });
  return point_of(state.problem.criteria, std::move(x));
}

/// An efficient solution on an edge along which the ratio stays at its optimum.
std::optional<Point> explore_edges(const Optimum& optimum, MethodState& state) {
  const std::vector<Integer> gradient = optimum.tableau.gradient(state.objectives);
  for (std::size_t column = 0; column < gradient.size(); ++column) {
    if (gradient[column].sign() != 0) continue;
    const Edge edge = optimum.tableau.edge(column);
    if (edge.step.front().index >= state.problem.box.size()) continue;
    for (Integer theta = edge.points; theta > 0; theta -= 1) {
      Point point = without_y(combine(1, optimum.point.x, theta, edge.step), state);
      state.trace.note(
          "On the edge of " + state.trace.name(optimum.tableau.nonbasic(column), gradient.size()), point);
      if (!state.test(point)) return point;
    }
  }
  return std::nullopt;
}

Point solve_ft(const Point& efficient, MethodState& state) {
  std::vector<Row> ties;
  ties.reserve(state.objectives);
  for (std::size_t i = 0; i < state.objectives; ++i) {
    ties.push_back(make_row(excess(state.problem.criteria[i], efficient.levels[i].value()), {0, 0}));
  }
  return state.maximize(state.problem.criteria[state.objectives], ties).value();
}

/// The -M_i.
std::vector<Integer> lower_bounds(MethodState& state) {
  std::vector<Integer> bounds;
  bounds.reserve(state.objectives);
  for (const Criterion& objective : std::span(state.problem.criteria).first(state.objectives)) {
    const Form& form = objective.numerator;
    const bool only_rises =
        std::ranges::all_of(form.terms, [](const Entry& term) { return term.value.sign() > 0; });
    bounds.push_back(only_rises ? *range_of(form, state.problem.box).lower
                                : evaluate(form, state.maximize({negated(form)}).value().x));
  }
  return bounds;
}

void exclude(const Point& efficient, const std::vector<Integer>& least, Problem& region, Trace& trace) {
  Row choice{{}, {.lower = 1}};
  for (std::size_t i = 0; i < least.size(); ++i) {
    const std::size_t y = region.box.size();
    region.box.push_back({0, 1});
    region.rows.push_back({region.criteria[i].numerator.terms, {.lower = least[i]}});
    region.rows.back().terms.push_back({y, least[i] - efficient.levels[i].value().numerator() - 1});
    choice.terms.push_back({y, 1});
  }
  region.rows.push_back(std::move(choice));
  ++trace.steps.cuts;
  trace.note("Excluded: everything no better than", head(efficient.levels, least.size()));
}

}  // namespace

void mahdi_chaabane(MethodState& state) {
  Problem region = state.problem;
  std::vector<Integer> least;
  for (std::size_t round = 0;; ++round) {
    state.trace.note(fmt::format("Program FP{}", round));
    const std::optional<Optimum> optimum = solve_fp(region, state);
    if (!optimum) return;
    const Point top = without_y(optimum->point.x, state);
    state.trace.note("Its optimum", top);
    if (!state.beats_incumbent(top.levels[state.objectives].value())) return;
    state.dual_bound = top.levels[state.objectives].value();

    const std::optional<Point> better = state.test(top);
    if (!better) return state.consider(top);
    if (const std::optional<Point> equal = round > 0 ? explore_edges(*optimum, state) : std::nullopt)
      return state.consider(*equal);
    const Point efficient = solve_ft(*better, state);
    state.consider(efficient);
    if (least.empty()) least = lower_bounds(state);
    exclude(efficient, least, region, state.trace);
  }
}

}  // namespace paretio
