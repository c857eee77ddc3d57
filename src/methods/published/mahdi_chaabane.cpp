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
// negative.
// - Objectives are scaled to integers, which the step of 1 needs.
// - The end of its listing is lost. Where no edge holds an efficient solution, the next round starts from the
//   solution of the test.
// - FP is solved by branch and bound on the exact tableau, whose edges are needed; the other programs by the
// zone
//   engine.
#include <fmt/core.h>

#include <algorithm>

#include "methods/published/branch_and_cut.hpp"
#include "methods/published/study.hpp"

namespace paretio {
namespace {

struct Optimum {
  Point point;  // Its solution includes the y.
  Dictionary tableau;
};

std::optional<Optimum> solve_fp(const Problem& region, Study& study) {
  const std::size_t k = study.objectives;
  std::optional<Optimum> best;
  BranchAndCut tree(region, {.criterion = k}, study.journal);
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

Point without_y(SparseVector x, const Study& study) {
  std::erase_if(x, [&](const Entry& entry) { return entry.index >= study.problem.box.size(); });
  return point_of(study.problem.criteria, std::move(x));
}

/// An efficient solution on an edge along which the ratio stays at its optimum.
std::optional<Point> explore_edges(const Optimum& optimum, Study& study) {
  const std::vector<Integer> gradient = optimum.tableau.gradient(study.objectives);
  for (std::size_t column = 0; column < gradient.size(); ++column) {
    if (gradient[column].sign() != 0) continue;
    const Edge edge = optimum.tableau.edge(column);
    if (edge.step.front().index >= study.problem.box.size()) continue;
    for (Integer theta = edge.points; theta > 0; theta -= 1) {
      Point point = without_y(combine(1, optimum.point.x, theta, edge.step), study);
      study.journal.note(
          "On the edge of " + study.journal.name(optimum.tableau.nonbasic(column), gradient.size()), point);
      if (!study.test(point)) return point;
    }
  }
  return std::nullopt;
}

Point solve_ft(const Point& efficient, Study& study) {
  std::vector<Row> ties;
  ties.reserve(study.objectives);
  for (std::size_t i = 0; i < study.objectives; ++i) {
    ties.push_back(make_row(excess(study.problem.criteria[i], efficient.levels[i].value()), {0, 0}));
  }
  return study.maximize(study.problem.criteria[study.objectives], ties).value();
}

/// The -M_i.
std::vector<Integer> lower_bounds(Study& study) {
  std::vector<Integer> bounds;
  bounds.reserve(study.objectives);
  for (const Criterion& objective : std::span(study.problem.criteria).first(study.objectives)) {
    const Form& form = objective.numerator;
    const bool only_rises =
        std::ranges::all_of(form.terms, [](const Entry& term) { return term.value.sign() > 0; });
    bounds.push_back(only_rises ? *range_of(form, study.problem.box).lower
                                : evaluate(form, study.maximize({negated(form)}).value().x));
  }
  return bounds;
}

void exclude(const Point& efficient, const std::vector<Integer>& least, Problem& region, Journal& journal) {
  Row choice{{}, {.lower = 1}};
  for (std::size_t i = 0; i < least.size(); ++i) {
    const std::size_t y = region.box.size();
    region.box.push_back({0, 1});
    region.rows.push_back({region.criteria[i].numerator.terms, {.lower = least[i]}});
    region.rows.back().terms.push_back({y, least[i] - efficient.levels[i].value().numerator() - 1});
    choice.terms.push_back({y, 1});
  }
  region.rows.push_back(std::move(choice));
  ++journal.steps.cuts;
  journal.note("Excluded: everything no better than", head(efficient.levels, least.size()));
}

}  // namespace

void mahdi_chaabane(Study& study) {
  Problem region = study.problem;
  std::vector<Integer> least;
  for (std::size_t round = 0;; ++round) {
    study.journal.note(fmt::format("Program FP{}", round));
    const std::optional<Optimum> optimum = solve_fp(region, study);
    if (!optimum) return;
    const Point top = without_y(optimum->point.x, study);
    study.journal.note("Its optimum", top);
    if (!study.beats_incumbent(top.levels[study.objectives].value())) return;
    study.ceiling = top.levels[study.objectives].value();

    const std::optional<Point> better = study.test(top);
    if (!better) return study.consider(top);
    if (const std::optional<Point> equal = round > 0 ? explore_edges(*optimum, study) : std::nullopt)
      return study.consider(*equal);
    const Point efficient = solve_ft(*better, study);
    study.consider(efficient);
    if (least.empty()) least = lower_bounds(study);
    exclude(efficient, least, region, study.journal);
  }
}

}  // namespace paretio
