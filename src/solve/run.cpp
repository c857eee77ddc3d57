#include "solve/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "methods/zones/front.hpp"
#include "model/implied_integers.hpp"
#include "model/validation.hpp"
#include "solve/feasibility.hpp"
#include "solve/method.hpp"
#include "solve/open_region.hpp"
#include "solve/published.hpp"
#include "solve/signs.hpp"

namespace paretio {
namespace {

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

/// Leaves the marks of the continuous variables, which messages need.
Problem take_problem(ScaledModel& scaled) {
  Problem marks{{}, {}, {}, scaled.problem.continuous};
  return std::exchange(scaled.problem, std::move(marks));
}

}  // namespace

Run::Run(Question question, const Model& model, const Options& options, Cluster* cluster)
    : model_(model), options_(options), watch_(options), cluster_(cluster) {
  check_options(question, options);
  validate(model);
  scaled_ = scale(model);
  // A point to check may lie between the whole values, and a published method takes a model as it stands.
  std::vector<bool> marks = scaled_.problem.continuous;
  if (question != Question::check && !is_published(options.method) &&
      is_integer_when_efficient(scaled_, model.objectives.size())) {
    scaled_.problem.continuous.clear();
  }
  plan_ = make_plan(question, model, scaled_, options, cluster != nullptr);
  if (!options.checkpoint.empty()) checkpoint_.emplace(model, command_of(question, options), options, watch_);
  if (checkpoint_ && !checkpoint_->allows_implied_integers() && marks != scaled_.problem.continuous) {
    scaled_.problem.continuous = std::move(marks);
    plan_ = make_plan(question, model, scaled_, options, cluster != nullptr);
  }
  if (!plan_.notice.empty()) watch_.warn(plan_.notice);
  result_.continuous = scaled_.problem.is_mixed();
  result_.all = options.all;
  result_.source = model.source;
  result_.stats.method = plan_.method;
  for (const Variable& variable : model.variables) result_.variables.push_back(variable.name);
  result_.question = question;
  result_.objectives = headings(model.objectives);
  result_.preferences = headings(model.preferences);
}

Result Run::ask(const std::function<void(Pieces)>& question) {
  return conclude([&] {
    criteria_ = scaled_.problem.criteria;
    Pieces pieces = split_by_sign(model_, scaled_, take_problem(scaled_), watch_);
    if (pieces.empty()) {
      result_.status = Status::infeasible;
    } else {
      if (checkpoint_) checkpoint_->start(pieces);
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
  } catch (const NoMaximum&) {
    result_.status = Status::unbounded;
  } catch (const NeedsBound& need) {
    throw explain(model_, need);
  } catch (...) {
    if (checkpoint_) checkpoint_->finish();
    throw;
  }
  if (checkpoint_) checkpoint_->finish();
  if (plan_.mode.trusts_highs && watch_.took_highs_word && result_.question != Question::front)
    mark_unproved();
  result_.stats.nodes = watch_.nodes;
  result_.stats.pivots = watch_.pivots;
  result_.stats.exact_solves = watch_.exact_solves;
  result_.stats.seconds = watch_.seconds();
  return std::move(result_);
}

void Run::mark_unproved() {
  if (result_.status == Status::complete || result_.status == Status::infeasible)
    result_.status = Status::unproved;
  for (Solution& solution : result_.solutions) solution.proved_efficient = false;
  if (result_.checked) result_.checked->proved_efficient = false;
  result_.bound.reset();
}

bool Run::enclose(Pieces& pieces, bool all, std::size_t preferences) {
  const auto advise = [&](std::size_t variable) {
    if (tolerance().empty() && !checkpoint_ && !cluster_) return;
    watch_.warn(printable(fmt::format(
        "the constraints leave variable '{}' without a bound, so the exact front comes first, with no "
        "tolerance, checkpoint or workers. Give it one under Bounds",
        model_.variables[variable].name)));
  };
  try {
    if (!paretio::enclose(pieces, all, preferences, watch_, advise)) {
      result_.status = Status::unbounded;
    } else if (pieces.empty()) {
      result_.status = Status::infeasible;
    }
  } catch (StoppedInTrial& stop) {
    if (result_.question != Question::front) throw;
    for (FrontPoint& point : stop.points) point.proved_efficient = false;
    accept({false, std::move(stop.points)});
  }
  return result_.status == Status::complete;
}

std::optional<Answer> Run::list(const Pieces& pieces, bool all) {
  if (!plan_.may_list) return std::nullopt;
  std::optional<Answer> listed = try_listing(pieces, all, options_.method, watch_);
  result_.stats.method = listed ? "listing" : "zones";
  return listed;
}

Answer Run::front(const Pieces& pieces, bool all, const std::string& name) {
  std::optional<Answer> listed = list(pieces, all);
  return listed ? std::move(*listed) : front_by_zones(pieces, all, watch_, backing(), name, mode());
}

Pieces Run::without_preferences(Pieces pieces) const {
  return with_criteria(std::move(pieces), index_range(0, model_.objectives.size()));
}

std::vector<Rational> Run::in_user_units(Amounts amounts) const {
  for (std::size_t i = 0; i < amounts.size(); ++i) amounts[i] *= abs(scaled_.units[i].factor);
  return amounts;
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
  solution.x = to_assignments(scaled_, x);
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
  if (answer.tolerance && !order.empty() && result_.question == Question::front) {
    result_.tolerance = in_user_units(*answer.tolerance);
    result_.status = Status::approximate;
  }
  if (order.empty() && result_.question != Question::common) result_.status = Status::infeasible;
  if (!answer.is_proved && result_.question == Question::front) result_.status = Status::unproved;
  if (!answer.complete) result_.status = Status::partial;
  const bool is_unproved = result_.status == Status::unproved || result_.status == Status::partial;
  if (is_unproved && answer.unproved_tolerance && result_.question == Question::front)
    result_.unproved_tolerance = in_user_units(*answer.unproved_tolerance);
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
