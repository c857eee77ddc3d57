#include "solve/run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "methods/front.hpp"
#include "model/no_maximum.hpp"
#include "model/point_check.hpp"
#include "model/validation.hpp"
#include "model/widening.hpp"
#include "prepare/extrema/restoration.hpp"
#include "prepare/region/feasibility.hpp"
#include "prepare/region/margins.hpp"
#include "prepare/region/open_region.hpp"
#include "prepare/region/signs.hpp"
#include "presolve/implied_integers.hpp"
#include "presolve/propagation.hpp"
#include "run/machine.hpp"
#include "solve/diagnosis/conflict.hpp"
#include "solve/diagnosis/rounding.hpp"
#include "solve/diagnosis/subsystem.hpp"
#include "solve/method.hpp"
#include "solve/published.hpp"
#include "solve/starts.hpp"

namespace paretio {
namespace {

// From so many rows on, a linear program costs far more than a try at bounds.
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

std::vector<Heading> headings(const std::vector<Objective>& functions) {
  std::vector<Heading> all;
  all.reserve(functions.size());
  for (const Objective& function : functions) all.push_back({function.name, function.sense});
  return all;
}

/// The user's values along a ray, as whole numbers without a common divisor.
std::vector<Assignment> shortest_step(const ScaledModel& scaled, const SparseVector& ray) {
  std::vector<Assignment> step = to_assignments(scaled, ray, 1);
  Integer multiple = 1;
  Integer divisor = 0;
  for (const auto& [variable, value] : step) {
    multiple = lcm(multiple, value.denominator());
    divisor = gcd(divisor, value.numerator());
  }
  for (Assignment& entry : step) entry.value *= Rational(multiple, divisor);
  return step;
}

/// Leaves the marks of the continuous variables, which messages need.
Problem take_problem(ScaledModel& scaled) {
  Problem marks{{}, {}, {}, scaled.problem.continuous};
  return std::exchange(scaled.problem, std::move(marks));
}

std::optional<Model> checked_widening(Question question, const Model& model, const Options& options) {
  check_options(question, options);
  validate(model);
  refuse_ranks_beside_preference(question, model, options);
  require_digits(model, options.exact);
  return options.relax > 0 ? std::optional(widened(model, options.relax)) : std::nullopt;
}

std::optional<Checkpoint> open_checkpoint(const Options& options, SolveMonitor& monitor) {
  if (options.checkpoint.empty()) return std::nullopt;
  return std::optional<Checkpoint>(std::in_place, options, monitor);
}

bool has_stopped(SolveMonitor& monitor) {
  try {
    monitor.check();
  } catch (const Stopped&) {
    return true;
  }
  return false;
}

std::optional<Expansion> expand(Question question, const Model& model, const Options& options,
                                const std::optional<Checkpoint>& checkpoint, SolveMonitor& monitor) {
  if (model.extrema.empty()) return std::nullopt;
  const bool by_preferences =
      (question == Question::best || question == Question::common) && !asks_for_rule(options);
  return std::optional<Expansion>(std::in_place, model, by_preferences, options, monitor,
                                  !checkpoint || checkpoint->allows_rewriting());
}

}  // namespace

Run::Run(Question question, const Model& stated, const Options& options, Cluster* cluster)
    : options_(options),
      monitor_({options.threads, options.time_limit, options.stop},
               {options.on_progress, options.on_warning}),
      widened_(checked_widening(question, stated, options)),
      stated_(widened_ ? *widened_ : stated),
      checkpoint_(open_checkpoint(options, monitor_)),
      sums_(is_published(options.method) || (checkpoint_ && !checkpoint_->allows_rewriting())
                ? std::nullopt
                : NamedSums::of(stated_)),
      expansion_(expand(question, sums_ ? sums_->model() : stated_, options, checkpoint_, monitor_)),
      model_(expansion_ ? expansion_->model()
             : sums_    ? sums_->model()
                        : stated_),
      cluster_(cluster) {
  const Model& model = model_;
  result_.exact = options.exact || stated.exact;
  try {
    if (!result_.exact) refuse_near_misses(sums_ ? sums_->model() : stated_, widened_.has_value());
  } catch (const ModelError&) {
    if (!checkpoint_ || checkpoint_->allows_rewriting()) throw;
    result_.exact = !stated.has_shortened_numbers;
  }
  if (has_address_limit()) fit_heaps_to_limit(monitor_.threads());
  scaled_ = scale(model);
  scaled_.skips_undefined = options.skip_undefined;
  if (expansion_) scaled_.stated = &expansion_->stated();
  // A point to check may lie between the whole values, and a published method takes a model as it stands.
  if (question != Question::check && !is_published(options.method) &&
      (!checkpoint_ || checkpoint_->allows_implied_integers()) &&
      is_integer_when_efficient(scaled_, model.objectives.size())) {
    scaled_.problem.continuous.clear();
  }
  plan_ = make_plan(question, model, scaled_, options, cluster != nullptr);
  // An expansion that was stopped lacks rows, so its fingerprint is not the model's. No search follows it.
  if (checkpoint_ && !(expansion_ && has_stopped(monitor_)))
    checkpoint_->assign(expansion_ ? expansion_->without_implied_rows() : model,
                        command_of(question, options));
  if (is_continuous() && options.all && model.variables.size() > stated.variables.size()) {
    throw error_at(model.source, {},
                   "with abs, max or min, a continuous model has no extreme points of its own to list. Leave "
                   "out the option all");
  }
  settings_ = {options.switches, plan_.trees, checkpoint_ ? &checkpoint_->nodes() : nullptr};
  if (plan_.rule) result_.rule = plan_.rule->description;
  if (!plan_.notice.empty()) monitor_.reporter.warn(plan_.notice);
  result_.continuous = scaled_.problem.is_mixed() || sums_;
  result_.warnings = stated.warnings;
  result_.all = options.all;
  result_.relax = options.relax;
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
    Pieces pieces = split_by_sign(model_, scaled_, take_problem(scaled_), monitor_);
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
    monitor_.check();
    warn_of_unused_wishes();
    if (options_.skip_undefined) {
      const SparseVector kept = to_solver(checked_.value_or(std::vector<Rational>()));
      keep_away_from_undefined(model_, scaled_, checked_ ? &kept : nullptr, options_.all, monitor_);
    }
    if (scaled_.problem.rows.size() >= kRowsWorthRefuting && scaled_.problem.is_mixed() &&
        is_refuted_by_bounds(scaled_.problem, monitor_)) {
      result_.status = Status::infeasible;
    } else {
      question();
    }
  } catch (const Stopped&) {
    result_.status = Status::partial;
  } catch (const std::bad_alloc&) {
    monitor_.memory.note_broken_change();
    monitor_.memory.run_out();
  } catch (const NoMaximum& endless) {
    result_.status = Status::unbounded;
    result_.direction = {criterion_at(model_, endless.criterion).name, shortest_step(scaled_, endless.ray)};
  } catch (const NeedsBound& need) {
    throw explain(model_, stated_.variables.size(), need);
  } catch (...) {
    if (checkpoint_) checkpoint_->finish();
    throw;
  }
  if (checkpoint_) checkpoint_->finish();
  if (plan_.mode.trusts_highs && monitor_.tally.took_highs_word && result_.question != Question::front)
    mark_unproved();
  if (monitor_.memory.has_run_out()) mark_out_of_memory();
  result_.stats.nodes = monitor_.tally.nodes;
  result_.stats.pivots = monitor_.tally.pivots;
  result_.stats.exact_solves = monitor_.tally.exact_solves;
  result_.stats.seconds = monitor_.seconds();
  if (result_.status == Status::infeasible) diagnose();
  if (expansion_) remove_helpers(*expansion_, result_);
  if (sums_) sums_->restore(result_);
  monitor_.reporter.add_warnings(result_.warnings);
  return std::move(result_);
}

void Run::warn_of_unused_wishes() {
  const bool has_ranks = std::ranges::count(model_.ranks, Rank()) < std::ssize(model_.ranks);
  if (has_ranks && result_.question == Question::front) {
    monitor_.reporter.warn(
        "the file's priorities, tolerances and the sizes of weights are ignored: the front holds every "
        "trade-off. The question best follows them");
  }
  if (options_.priority.empty()) return;
  const std::vector<Rational>& last = plan_.rule->goals.back().weights;
  const std::string& name =
      model_.objectives[static_cast<std::size_t>(std::ranges::max_element(last) - last.begin())].name;
  if (options_.allow.contains(name))
    monitor_.reporter.warn(
        fmt::format("the allowance of '{}' has no effect, since no objective comes after it", name));
}

const std::vector<Rational>& Run::take_point(const std::vector<Assignment>& x) {
  std::vector<Rational> values = feasible_point(stated_, x);
  if (options_.skip_undefined) require_defined(stated_, values);
  return checked_.emplace(lowered(std::move(values)));
}

std::vector<Rational> Run::lowered(std::vector<Rational> values) const {
  if (sums_) sums_->clear(values);
  return expansion_ ? expansion_->with_helpers(std::move(values)) : std::move(values);
}

SparseVector Run::to_solver(std::vector<Rational> values) const {
  for (std::size_t j = 0; j < values.size(); ++j) {
    if (values[j].sign() != 0 && scaled_.stretch[j] != 1) values[j] *= scaled_.stretch[j];
  }
  return solution_of(values);
}

std::vector<FrontPoint> Run::starts(const Pieces& pieces) {
  if (options_.start.empty()) return {};
  const auto to_solution = [&](std::vector<Rational> values) {
    return to_solver(lowered(std::move(values)));
  };
  return accept_starts(stated_, options_.start, to_solution, pieces, monitor_);
}

void Run::diagnose() {
  constexpr double kLeastSeconds = 0.8;
  constexpr double kSecondsBeyondLimit = 0.3;
  const double spent = monitor_.seconds();
  double seconds = std::max(spent, kLeastSeconds);
  if (options_.time_limit)
    seconds = std::min(seconds, std::max(*options_.time_limit - spent, kSecondsBeyondLimit));
  if (options_.skip_undefined) {
    SolveMonitor brief({.threads = 1, .time_limit = seconds, .stop = options_.stop});
    if (feasibility_of(stated_, Reasoning::search, brief) != Feasibility::infeasible)
      return monitor_.reporter.warn("the constraints may hold, but only where some ratio is 0/0");
  }
  result_.conflict = find_conflict(stated_, seconds, options_.stop);
}

void Run::mark_out_of_memory() {
  if (monitor_.memory.may_be_inconsistent()) {
    result_.status = Status::partial;
    mark_unproved();
    result_.tolerance = result_.unproved_tolerance = result_.ideal = result_.nadir = std::nullopt;
    result_.faces.reset();
    if (result_.efficient == true) result_.efficient.reset();
  }
  if (result_.status != Status::partial) return;
  monitor_.reporter.warn(
      fmt::format("the search has run out of memory, so the answer is partial{}. {}",
                  checkpoint_ ? ", and the checkpoint can go on with more" : "",
                  result_.question == Question::front && !options_.all && plan_.tolerance.empty()
                      ? "A tolerance such as 1% needs far fewer points"
                      : "Fewer threads need less"));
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
    monitor_.reporter.warn(printable(fmt::format(
        "the constraints leave variable '{}' without a bound, so the exact front comes first, with no "
        "tolerance, checkpoint or workers. Give it one under Bounds",
        model_.variables[variable].name)));
  };
  try {
    paretio::enclose(pieces, all, preferences, monitor_, advise);
    if (pieces.empty()) result_.status = Status::infeasible;
  } catch (StoppedInTrial& stop) {
    if (result_.question != Question::front) throw;
    for (FrontPoint& point : stop.points) point.proved_efficient = false;
    accept({false, std::move(stop.points)});
  }
  return result_.status == Status::complete;
}

std::optional<Answer> Run::list(const Pieces& pieces, bool all) {
  if (!plan_.may_list) return std::nullopt;
  std::optional<Answer> listed =
      try_listing(pieces, all, options_.method, settings_.tuning(), monitor_, options_.points);
  result_.stats.method = listed ? "listing" : "zones";
  return listed;
}

Answer Run::front(const Pieces& pieces, bool all, const std::string& name) {
  std::optional<Answer> listed = list(pieces, all);
  return listed ? std::move(*listed)
                : front_by_zones(pieces, all, monitor_, settings_, mode(), services(), name);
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
  solution.objectives.reserve(model_.objectives.size());
  for (std::size_t i = 0; i < criteria_.size(); ++i) {
    const Rational value = i < point.levels.size() ? point.levels[i].value() : evaluate(criteria_[i], x);
    (i < model_.objectives.size() ? solution.objectives : solution.preferences)
        .push_back(scaled_.units[i].to_user(value));
  }
  solution.x = to_assignments(scaled_, x);
  solution.proved_efficient = point.proved_efficient;
  return solution;
}

void Run::accept(Answer answer) {
  std::ranges::sort(answer.points, std::greater(), &FrontPoint::levels);
  std::size_t count = 0;
  for (const FrontPoint& point : answer.points) count += point.solutions.size();
  result_.solutions.reserve(count);
  for (FrontPoint& point : answer.points) {
    if (!std::ranges::is_sorted(point.solutions)) std::ranges::sort(point.solutions);
    // Each gives its memory back at once, for the next to use.
    for (SparseVector& x : point.solutions)
      result_.solutions.push_back(to_solution(point, std::exchange(x, {})));
    point = {};
  }
  if (answer.tolerance && count > 0 && result_.question == Question::front) {
    result_.tolerance = in_user_units(*answer.tolerance);
    result_.status = Status::approximate;
  }
  if (count == 0 && result_.question != Question::common) result_.status = Status::infeasible;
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
