#include "solve/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "methods/zones/front.hpp"
#include "model/validation.hpp"
#include "solve/feasibility.hpp"
#include "solve/method.hpp"
#include "solve/open_region.hpp"
#include "solve/signs.hpp"

namespace paretio {
namespace {

void check_options(Question question, const Options& options) {
  if (options.common && question != Question::common) throw ModelError("only best has the option common");
  if (options.all && (question == Question::range || question == Question::check)) {
    throw ModelError("only front and best have the option all");
  }
  check_method(options.method);
  if (options.threads < 0) throw ModelError("the number of threads cannot be negative");
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw ModelError("the time limit must be at least 0 seconds");
  }
}

void refuse_continuous(const Model& model) {
  const auto continuous = std::ranges::find(model.variables, false, &Variable::integer);
  if (continuous == model.variables.end()) return;
  throw error_at(
      model.source, continuous->place,
      fmt::format("variable '{}' is continuous, and only integer models can be solved. If it takes "
                  "whole values, list it under General or Binary",
                  continuous->name));
}

ModelError explain(const Model& model, const NeedsBound& need) {
  const Variable& variable = model.variables[need.variable];
  const char* cause = need.cause == NeedsBound::Cause::endless_ties
                          ? "endlessly many efficient solutions tie"
                          : "the region is open, and neither a front nor an endless objective can be proved";
  return error_at(model.source, variable.place,
                  fmt::format("variable '{}' needs {} bound: {}. Give it one under Bounds", variable.name,
                              need.upper ? "an upper" : "a lower", cause));
}

std::vector<Heading> headings(const std::vector<Objective>& functions) {
  std::vector<Heading> all;
  all.reserve(functions.size());
  for (const Objective& function : functions) all.push_back({function.name, function.sense});
  return all;
}

}  // namespace

Run::Run(Question question, const Model& model, const Options& options)
    : model_(model), method_(options.method), watch_(options) {
  check_options(question, options);
  validate(model);
  refuse_continuous(model);
  scaled_ = scale(model);
  criteria_ = scaled_.problem.criteria;
  for (const Variable& variable : model.variables) result_.variables.push_back(variable.name);
  result_.question = question;
  result_.objectives = headings(model.objectives);
  result_.preferences = headings(model.preferences);
  result_.stats.method = options.method == "auto" ? "zones" : options.method;
}

Result Run::ask(const std::function<void(Pieces)>& question) {
  try {
    watch_.check();
    Pieces pieces = split_by_sign(model_, std::move(scaled_.problem), scaled_.ratio_rows, watch_);
    if (pieces.empty()) {
      result_.status = Status::infeasible;
    } else {
      question(std::move(pieces));
    }
  } catch (const Stopped&) {
    result_.status = Status::partial;
  } catch (const NeedsBound& need) {
    throw explain(model_, need);
  }
  result_.stats.nodes = watch_.nodes;
  result_.stats.pivots = watch_.pivots;
  result_.stats.exact_solves = watch_.exact_solves;
  result_.stats.seconds = watch_.seconds();
  return std::move(result_);
}

bool Run::enclose(Pieces& pieces, bool all, std::size_t preferences) {
  if (!paretio::enclose(pieces, all, preferences, watch_)) {
    result_.status = Status::unbounded;
  } else if (pieces.empty()) {
    result_.status = Status::infeasible;
  }
  return result_.status == Status::complete;
}

std::optional<Answer> Run::list(const Pieces& pieces, bool all) {
  std::optional<Answer> listed = try_listing(pieces, all, method_, watch_);
  result_.stats.method = listed ? "listing" : "zones";
  return listed;
}

Answer Run::front(const Pieces& pieces, bool all) {
  std::optional<Answer> listed = list(pieces, all);
  return listed ? std::move(*listed) : front_by_zones(pieces, all, watch_);
}

std::vector<Rational> Run::to_user(std::size_t first, std::vector<Rational> values) const {
  for (Rational& value : values) value = scaled_.units[first++].to_user(value);
  return values;
}

Solution Run::to_solution(const FrontPoint& point, const SparseVector& x) const {
  Solution solution;
  for (std::size_t i = 0; i < criteria_.size(); ++i) {
    const Rational value = i < point.levels.size() ? point.levels[i].value() : evaluate(criteria_[i], x);
    (i < model_.objectives.size() ? solution.objectives : solution.preferences)
        .push_back(scaled_.units[i].to_user(value));
  }
  solution.x.reserve(x.size());
  for (const auto& [variable, value] : x) solution.x.push_back({variable, value});
  solution.proved_efficient = point.proved_efficient;
  return solution;
}

void Run::accept(const Answer& answer) {
  std::vector<std::pair<const FrontPoint*, const SparseVector*>> order;
  for (const FrontPoint& point : answer.points) {
    for (const SparseVector& x : point.solutions) order.emplace_back(&point, &x);
  }
  std::ranges::sort(order, [](const auto& a, const auto& b) {
    return a.first != b.first ? a.first->levels > b.first->levels : *a.second < *b.second;
  });
  for (const auto& [point, x] : order) result_.solutions.push_back(to_solution(*point, *x));
  if (order.empty() && result_.question != Question::common) result_.status = Status::infeasible;
  if (!answer.complete) result_.status = Status::partial;
}

}  // namespace paretio
