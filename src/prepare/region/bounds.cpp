#include "prepare/region/bounds.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "exact/arithmetic.hpp"
#include "lp/dense/tableau.hpp"
#include "lp/exact/exact_simplex.hpp"
#include "lp/exact/optimizer.hpp"
#include "prepare/region/wide_ends.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostCellsToTighten = 100'000;

/// Multipliers for the rows that bound the wide variables, from maximising their sum within made-up bounds.
std::vector<Multiplier> propose_multipliers(const Problem& problem, SolveMonitor& monitor) {
  Problem trial{problem.box, problem.rows, {Criterion{}}};
  for (std::size_t j = 0; j < trial.box.size(); ++j) {
    Interval& bounds = trial.box[j];
    if (!is_wide(bounds)) continue;
    const bool rises = bounds.lower || !bounds.upper;
    trial.criteria[0].numerator.terms.push_back({j, rises ? 1 : -1});
    const Integer start = rises ? bounds.lower.value_or(-kWide / 2) : *bounds.upper - kWide;
    bounds = {start, start + kWide};
  }
  std::vector<Multiplier> multipliers;
  if (!Subproblem::can_hold(trial)) return multipliers;
  const Subproblem subproblem(trial);
  DenseSimplex simplex(monitor);
  Tableau tableau(simplex);
  tableau.start(subproblem, subproblem.box(), std::vector<Goal>(1));
  tableau.solve(-std::numeric_limits<double>::infinity());
  tableau.multipliers(multipliers);
  std::erase_if(multipliers, [&](const Multiplier& multiplier) {
    return multiplier.line >= subproblem.rows() || multiplier.weight == 0 ||
           !std::isfinite(multiplier.weight);
  });
  return multipliers;
}

/// The rows added up exactly, with the multipliers rounded to integers: valid whatever they are.
Row add_up(const Problem& problem, const std::vector<Multiplier>& multipliers) {
  double largest = 0;
  for (const Multiplier& multiplier : multipliers) largest = std::max(largest, std::abs(multiplier.weight));
  std::vector<Integer> coefficients(problem.box.size());
  Integer limit = 0;
  for (const auto& [index, weight] : multipliers) {
    const Row& row = problem.rows[index];
    const Integer factor = std::llround(weight / largest * 0x1p30);
    const std::optional<Integer>& side = weight > 0 ? row.range.lower : row.range.upper;
    if (!side) continue;
    limit += factor * *side;
    for (const Entry& term : row.terms) coefficients[term.index] += factor * term.value;
  }
  return {sparse(coefficients), {.lower = limit}};
}

/// The open ends in one direction that some row stands in the way of.
std::vector<bool> blocked_ends(const Problem& problem, int direction) {
  std::vector<bool> blocked(problem.box.size());
  for (const Row& row : problem.rows) {
    for (const auto& [j, coefficient] : row.terms) {
      if (!end_at(problem.box[j], direction > 0) && end_at(row.range, coefficient.sign() == direction))
        blocked[j] = true;
    }
  }
  return blocked;
}

/// For a mixed or a large problem: few programs, each from a basis that floating point proposes.
bool close_integers(Problem& problem, SolveMonitor& monitor) {
  for (const int direction : {1, -1}) {
    for (std::size_t j = 0; j < problem.box.size(); ++j) {
      std::optional<Integer>& end = end_at(problem.box[j], direction > 0);
      if (end || !problem.is_whole(j)) continue;
      const std::optional<Generator> best = relaxed_maximum(problem, {{{j, direction}}}, monitor);
      if (!best) return false;
      if (!best->is_point()) continue;
      end = direction * floor_divide(best->forms[0], best->t);
      if (!propagate(problem, monitor)) return false;
    }
  }
  return true;
}

}  // namespace

std::optional<Generator> relaxed_maximum(const Problem& problem, Form form, SolveMonitor& monitor) {
  const Program program(problem.box, problem.rows, {std::move(form)});
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible({1})) return std::nullopt;
  return optimizer.maximize({1});
}

bool tighten_quickly(Problem& problem, SolveMonitor& monitor) {
  if (!propagate(problem, monitor)) return false;
  if (std::ranges::none_of(problem.box, is_wide)) return true;
  // Continuous variables can do without bounds, and the objectives are a cheaper way to those of the others.
  if (problem.rows.size() * problem.box.size() > kMostCellsToTighten) return true;
  const Row sum = add_up(problem, propose_multipliers(problem, monitor));
  return propagate(problem, {&sum, 1}, problem.box, monitor) && propagate(problem, monitor);
}

bool tighten_fully(Problem& problem, SolveMonitor& monitor) {
  if (!tighten_quickly(problem, monitor)) return false;
  if (problem.is_mixed() || problem.rows.size() * problem.box.size() > kMostCellsToTighten)
    return close_integers(problem, monitor);
  std::optional<ExactSimplex> simplex;
  for (const int direction : {1, -1}) {
    std::vector<bool> worth_trying = blocked_ends(problem, direction);
    for (std::size_t j = 0; j < worth_trying.size(); ++j) {
      if (!worth_trying[j]) continue;
      if (!simplex && !simplex.emplace(problem.rows, problem.box, monitor).make_feasible()) return false;
      if (!simplex->maximize({{j, direction}})) {
        for (const Entry& step : simplex->ray()) {
          worth_trying[step.index] = worth_trying[step.index] && step.value.sign() != direction;
        }
      } else {
        end_at(problem.box[j], direction > 0) = direction * floor(direction * simplex->value(j));
      }
    }
  }
  return !simplex || propagate(problem, monitor);
}

}  // namespace paretio
