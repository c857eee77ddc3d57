// The rule by which best() chooses one solution, from the options or from the model's ranks.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "paretio/model.hpp"
#include "paretio/options.hpp"

namespace paretio {

/// A weighted sum of objectives, each in the user's units and in its own sense.
struct RuleGoal {
  std::vector<Rational> weights;
  /// Later goals may cost this amount, or this share of the optimum's size, whichever is more.
  Rational absolute = 0;
  Rational relative = 0;
};

/// Ties that the rule leaves are broken by the objectives, in the model's order.
struct Rule {
  std::vector<RuleGoal> goals = {};
  /// In place of goals: for each objective, or none for its best value.
  std::vector<std::optional<Rational>> target = {};
  std::string description = {};
};

bool asks_for_rule(const Options& options);

/// Nothing where neither the options nor the model have one. Throws ModelError.
std::optional<Rule> rule_of(const Model& model, const Options& options);

}  // namespace paretio
