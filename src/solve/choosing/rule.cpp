#include "solve/choosing/rule.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "exact/decimal.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

std::size_t objective_named(const Model& model, const std::string& name, std::string_view option) {
  std::vector<std::string_view> names;
  names.reserve(model.objectives.size());
  for (const Objective& objective : model.objectives) names.emplace_back(objective.name);
  const auto found = std::ranges::find(names, name);
  if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
  if (std::ranges::count(model.preferences, name, &Objective::name) > 0)
    throw error_at(
        model.source, {},
        fmt::format("{} names '{}', which is a preference; a rule takes objectives", option, name));
  throw error_at(model.source, {},
                 fmt::format("{} names '{:.100}', which is no objective of the model{}", option, name,
                             nearest_remark(name, names)));
}

std::string describe_goal(const Model& model, const RuleGoal& goal) {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < goal.weights.size(); ++i) {
    if (goal.weights[i] == 0) continue;
    parts.push_back((goal.weights[i] == 1 ? "" : readable(goal.weights[i]) + " x ") +
                    model.objectives[i].name);
  }
  std::vector<std::string> allowances;
  if (goal.absolute > 0) allowances.push_back(readable(goal.absolute));
  if (goal.relative > 0) allowances.push_back(readable(goal.relative * 100) + "%");
  return fmt::format("{}{}", fmt::join(parts, " with "),
                     allowances.empty() ? "" : fmt::format(" (allowing {})", fmt::join(allowances, " or ")));
}

Rule with_goals(const Model& model, std::string_view name, std::vector<RuleGoal> goals) {
  // The last goal needs no allowance, since no later one could use it.
  if (!goals.empty()) goals.back() = {std::move(goals.back().weights)};
  std::vector<std::string> parts;
  parts.reserve(goals.size());
  for (const RuleGoal& goal : goals) parts.push_back(describe_goal(model, goal));
  return {std::move(goals),
          {},
          fmt::format("{}: {}", name, parts.empty() ? "none" : fmt::to_string(fmt::join(parts, ", then ")))};
}

Rule by_priority(const Model& model, const Options& options) {
  std::vector<std::size_t> order;
  for (const std::string& name : options.priority) {
    const std::size_t i = objective_named(model, name, "the priority");
    if (std::ranges::count(order, i) > 0)
      throw ModelError(printable(fmt::format("the priority names '{}' twice", name)));
    order.push_back(i);
  }
  std::vector<RuleGoal> of_objective;
  for (std::size_t i = 0; i < model.objectives.size(); ++i) {
    if (std::ranges::count(order, i) == 0) order.push_back(i);
    of_objective.push_back({std::vector<Rational>(model.objectives.size())});
    of_objective[i].weights[i] = 1;
  }
  for (const auto& [name, allowance] : options.allow) {
    RuleGoal& goal = of_objective[objective_named(model, name, "an allowance")];
    if (allowance.amount < 0) {
      throw ModelError(printable(fmt::format(
          "the allowance of '{}' is negative; it is how much may be lost, in whichever direction is worse",
          name)));
    }
    Rational& amount = allowance.is_share ? goal.relative : goal.absolute;
    amount = allowance.amount;
  }
  std::vector<RuleGoal> goals;
  goals.reserve(order.size());
  for (const std::size_t i : order) goals.push_back(of_objective[i]);
  return with_goals(model, "priority", std::move(goals));
}

Rule by_weights(const Model& model, const Options& options) {
  RuleGoal goal{std::vector<Rational>(model.objectives.size())};
  for (const auto& [name, weight] : options.weights) {
    goal.weights[objective_named(model, name, "a weight")] = weight;
    if (weight >= 0) continue;
    throw ModelError(
        printable(fmt::format("the weight of '{}' is negative. Each objective counts in its own sense, so "
                              "one that is minimised takes a positive weight too",
                              name)));
  }
  if (std::ranges::max(goal.weights) == 0)
    throw ModelError("all the weights are 0; give some objective a positive one");
  return with_goals(model, "weights", {std::move(goal)});
}

Rule by_target(const Model& model, const Options& options) {
  Rule rule{{}, std::vector<std::optional<Rational>>(model.objectives.size())};
  for (const auto& [name, value] : options.target)
    rule.target[objective_named(model, name, "the target")] = value;
  std::vector<std::string> parts;
  parts.reserve(rule.target.size());
  for (std::size_t i = 0; i < rule.target.size(); ++i)
    parts.push_back(model.objectives[i].name +
                    (rule.target[i] ? " = " + readable(*rule.target[i]) : " at its best"));
  rule.description = options.compromise ? "compromise" : fmt::format("target: {}", fmt::join(parts, ", "));
  return rule;
}

struct Tolerances {
  Rational absolute = 0;
  Rational relative = 0;

  friend bool operator==(const Tolerances&, const Tolerances&) = default;
};

/// Gurobi takes the greatest of one priority. CPLEX sums AbsTol, and takes the weighted mean of RelTol.
Tolerances blend(const std::vector<Rank>& ranks, Rank::Solver solver) {
  Tolerances greatest;
  Tolerances sum;
  Rational weights = 0;
  for (const Rank& rank : ranks) {
    greatest.absolute = std::max(greatest.absolute, rank.absolute_tolerance);
    greatest.relative = std::max(greatest.relative, rank.relative_tolerance);
    sum.absolute += rank.absolute_tolerance;
    sum.relative += rank.weight * rank.relative_tolerance;
    weights += rank.weight;
  }
  return solver == Rank::Solver::cplex ? Tolerances{sum.absolute, sum.relative / weights} : greatest;
}

/// What the objectives of one priority may lose, as the file's writer means it.
Tolerances tolerances_of(const Model& model, std::vector<Rank> ranks, Place place) {
  using Solver = Rank::Solver;
  const Solver solver = std::ranges::max(ranks, {}, &Rank::solver).solver;
  if (solver == Solver::cplex) return blend(ranks, solver);
  Tolerances stated = blend(ranks, Solver::gurobi);
  const Rational default_of_gurobi(1, 1'000'000);
  for (Rank& rank : ranks) {
    if (rank.absolute_tolerance == default_of_gurobi) rank.absolute_tolerance = 0;
  }
  Tolerances chosen = blend(ranks, Solver::gurobi);
  if (solver == Solver::unknown && chosen != blend(ranks, Solver::cplex)) {
    throw error_at(
        model.source, place,
        "Gurobi and CPLEX blend the AbsTol and RelTol of this priority differently, and the file does "
        "not say who wrote it; add the comment 'Tolerances as in Gurobi' or 'Tolerances as in CPLEX'");
  }
  if (std::ranges::any_of(model.variables, &Variable::integer)) return stated;
  if (solver == Solver::gurobi && chosen != Tolerances()) {
    throw error_at(
        model.source, place,
        "in a continuous model, Gurobi applies AbsTol to reduced costs and ignores RelTol, so they do "
        "not say what the objective may lose; state that with --priority and --allow");
  }
  return chosen;
}

Rule by_ranks(const Model& model) {
  std::vector<Rank> ranks = model.ranks;
  ranks.resize(model.objectives.size());
  std::map<Rational, std::vector<std::size_t>, std::greater<>> by_priority;
  for (std::size_t i = 0; i < ranks.size(); ++i) by_priority[ranks[i].priority].push_back(i);
  std::erase_if(by_priority, [&](const auto& entry) {
    return std::ranges::all_of(entry.second, [&](std::size_t i) { return ranks[i].weight == 0; });
  });
  std::vector<RuleGoal> goals;
  for (const auto& [priority, members] : by_priority) {
    RuleGoal& goal = goals.emplace_back();
    goal.weights.resize(ranks.size());
    std::vector<Rank> blended;
    for (const std::size_t i : members) {
      goal.weights[i] = ranks[i].weight;
      blended.push_back(ranks[i]);
    }
    // The tolerances of the last priority have no effect, so they are not checked.
    if (goals.size() == by_priority.size()) break;
    const Tolerances tolerances =
        tolerances_of(model, std::move(blended), model.objectives[members[0]].place);
    goal.absolute = tolerances.absolute;
    goal.relative = tolerances.relative;
  }
  return with_goals(model, "the file's priorities", std::move(goals));
}

std::vector<std::string_view> rules_asked(const Options& options) {
  std::vector<std::string_view> names;
  if (!options.priority.empty()) names.emplace_back("priority");
  if (!options.weights.empty()) names.emplace_back("weights");
  if (!options.target.empty()) names.emplace_back("target");
  if (options.compromise) names.emplace_back("compromise");
  return names;
}

}  // namespace

bool asks_for_rule(const Options& options) { return !rules_asked(options).empty() || !options.allow.empty(); }

std::optional<Rule> rule_of(const Model& model, const Options& options) {
  std::vector<std::string_view> asked = rules_asked(options);
  if (options.common && !asked.empty()) asked.emplace_back("common");
  if (asked.size() > 1)
    throw ModelError(
        fmt::format("{} and {} are two rules for choosing; give one of them", asked[0], asked[1]));
  if (!options.allow.empty() && options.priority.empty())
    throw ModelError("an allowance needs a priority, which says what comes later");
  if (!options.priority.empty()) return by_priority(model, options);
  if (!options.weights.empty()) return by_weights(model, options);
  if (!asked.empty()) return by_target(model, options);
  if (model.ranks.empty() || !model.preferences.empty() || options.common) return std::nullopt;
  return by_ranks(model);
}

}  // namespace paretio
