#include "solve/plan.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/canonical.hpp"
#include "model/fixed_variables.hpp"
#include "model/spelling.hpp"
#include "model/validation.hpp"
#include "prepare/region/shared_form.hpp"
#include "solve/choosing/chooser.hpp"
#include "solve/published.hpp"
#include "solve/tolerance.hpp"

namespace paretio {
namespace {

using Route = Plan::Route;

bool has_finite_answer(Question question, const Model& model, const Options& options, const Plan& plan) {
  const bool by_preferences = (question == Question::best || question == Question::common) && !plan.rule;
  // One optimum, or one point to check, needs no list of points.
  if (question == Question::check || (!options.all && !by_preferences && model.objectives.size() == 1))
    return false;
  const Finiteness finiteness = finiteness_of(canonical(model), by_preferences);
  return finiteness >= (options.all ? Finiteness::solutions : Finiteness::points);
}

Route route_for(Question question, const Model& model, const ScaledModel& scaled, const Options& options,
                const Plan& plan) {
  if (!scaled.problem.is_mixed()) return Route::integer;
  if (std::ranges::any_of(model.variables, &Variable::integer))
    return has_finite_answer(question, model, options, plan) ? Route::finite : Route::mixed;
  if (plan.rule || options.points || !options.tolerance.empty()) return Route::mixed;
  // These refuse different denominators themselves.
  if (options.method == "hull" || is_published(options.method)) return Route::corners;
  return has_one_denominator(model, scaled) ? Route::corners : Route::mixed;
}

std::string first_method(const std::string& method, const Plan& plan, bool has_hull) {
  const bool is_by_zones = plan.route != Route::corners;
  std::string own = has_hull ? "hull" : "zones";
  if (method == "auto" || method == own) return own;
  if (is_published(method) || (method == "listing" && plan.route == Route::integer)) return method;
  const bool needs_zones = method == "zones" || method == "sparse" || method == "highs";
  if (needs_zones && is_by_zones) return method;
  if (method != "listing" && method != "hull" && !needs_zones) {
    std::vector<std::string_view> names{"auto", "listing", "zones", "sparse", "highs", "hull"};
    std::ranges::copy(published_names(), std::back_inserter(names));
    throw error_at({}, {},
                   fmt::format("there is no method '{}'{}. Choose one of {}", method,
                               nearest_remark(method, names), fmt::join(names, ", ")));
  }
  throw ModelError(
      fmt::format("the method {} needs {}{}; for this model, use auto or {}", method,
                  method == "hull" ? "continuous variables and one denominator" : "integer variables",
                  needs_zones ? " or a tolerance" : "", own));
}

SearchMode mode_for(const Options& options) {
  using Highs = SearchMode::Highs;
  const Highs highs = options.method == "highs"  ? Highs::leads
                      : options.method == "auto" ? Highs::shares
                                                 : Highs::off;
  // Only our own search can list all solutions of a point, and that takes as long as the proof.
  return {highs, !options.proof && !options.all};
}

/// Why the front has neither a list of points nor corners.
std::string continuum(const Model& model, const ScaledModel& scaled) {
  const auto integer = std::ranges::find(model.variables, true, &Variable::integer);
  if (integer == model.variables.end())
    return "the variables are continuous and the objectives have different denominators";
  const std::vector<bool>& marks = scaled.problem.continuous;
  const Variable& continuous =
      model.variables[static_cast<std::size_t>(std::find(marks.begin(), marks.end(), true) - marks.begin())];
  if (scaled.stated && integer - model.variables.begin() >= std::ssize(scaled.stated->variables))
    return fmt::format("variable '{}' is continuous and some abs, max or min is not convex", continuous.name);
  return fmt::format("variable '{}' is continuous and '{}' is integer", continuous.name, integer->name);
}

void plan_for_continuum(Question question, const Model& model, const ScaledModel& scaled,
                        const Options& options, Plan& plan) {
  const auto refuse = [&](std::string_view what, std::string_view remedy) {
    return error_at(model.source, {},
                    fmt::format("{}, because {}. {}", what, continuum(model, scaled), remedy));
  };
  if (options.all) {
    throw refuse("all efficient solutions cannot be listed",
                 "That needs continuous variables that the integer ones fix. Leave out the option all");
  }
  if (question == Question::best || question == Question::common) {
    throw refuse(
        "best cannot answer this model",
        fmt::format(
            "The efficient solutions are then no closed set, so a best one need not exist. Use front, "
            "whose solutions show their preferences, or choose by a priority{}",
            takes_every_rule(model, scaled) ? ", weights or a target" : ""));
  }
  if (question == Question::range && model.objectives.size() > 2) {
    throw refuse("range cannot prove a nadir point for more than two objectives here",
                 "Use front, which approximates the whole front");
  }
  if (question != Question::front || model.objectives.size() == 1 || !plan.tolerance.empty()) return;
  plan.tolerance.assign(model.objectives.size(), {{1, 100}, true});
  plan.notice = printable(fmt::format(
      "the front is approximated with a tolerance of 1%, because {}; give a tolerance to choose another",
      continuum(model, scaled)));
}

void check_long_run(Question question, const Plan& plan, std::string_view ability) {
  std::string cause;
  if (question == Question::range || question == Question::check) {
    cause = "only front and best can";
  } else if (plan.route == Route::corners || plan.method == "listing" || is_published(plan.method)) {
    cause = fmt::format("the method {} cannot, only zones{}", plan.method,
                        plan.route == Route::corners
                            ? ", which approximates a continuous front if you give a tolerance"
                            : "");
  } else if (plan.route == Route::mixed && plan.tolerance.empty()) {
    cause = "one objective over continuous variables is a single tree, unless you give a tolerance";
  }
  if (!cause.empty()) throw ModelError(fmt::format("this search cannot {}: {}", ability, cause));
}

/// A rule, or a number of points.
void check_picking(const Model& model, const ScaledModel& scaled, const Options& options, const Plan& plan,
                   bool has_cluster) {
  const std::string_view what = plan.rule ? "a priority, weights or a target" : "a number of points";
  if (is_published(options.method) || options.method == "hull")
    throw ModelError(fmt::format("the method {} cannot choose by {}; use auto", options.method, what));
  if (!options.checkpoint.empty() || has_cluster) {
    throw ModelError(fmt::format(
        "choosing by {} is a few single searches, which cannot {}", what,
        has_cluster ? "be shared among workers"
                    : "be saved in a checkpoint. Give the answer of a stopped run as the next one's start"));
  }
  if (options.all && plan.route == Route::mixed)
    throw error_at(model.source, {}, "with a rule, the option all needs an integer model; leave it out");
  if (plan.rule) check_denominators(model, scaled, *plan.rule);
}

void check_points(Question question, const Options& options) {
  if (question != Question::front) throw ModelError("only front takes a number of points");
  if (*options.points < 1) throw ModelError("the number of points must be at least 1");
  if (options.all || !options.tolerance.empty()) {
    throw ModelError(fmt::format("a number of points and {} exclude each other; give one of them",
                                 options.all ? "the option all" : "a tolerance"));
  }
}

}  // namespace

void check_options(Question question, const Options& options) {
  if (options.common && question != Question::common) throw ModelError("only best has the option common");
  if (options.all && (question == Question::range || question == Question::check)) {
    throw ModelError("only front and best have the option all");
  }
  const bool is_best = question == Question::best || question == Question::common;
  if (asks_for_rule(options) && !is_best)
    throw ModelError("only best chooses by a priority, weights, a target or a compromise");
  if (options.points) check_points(question, options);
  if (!options.start.empty() && !is_best && question != Question::front)
    throw ModelError("only front and best take a start");
  if (options.on_trace && !is_published(options.method)) {
    throw ModelError(fmt::format("only a published method has a trace; choose one of {}",
                                 fmt::join(published_names(), ", ")));
  }
  if (options.relax < 0)
    throw ModelError("relax is a share by which limits are widened, so it cannot be negative");
  if (options.threads < 0) throw ModelError("the number of threads cannot be negative");
  if (options.time_limit && !(*options.time_limit >= 0))
    throw ModelError("the time limit must be at least 0 seconds");
  if (!(options.checkpoint_interval >= 0))
    throw ModelError("the checkpoint interval must be at least 0 seconds");
  if (!options.certificate.empty() && question != Question::front)
    throw ModelError("only front writes a certificate");
  if (!options.certificate.empty() && options.all) {
    throw ModelError(
        "a certificate and the option all exclude each other: it proves that no point is missing, and says "
        "nothing of further solutions at a point. Leave out one of them");
  }
  if (options.tolerance.empty()) return;
  if (question != Question::front) throw ModelError("only front has a tolerance");
  if (options.all)
    throw ModelError(
        "a tolerance and the option all exclude each other: an approximation leaves solutions out");
  if (is_published(options.method)) {
    throw ModelError(fmt::format("the method {} takes no tolerance; use auto", options.method));
  }
}

void refuse_ranks_beside_preference(Question question, const Model& model, const Options& options) {
  if (question != Question::best || asks_for_rule(options)) return;
  if (std::ranges::count(model.ranks, Rank()) == std::ssize(model.ranks)) return;
  // A program that adds a preference to a model means that one. A file that states both does not say.
  if (model.preferences.empty() || model.preferences.front().place.line == 0) return;
  throw error_at(model.source, model.preferences.front().place,
                 "best could choose by this preference, or by the priorities and weights of the objectives. "
                 "Remove one of the two from the file, or choose with --priority or --weights");
}

Plan make_plan(Question question, const Model& model, const ScaledModel& scaled, const Options& options,
               bool has_cluster) {
  Plan plan;
  if (question == Question::best || question == Question::common) plan.rule = rule_of(model, options);
  const bool picks = plan.rule || options.points;
  plan.route = route_for(question, model, scaled, options, plan);
  if (picks) check_picking(model, scaled, options, plan, has_cluster);
  const bool has_hull =
      plan.route == Route::corners || (plan.route == Route::mixed && !picks &&
                                       scaled.problem.is_continuous() && has_one_denominator(model, scaled));
  plan.method = first_method(options.method, plan, has_hull);
  plan.mode = mode_for(options);
  if (options.method == "zones") plan.trees = Trees::by_size;
  if (options.method == "sparse") plan.trees = Trees::sparse;
  const auto is_zero = [](const Tolerance& entry) { return entry.amount.sign() == 0; };
  const bool asks_for_finite_front =
      plan.route == Route::finite && std::ranges::all_of(options.tolerance, is_zero);
  plan.tolerance =
      tolerance_for(model, options.tolerance, scaled.problem.is_mixed() && !asks_for_finite_front);
  if (plan.route == Route::mixed && !is_published(plan.method) && !picks)
    plan_for_continuum(question, model, scaled, options, plan);
  if (!options.checkpoint.empty()) check_long_run(question, plan, "be saved in a checkpoint");
  if (has_cluster) check_long_run(question, plan, "be shared among workers");
  plan.may_list = plan.route == Route::integer && plan.method != "highs" && plan.method != "sparse" &&
                  options.checkpoint.empty() && !has_cluster;
  return plan;
}

std::string command_of(Question question, const Options& options) {
  return fmt::format("{}{}{}{}", question == Question::front ? "front" : "best",
                     options.common ? " --common" : "", options.all ? " --all" : "",
                     options.skip_undefined ? " --skip-undefined" : "");
}

}  // namespace paretio
