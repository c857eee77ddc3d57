// Some of a model's constraints and bounds, and whether they can hold together.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "paretio/model.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A constraint, or one bound of a variable.
struct Restriction {
  enum class Kind { row, lower, upper };

  Kind kind;
  std::size_t index;

  friend auto operator<=>(const Restriction&, const Restriction&) = default;
};
using Restrictions = std::vector<Restriction>;

Restrictions restrictions_of(const Model& model);

/// A model without objectives, over the variables that the restrictions name. Integer ones stay integer.
Model subsystem(const Model& model, std::span<const Restriction> restrictions);

/// What may be tried, cheapest first. Each includes those before it.
enum class Reasoning { propagation, relaxation, search };
enum class Feasibility { infeasible, feasible, unknown };

/// Ignores the objectives. A constraint does not hold where its ratio divides by zero. Only a search says
/// `feasible`. A stop or an open region gives `unknown`.
Feasibility feasibility_of(const Model& system, Reasoning reasoning, SolveMonitor& monitor);

/// A guess at a small part that is infeasible too: what the least violation of the relaxation depends on.
/// Nothing where the relaxation is feasible, or the monitor stops it.
std::optional<Restrictions> blamed_by_relaxation(const Model& model, SolveMonitor& monitor);

}  // namespace paretio
