#include "lp/bases/proposer.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {

std::unique_ptr<Proposer> make_proposer(const Program& program, Watch& watch) {
  // A sparse pivot, with its share of a call's overhead, costs as much as so many cells of a dense one.
  constexpr std::size_t kCellsPerCall = 100'000;
  constexpr std::size_t kCellsPerEntry = 20;
  std::size_t entries = 0;
  for (const Program::RoughLine& line : program.rough_lines()) entries += line.columns.size();
  const bool is_sparse = program.rows() * program.columns() > kCellsPerCall + kCellsPerEntry * entries;
  return is_sparse ? make_sparse_proposer(program, watch) : make_dense_proposer(program, watch);
}

double rough_resting_value(const Program& program, std::size_t variable, State state) {
  if (state == State::lower) return program.rough_lower(variable);
  return state == State::upper ? program.rough_upper(variable) : 0;
}

std::vector<double> objective_weights(const Program& program, std::span<const double> weights) {
  std::vector<double> scaled(program.forms());
  double largest = 0;
  for (std::size_t form = 0; form < weights.size(); ++form) {
    if (!program.is_constant(form) && std::isfinite(weights[form])) scaled[form] = weights[form];
    largest = std::max(largest, std::abs(scaled[form]));
  }
  for (double& weight : scaled) weight = largest > 0 ? weight / largest : 0;
  return scaled;
}

}  // namespace paretio
