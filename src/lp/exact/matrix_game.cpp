#include "lp/exact/matrix_game.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "exact/arithmetic.hpp"
#include "lp/exact/optimizer.hpp"

namespace paretio {
namespace {

using Matrix = std::vector<std::vector<double>>;

constexpr int kBits = 44;
constexpr std::size_t kFirstColumnsPerRow = 6;

/// Maximises v subject to sum_j p_j a_ij >= v for each i. The weights are the duals of these rows.
GameSolution solve_whole_game(const Matrix& columns, SolveMonitor& monitor) {
  const std::size_t count = columns.size();
  double largest = 1;
  for (const auto& column : columns) {
    for (const double entry : column) largest = std::max(largest, std::abs(entry));
  }
  const int shift = kBits - std::ilogb(largest);
  std::vector<Row> rows(columns.front().size(), {{}, {.lower = 0}});
  rows.push_back({{}, {1, 1}});
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t i = 0; i < columns[j].size(); ++i) {
      if (const auto entry = std::llround(std::ldexp(columns[j][i], shift)); entry != 0)
        rows[i].terms.push_back({j, entry});
    }
    rows.back().terms.push_back({j, 1});
  }
  for (std::size_t i = 0; i + 1 < rows.size(); ++i)
    rows[i].terms.push_back({count, -(std::int64_t{1} << kBits)});
  Box box(count, {.lower = 0});
  box.emplace_back();
  const Program program(std::move(box), std::move(rows), {Form{{{count, 1}}}});
  Optimizer optimizer(program, monitor);
  optimizer.make_feasible({1});
  const Generator best = optimizer.maximize({1});
  const std::size_t height = columns.front().size();
  GameSolution solution{0, std::vector<double>(count), std::vector<double>(height)};
  for (const auto& [j, value] : best.x) {
    if (j < count) solution.mixture[j] = nearest_double(value, best.t);
  }
  const auto [of_rows, of_objective] = optimizer.duals({1});
  for (const auto& [i, dual] : of_rows) {
    if (i < height) solution.weights[i] = std::ldexp(nearest_double(dual, of_objective), kBits);
  }
  return solution;
}

}  // namespace

std::optional<GameSolution> solve_game(const Matrix& columns, SolveMonitor& monitor) {
  std::vector<double> least;
  least.reserve(columns.size());
  for (const auto& column : columns) {
    if (!std::ranges::all_of(column, [](double entry) { return std::isfinite(entry); })) return std::nullopt;
    least.push_back(std::ranges::min(column));
  }
  // Few columns matter. We start with the best, and add the one that the weights favour most while it is new.
  std::vector<std::size_t> chosen = index_range(0, columns.size());
  const std::size_t first = std::min(chosen.size(), kFirstColumnsPerRow * columns.front().size());
  std::ranges::partial_sort(chosen, chosen.begin() + static_cast<std::ptrdiff_t>(first), std::greater(),
                            [&](std::size_t j) { return least[j]; });
  chosen.resize(first);
  Matrix part;
  for (const std::size_t j : chosen) part.push_back(columns[j]);
  GameSolution solution;
  while (true) {
    solution = solve_whole_game(part, monitor);
    const auto worth = [&](const std::vector<double>& column) {
      return std::inner_product(column.begin(), column.end(), solution.weights.begin(), 0.0);
    };
    const auto best = std::ranges::max_element(columns, {}, worth);
    solution.value = worth(*std::ranges::max_element(part, {}, worth));
    if (!(worth(*best) > solution.value)) break;
    chosen.push_back(static_cast<std::size_t>(best - columns.begin()));
    part.push_back(*best);
  }
  const std::vector<double> mixture = std::exchange(solution.mixture, std::vector<double>(columns.size()));
  for (std::size_t at = 0; at < chosen.size(); ++at) solution.mixture[chosen[at]] = mixture[at];
  return solution;
}

}  // namespace paretio
