#include "search/idle_block.hpp"

#include <algorithm>

#include "search/searcher.hpp"

namespace paretio {
namespace {

constexpr std::size_t kSmallestIdleBlock = 16;
constexpr std::size_t kLargestIdleBlock = 200;
constexpr std::size_t kStepsForIdleBlock = 1'000'000;

/// The block as a problem of its own. Its criterion holds every variable, so that none is idle there, with
/// many different slopes, so that the simplex does not stall.
Problem block_alone(const Problem& problem, const std::vector<std::size_t>& block) {
  Problem alone{{}, {}, {{}}};
  for (const std::size_t j : block) {
    alone.criteria[0].numerator.terms.push_back(
        {alone.box.size(), -static_cast<int>(100 + alone.box.size() * 37 % 101)});
    alone.box.push_back(problem.box[j]);
  }
  for (const Row& row : problem.rows) {
    if (row.terms.empty() || !std::ranges::binary_search(block, row.terms.front().index)) continue;
    for (Entry& term : alone.rows.emplace_back(row).terms)
      term.index = static_cast<std::size_t>(std::ranges::lower_bound(block, term.index) - block.begin());
  }
  return alone;
}

}  // namespace

std::vector<std::size_t> idle_block(const Problem& problem) {
  if (problem.is_mixed() || !std::ranges::all_of(problem.box, &Interval::is_finite)) return {};
  // Disjoint sets of the variables, and of one more element that stands for the criteria.
  const std::size_t criteria = problem.box.size();
  std::vector<std::size_t> parents = index_range(0, criteria + 1);
  const auto root = [&](std::size_t j) {
    while (parents[j] != j) {
      parents[j] = parents[parents[j]];
      j = parents[j];
    }
    return j;
  };
  const auto join = [&](const SparseVector& terms, std::size_t with) {
    for (const Entry& term : terms) {
      const std::size_t top = root(with);
      parents[root(term.index)] = top;
    }
  };
  for (const auto& [numerator, denominator] : problem.criteria) {
    join(numerator.terms, criteria);
    join(denominator.terms, criteria);
  }
  std::vector<bool> is_in_a_row(criteria);
  for (const Row& row : problem.rows) {
    if (!row.terms.empty()) join(row.terms, row.terms.front().index);
    for (const Entry& term : row.terms) is_in_a_row[term.index] = true;
  }
  std::vector<std::size_t> block = index_range(0, criteria);
  std::erase_if(block, [&](std::size_t j) { return !is_in_a_row[j] || root(j) == root(criteria); });
  if (block.size() < kSmallestIdleBlock || block.size() > kLargestIdleBlock) block.clear();
  return block;
}

Problem with_idle_block_fixed(Problem problem, SolveMonitor& monitor) {
  const std::vector<std::size_t> block = idle_block(problem);
  if (block.empty()) return problem;
  const Pieces alone{block_alone(problem, block)};
  const std::vector<PreparedProblem> prepared = prepare(alone);
  const std::optional<Point> point =
      Searcher(prepared, monitor).find_any({whole_space(1)}, kStepsForIdleBlock).point;
  if (!point) return problem;
  for (const std::size_t j : block) problem.box[j] = {0, 0};
  for (const auto& [at, value] : point->x) problem.box[block[at]] = {value, value};
  return problem;
}

}  // namespace paretio
