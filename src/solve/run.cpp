#include "solve/run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "methods/front.hpp"
#include "model/needs_bound.hpp"
#include "model/no_maximum.hpp"
#include "model/point_check.hpp"
#include "model/validation.hpp"
#include "prepare/region/margins.hpp"
#include "prepare/region/open_region.hpp"
#include "prepare/region/signs.hpp"
#include "presolve/propagation.hpp"
#include "run/machine.hpp"
#include "solve/diagnosis/conflict.hpp"
#include "solve/diagnosis/rounding.hpp"
#include "solve/diagnosis/subsystem.hpp"
#include "solve/method.hpp"
#include "solve/published.hpp"

namespace paretio {
namespace {

// From so many rows on, propagation is tried first, because it shows infeasibility far sooner than a simplex.
constexpr std::size_t kRowsWorthRefuting = 500;

ModelError explain(const Model& model, std::size_t stated_variables, const NeedsBound& need) {
  const Variable& variable = model.variables[need.variable];
  const char* cause = need.cause == NeedsBound::Cause::endless_ties
                          ? "endlessly many efficient solutions tie"
                          : "the region is open, and neither a front nor an endless objective can be proved";
  if (need.variable >= stated_variables) {
    return error_at(model.source, variable.place,
                    fmt::format("the variables in {} need bounds: {}. Give them some under Bounds",
                                variable.name, cause));
  }
  return error_at(model.source, variable.place,
                  fmt::format("variable '{}' needs {} bound: {}. Give it one under Bounds", variable.name,
                              need.upper ? "an upper" : "a lower", cause));
}

/// Leaves the marks of the continuous variables, which messages need.
Problem take_problem(ScaledModel& scaled) {
  Problem marks{{}, {}, {}, scaled.problem.continuous};
  return std::exchange(scaled.problem, std::move(marks));
}

/// Bad input is refused before the checkpoint is touched.
std::optional<Checkpoint> check_and_open(Question question, const Model& model, const Options& options,
                                         SolveMonitor& monitor) {
  check_options(question, options);
  validate(model);
  refuse_ranks_beside_preference(question, model, options);
  require_digits(model, options.exact);
  if (options.checkpoint.empty()) return std::nullopt;
  return std::optional<Checkpoint>(std::in_place, options, monitor);
}

PreparationSteps steps_for(Question question, const Options& options,
                           const std::optional<Checkpoint>& checkpoint) {
  const bool rewrites = !checkpoint || checkpoint->allows_rewriting();
  const bool is_own_method = !is_published(options.method);
  const bool has_preferences = question == Question::best || question == Question::common;
  // A point to check may lie between the whole values.
  const bool may_assume_whole =
      question != Question::check && (!checkpoint || checkpoint->allows_implied_integers());
  return {.writes_out_sums = is_own_method && rewrites,
          .rewrites_extrema = rewrites,
          .expands_preferences = has_preferences && !asks_for_rule(options),
          .finds_implied_integers = is_own_method && may_assume_whole};
}

}  // namespace

Run::Run(Question question, const Model& stated, const Options& options, Cluster* cluster)
    : options_(options),
      monitor_({options.threads, options.time_limit, options.stop},
               {options.on_progress, options.on_warning}),
      checkpoint_(check_and_open(question, stated, options, monitor_)),
      prepared_(stated, options, steps_for(question, options, checkpoint_), monitor_),
      builder_(question, model(), scaled()),
      cluster_(cluster) {
  check_rounding(stated);
  if (has_address_limit()) fit_heaps_to_limit(monitor_.threads());
  plan_ = make_plan(question, model(), scaled(), options, cluster != nullptr);
  // An expansion that was stopped lacks rows, so its fingerprint is not the model's. No search follows it.
  const std::optional<Expansion>& expansion = prepared_.expansion();
  if (checkpoint_ && (!expansion || runs_to_end([&] { monitor_.check(); })))
    checkpoint_->assign(expansion ? expansion->without_implied_rows() : model(),
                        command_of(question, options));
  if (is_continuous() && options.all && model().variables.size() > stated.variables.size()) {
    throw error_at(stated.source, {},
                   "with abs, max or min, a continuous model has no extreme points of its own to list. Leave "
                   "out the option all");
  }
  settings_ = {options.switches, plan_.trees, checkpoint_ ? &checkpoint_->nodes() : nullptr};
  if (!plan_.notice.empty()) monitor_.reporter.warn(plan_.notice);
  if (plan_.rule) result().rule = plan_.rule->description;
  result().continuous = prepared_.has_continuous_variables();
  result().warnings = stated.warnings;
  result().all = options.all;
  result().relax = options.relax;
  result().stats.method = plan_.method;
}

void Run::check_rounding(const Model& stated) {
  result().exact = options_.exact || stated.exact;
  try {
    if (!result().exact) refuse_near_misses(prepared_.with_sums_written_out(), options_.relax > 0);
  } catch (const ModelError&) {
    // A stored search goes on with the numbers that it began with.
    if (!checkpoint_ || checkpoint_->allows_rewriting()) throw;
    result().exact = !stated.has_shortened_numbers;
  }
}

Result Run::ask(const std::function<void(Pieces)>& question) {
  return conclude([&] {
    builder_.criteria = scaled().problem.criteria;
    Pieces pieces = split_by_sign(model(), scaled(), take_problem(prepared_.scaled()), monitor_);
    if (pieces.empty()) {
      result().status = Status::infeasible;
    } else {
      if (checkpoint_) checkpoint_->start(pieces);
      question(std::move(pieces));
    }
  });
}

Result Run::conclude(const std::function<void()>& question) {
  try {
    monitor_.check();
    warn_of_unused_wishes();
    if (options_.skip_undefined) {
      const SparseVector kept = prepared_.to_solver(checked_.value_or(std::vector<Rational>()));
      keep_away_from_undefined(model(), prepared_.scaled(), checked_ ? &kept : nullptr, options_.all,
                               monitor_);
    }
    if (scaled().problem.rows.size() >= kRowsWorthRefuting && scaled().problem.is_mixed() &&
        is_refuted_by_bounds(scaled().problem, monitor_)) {
      result().status = Status::infeasible;
    } else {
      question();
    }
  } catch (const Stopped&) {
    result().status = Status::partial;
  } catch (const std::bad_alloc&) {
    monitor_.memory.note_broken_change();
    monitor_.memory.run_out();
  } catch (const NoMaximum& endless) {
    builder_.accept_ray(endless);
  } catch (const NeedsBound& need) {
    throw explain(model(), prepared_.stated().variables.size(), need);
  } catch (...) {
    if (checkpoint_) checkpoint_->finish();
    throw;
  }
  if (checkpoint_) checkpoint_->finish();
  if (plan_.mode.trusts_highs && monitor_.tally.took_highs_word && result().question != Question::front)
    builder_.mark_unproved();
  if (monitor_.memory.has_run_out()) mark_out_of_memory();
  result().stats.nodes = monitor_.tally.nodes;
  result().stats.pivots = monitor_.tally.pivots;
  result().stats.exact_solves = monitor_.tally.exact_solves;
  result().stats.seconds = monitor_.seconds();
  if (result().status == Status::infeasible) diagnose();
  prepared_.restore(result());
  monitor_.reporter.add_warnings(result().warnings);
  return std::move(result());
}

void Run::warn_of_unused_wishes() {
  const bool has_ranks = std::ranges::count(model().ranks, Rank()) < std::ssize(model().ranks);
  if (has_ranks && result().question == Question::front) {
    monitor_.reporter.warn(
        "the file's priorities, tolerances and the sizes of weights are ignored: the front holds every "
        "trade-off. The question best follows them");
  }
  if (options_.priority.empty()) return;
  const std::vector<Rational>& last = plan_.rule->goals.back().weights;
  const std::string& name =
      model().objectives[static_cast<std::size_t>(std::ranges::max_element(last) - last.begin())].name;
  if (options_.allow.contains(name))
    monitor_.reporter.warn(
        fmt::format("the allowance of '{}' has no effect, since no objective comes after it", name));
}

const std::vector<Rational>& Run::take_point(const std::vector<Assignment>& x) {
  std::vector<Rational> values = feasible_point(prepared_.stated(), x);
  if (options_.skip_undefined) require_defined(prepared_.stated(), values);
  return checked_.emplace(prepared_.lower(std::move(values)));
}

void Run::diagnose() {
  constexpr double kLeastSeconds = 0.8;
  constexpr double kSecondsBeyondLimit = 0.3;
  Limits limits{.threads = 1, .stop = options_.stop, .work_limit = std::max(monitor_.work(), kLeastSeconds)};
  if (options_.time_limit)
    limits.time_limit = std::max(*options_.time_limit - monitor_.seconds(), kSecondsBeyondLimit);
  if (options_.skip_undefined) {
    SolveMonitor brief(limits);
    if (feasibility_of(prepared_.stated(), Reasoning::search, brief) != Feasibility::infeasible)
      return monitor_.reporter.warn("the constraints may hold, but only where some ratio is 0/0");
  }
  result().conflict = find_conflict(prepared_.stated(), limits);
}

void Run::mark_out_of_memory() {
  if (monitor_.memory.may_be_inconsistent()) builder_.keep_only_solutions();
  if (result().status != Status::partial) return;
  monitor_.reporter.warn(
      fmt::format("the search has run out of memory, so the answer is partial{}. {}",
                  checkpoint_ ? ", and the checkpoint can go on with more" : "",
                  result().question == Question::front && !options_.all && plan_.tolerance.empty()
                      ? "A tolerance such as 1% needs far fewer points"
                      : "Fewer threads need less"));
}

bool Run::enclose(Pieces& pieces, bool all, std::size_t preferences) {
  const auto advise = [&](std::size_t variable) {
    if (tolerance().empty() && !checkpoint_ && !cluster_) return;
    monitor_.reporter.warn(printable(fmt::format(
        "the constraints leave variable '{}' without a bound, so the exact front comes first, with no "
        "tolerance, checkpoint or workers. Give it one under Bounds",
        model().variables[variable].name)));
  };
  try {
    paretio::enclose(pieces, all, preferences, monitor_, advise);
    if (pieces.empty()) result().status = Status::infeasible;
  } catch (StoppedInTrial& stop) {
    if (result().question != Question::front) throw;
    for (FrontPoint& point : stop.points) point.proved_efficient = false;
    builder_.accept({false, std::move(stop.points)});
  }
  return result().status == Status::complete;
}

std::optional<Answer> Run::list(const Pieces& pieces, bool all) {
  if (!plan_.may_list) return std::nullopt;
  std::optional<Answer> listed =
      try_listing(pieces, all, options_.method, settings_.tuning(), monitor_, options_.points);
  result().stats.method = listed ? "listing" : "zones";
  return listed;
}

Answer Run::front(const Pieces& pieces, bool all, const std::string& name) {
  std::optional<Answer> listed = list(pieces, all);
  return listed ? std::move(*listed)
                : front_by_zones(pieces, all, monitor_, settings_, mode(), services(), name);
}

Pieces Run::without_preferences(Pieces pieces) const {
  return with_criteria(std::move(pieces), index_range(0, model().objectives.size()));
}

}  // namespace paretio
