// One efficient solution by a rule, without the front.
//
// Each goal is maximised in turn, and then held at its optimum less its allowance by an exact row. After the
// last, the goals with an allowance are raised again, and then each objective. So no solution dominates the
// one chosen. A target maximises the least margin over the payoff table's spans instead.
#pragma once

#include "model/scaling.hpp"
#include "solve/choosing/rule.hpp"
#include "solve/choosing/steps.hpp"

namespace paretio {

/// Whether weights and targets can choose in this model. A priority always can.
bool takes_every_rule(const Model& model, const ScaledModel& scaled);

/// Throws ModelError where the rule adds up or compares objectives whose denominators the search cannot join.
void check_denominators(const Model& model, const ScaledModel& scaled, const Rule& rule);

/// The pieces' criteria are the objectives. The answer has one point, or none where there is no solution.
/// Throws NoMaximum.
Answer choose_by_rule(Pieces pieces, const std::vector<Unit>& units, const Rule& rule,
                      std::span<const FrontPoint> starts, RuleSteps::Lister lister, SolveMonitor& monitor,
                      const SearchSettings& settings, SearchMode mode);

}  // namespace paretio
