#include "solve/starts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/evaluator.hpp"
#include "model/point_check.hpp"
#include "paretio/error.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostStartsExplained = 3;

}  // namespace

std::vector<FrontPoint> accept_starts(const Pieces& pieces, Run& run) {
  const std::vector<std::vector<Assignment>>& starts = run.options().start;
  if (starts.empty()) return {};
  const Model& stated = run.prepared().stated();
  const std::vector<Evaluator> evaluators(pieces.begin(), pieces.end());
  std::vector<Rational> defaults;
  defaults.reserve(stated.variables.size());
  for (const Variable& variable : stated.variables) defaults.push_back(default_value(variable));
  std::vector<FrontPoint> points;
  std::size_t faults = 0;
  WorkMeter meter(run.monitor());
  for (std::size_t at = 0; at < starts.size(); ++at) {
    meter.spend(defaults.size());
    std::vector<Rational> values = defaults;
    for (const auto& [variable, value] : starts[at]) {
      if (variable >= values.size()) throw ModelError("a start has a variable that is not in the model");
      values[variable] = value;
    }
    const SparseVector x = run.prepared().to_solver(run.prepared().lower(std::move(values)));
    const auto accepts = [&](const Evaluator& evaluator) {
      std::optional<std::vector<Rational>> criteria = evaluator.values_at(x);
      if (criteria) points.push_back({corner_at(std::move(*criteria)), {x}});
      return criteria.has_value();
    };
    if (std::ranges::any_of(evaluators, accepts) || faults > kMostStartsExplained) continue;
    try {
      feasible_point(stated, starts[at]);
    } catch (const ModelError& fault) {
      const std::string_view cause = fault.what();
      run.monitor().reporter.warn(
          ++faults > kMostStartsExplained
              ? "more starts are left out, since they are infeasible too"
              : fmt::format("{} is left out: {}",
                            starts.size() == 1 ? "the start" : fmt::format("start {}", at + 1),
                            cause.substr(0, cause.find('\n'))));
    }
  }
  return points;
}

}  // namespace paretio
