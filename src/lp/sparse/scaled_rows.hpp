// A subproblem as the sparse simplex sees it: scaled by powers of two, and held both by rows and by columns.
#pragma once

#include <span>
#include <vector>

#include "lp/goal.hpp"
#include "lp/subproblem.hpp"
#include "simd/packed_vectors.hpp"

namespace paretio {

/// The bounds of a row's logical variable, which is minus its scaled terms. A side that the row lacks gets a
/// bound that the box never reaches.
struct LogicalBounds {
  double lower = 0;
  double upper = 0;
};

struct ScaledRows {
  /// Takes a unit for each of the problem's variables.
  ScaledRows(const Subproblem& subproblem, std::span<const double> variable_units);

  std::vector<double> units;  // A column is its scaled one times this.
  std::vector<double> inverse_units;
  std::vector<double> scales;  // A scaled row is the row times this.
  std::vector<LogicalBounds> bounds;
  PackedVectors rows;
  PackedVectors columns;
  // By row, its columns if it is long and all its entries are equal.
  std::vector<std::vector<std::uint32_t>> flat_rows;
};

/// The dense rows s_i (N_i - u_i D_i).
struct GoalRows {
  /// Without given scales, each is in proportion to its weight, or else to the inverse of its row's length.
  GoalRows(const Subproblem& subproblem, const ScaledRows& scaled, std::span<const Goal> goals,
           std::span<const double> weights, std::vector<double> given_scales = {});

  /// Whether other goals change only the bounds.
  bool serves(const Subproblem& subproblem, std::span<const Goal> goals) const;
  /// With t among the terms.
  std::vector<LogicalBounds> bounds_for(const Subproblem& subproblem, std::span<const Goal> goals) const;

  std::vector<double> levels;
  std::vector<double> scales;
  std::vector<std::vector<double>> rows;
};

}  // namespace paretio
