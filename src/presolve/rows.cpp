#include "presolve/rows.hpp"

#include <algorithm>
#include <map>

#include "exact/arithmetic.hpp"
#include "presolve/coefficients.hpp"
#include "presolve/implied_integers.hpp"

namespace paretio {

bool simplify_rows(Reduction& reduction) {
  Problem& problem = reduction.problem;
  bool has_changed = false;
  for (Row& row : problem.rows) {
    const std::size_t length = row.terms.size();
    row = without_fixed(std::move(row), problem.box);
    has_changed |= row.terms.size() < length;
    normalize(row, problem);
    if (row.terms.size() == 1 && abs(row.terms[0].value) == 1) {
      Interval& bounds = problem.box[row.terms[0].index];
      bounds = intersection(bounds, scaled(row.range, row.terms[0].value));
      reduction.is_infeasible |= bounds.is_empty();
    }
    reduction.is_infeasible |= intersection(row.range, range_of(row.terms, problem.box)).is_empty();
    if (reduction.is_infeasible) return true;
    has_changed |= tighten_coefficients(row, problem);
  }
  for (Criterion& criterion : problem.criteria) {
    for (Form* form : {&criterion.numerator, &criterion.denominator})
      *form = without_fixed(std::move(*form), problem.box);
  }
  const auto is_free = [](const Row& row) { return !row.range.lower && !row.range.upper; };
  return std::erase_if(problem.rows, is_free) > 0 || has_changed;
}

bool merge_parallel_rows(Reduction& reduction) {
  std::vector<Row>& rows = reduction.problem.rows;
  std::map<SparseVector, std::pair<std::size_t, Integer>> firsts;  // The index, and the factor of the terms.
  std::vector<Row> kept;
  for (Row& row : rows) {
    SparseVector primitive = row.terms;
    const Integer factor = make_primitive(primitive);
    const auto [entry, is_new] = firsts.try_emplace(std::move(primitive), kept.size(), factor);
    if (is_new) {
      kept.push_back(std::move(row));
      continue;
    }
    auto& [index, first_factor] = entry->second;
    const Integer common = lcm(abs(factor), abs(first_factor));
    kept[index] = {combine(common, entry->first, 0, {}),
                   intersection(scaled(kept[index].range, divide_exactly(common, first_factor)),
                                scaled(row.range, divide_exactly(common, factor)))};
    first_factor = common;
    reduction.is_infeasible |= kept[index].range.is_empty();
  }
  const bool has_merged = kept.size() < rows.size();
  rows = std::move(kept);
  return has_merged;
}

bool mark_implied_integers(Reduction& reduction) {
  Problem& problem = reduction.problem;
  bool has_changed = false;
  for (const Row& row : problem.rows) {
    if (!row.range.is_fixed()) continue;
    const std::optional<std::size_t> j = tied_variable(row, problem);
    // A tree needs short bounds on all that it may branch on.
    if (!j || is_loose(problem.box[*j])) continue;
    problem.continuous[*j] = false;
    has_changed = true;
  }
  return has_changed;
}

}  // namespace paretio
