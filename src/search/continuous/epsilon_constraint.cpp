#include "search/continuous/epsilon_constraint.hpp"

#include "exact/arithmetic.hpp"

namespace paretio {

std::optional<SparseVector> best_at_levels(const Problem& problem, const Corner& zone, std::size_t criterion,
                                           const CornerPool::Member& near, CornerPool& pool,
                                           SolveMonitor& monitor) {
  std::vector<Row> rows = problem.rows;
  std::vector<std::size_t> held;
  for (std::size_t j = 0; j < zone.size(); ++j) {
    if (j == criterion || zone[j].is_anything()) continue;
    held.push_back(j);
    rows.push_back(exact_row(excess(problem.criteria[j], zone[j].value()), {.lower = 0}));
  }
  const auto& [numerator, denominator] = problem.criteria[criterion];
  const Program program(problem.box, std::move(rows), {numerator, denominator});

  Basis start = near.basis;
  start.resize(program.variables(), State::basic);
  std::unique_ptr<Proposer> proposer = make_proposer(program, monitor);
  proposer->load(start, std::vector<bool>(program.variables()));
  Optimizer optimizer(program, std::move(proposer), monitor);
  if (!optimizer.make_feasible(only(0))) return std::nullopt;
  const Generator best = optimizer.maximize_ratio(only(0), 1);
  if (!best.is_point() || !optimizer.hold_ratio(best, only(0), 1)) return std::nullopt;

  const Duals duals = optimizer.duals(excess_over(best, only(0), 1));
  const std::size_t first_held = program.rows() - held.size();
  Weights weights(zone.size());
  weights[criterion] = duals.of_objective * best.forms[1];
  for (const auto& [row, dual] : duals.of_rows) {
    if (row < first_held) continue;
    const std::size_t j = held[row - first_held];
    weights[j] = dual * zone[j].value().denominator();
  }
  make_primitive(weights);
  Rational limit = weights[criterion] * Rational(best.forms[0], best.forms[1]);
  for (const std::size_t j : held) limit += weights[j] * zone[j].value();
  pool.with_bound([&](OuterBound& bound) { bound.add(std::move(weights), std::move(limit)); });
  return as_solution(best);
}

}  // namespace paretio
