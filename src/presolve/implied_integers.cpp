#include "presolve/implied_integers.hpp"

#include <algorithm>

#include "presolve/reduction.hpp"

namespace paretio {
namespace {

bool pushes_each_one_way(const Problem& problem, std::size_t objectives) {
  std::vector<int> directions(problem.box.size());
  for (std::size_t i = 0; i < problem.criteria.size(); ++i) {
    const Criterion& criterion = problem.criteria[i];
    if (criterion.denominator != Form{{}, 1} && !problem.is_whole(criterion)) return false;
    for (const auto& [j, value] : criterion.numerator.terms) {
      if (problem.is_whole(j)) continue;
      if (directions[j] == 0 && i < objectives) directions[j] = value.sign();
      if (directions[j] != value.sign()) return false;
    }
  }
  return std::ranges::all_of(index_range(0, directions.size()),
                             [&](std::size_t j) { return problem.is_whole(j) || directions[j] != 0; });
}

}  // namespace

std::optional<std::size_t> tied_variable(const Row& row, const Problem& problem) {
  const auto is_continuous = [&](const Entry& term) { return !problem.is_whole(term.index); };
  if (std::ranges::count_if(row.terms, is_continuous) != 1) return std::nullopt;
  const Entry& own = *std::ranges::find_if(row.terms, is_continuous);
  const auto is_multiple = [&](const Integer& value) { return divides(own.value, value); };
  const bool is_tied = std::ranges::all_of(row.terms, is_multiple, &Entry::value) &&
                       is_multiple(row.range.lower.value_or(0)) && is_multiple(row.range.upper.value_or(0));
  return is_tied ? std::optional(own.index) : std::nullopt;
}

bool is_integer_when_efficient(const ScaledModel& scaled, std::size_t objectives) {
  const Problem& problem = scaled.problem;
  const auto leaves_whole_ends = [&](const Row& row) {
    return tied_variable(row, problem) || problem.is_whole(Form{row.terms});
  };
  return problem.is_mixed() && !problem.is_continuous() && pushes_each_one_way(problem, objectives) &&
         std::ranges::all_of(problem.rows, leaves_whole_ends) &&
         std::ranges::all_of(scaled.ratio_rows,
                             [&](const RatioRow& row) { return problem.is_whole(row.ratio); });
}

}  // namespace paretio
