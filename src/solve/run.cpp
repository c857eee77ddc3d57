#include "solve/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "methods/zones/front.hpp"
#include "model/canonical.hpp"
#include "model/validation.hpp"
#include "solve/feasibility.hpp"
#include "solve/method.hpp"
#include "solve/open_region.hpp"
#include "solve/published.hpp"
#include "solve/signs.hpp"

namespace paretio {
namespace {

void check_options(Question question, const Options& options) {
  if (options.common && question != Question::common) throw ModelError("only best has the option common");
  if (options.all && (question == Question::range || question == Question::check)) {
    throw ModelError("only front and best have the option all");
  }

  if (options.on_trace && !is_published(options.method)) {
    throw ModelError("only a published method has a trace; choose one of " + published_names());
  }
  if (options.threads < 0) throw ModelError("the number of threads cannot be negative");
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw ModelError("the time limit must be at least 0 seconds");
  }
}

/// Throws ModelError where some variables are continuous and others are not.
bool is_all_continuous(const Model& model) {
  const std::vector<bool> whole = whole_variables(model);
  const auto continuous =
      model.variables.begin() + (std::find(whole.begin(), whole.end(), false) - whole.begin());
  const auto integer = std::ranges::find(model.variables, true, &Variable::integer);
  if (continuous == model.variables.end() || integer == model.variables.end())
    return continuous != model.variables.end();
  throw error_at(
      model.source, continuous->place,
      fmt::format(
          "variable '{}' is continuous and '{}' is integer. The front of such a model has neither a list of "
          "points nor corners that describe it, so it cannot be solved exactly. If '{}' takes whole values, "
          "list it under General or Binary",
          continuous->name, integer->name, continuous->name));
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
    : model_(model), options_(options), watch_(options) {
  check_options(question, options);
  validate(model);
  result_.continuous = is_all_continuous(model);
  result_.all = options.all;
  result_.source = model.source;
  result_.stats.method = first_method(options.method, result_.continuous);
  scaled_ = scale(model);
  for (const Variable& variable : model.variables) result_.variables.push_back(variable.name);
  result_.question = question;
  result_.objectives = headings(model.objectives);
  result_.preferences = headings(model.preferences);
}

Result Run::ask(const std::function<void(Pieces)>& question) {
  return conclude([&] {
    criteria_ = scaled_.problem.criteria;
    Pieces pieces = split_by_sign(model_, std::move(scaled_.problem), scaled_.ratio_rows, watch_);
    if (pieces.empty()) {
      result_.status = Status::infeasible;
    } else {
      question(std::move(pieces));
    }
  });
}

Result Run::conclude(const std::function<void()>& question) {
  try {
    watch_.check();
    question();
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
  std::optional<Answer> listed = try_listing(pieces, all, options_.method, watch_);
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
  solution.x = to_assignments(scaled_, x, 1);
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

void Run::accept_ranges() {
  if (result_.status != Status::complete) return;
  result_.ideal.emplace();
  result_.nadir.emplace();
  for (std::size_t i = 0; i < model_.objectives.size(); ++i) {
    const auto [least, most] = std::ranges::minmax_element(
        result_.solutions, {}, [&](const Solution& each) { return each.objectives[i]; });
    const bool is_maximized = model_.objectives[i].sense == Sense::maximize;
    result_.ideal->push_back((is_maximized ? most : least)->objectives[i]);
    result_.nadir->push_back((is_maximized ? least : most)->objectives[i]);
  }
}

}  // namespace paretio
