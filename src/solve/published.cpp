#include "solve/published.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "methods/best.hpp"
#include "methods/published/method_state.hpp"
#include "methods/published/tantawy.hpp"
#include "model/validation.hpp"
#include "prepare/region/bounds.hpp"
#include "prepare/region/feasibility.hpp"
#include "prepare/region/shared_form.hpp"
#include "solve/continuous_result.hpp"

namespace paretio {
namespace {

struct Paper {
  std::string_view method;
  std::string_view command;
  Question question;
  void (*run)(MethodState&);  // Null for the continuous one.
  std::size_t preferences = 0;
  bool needs_linear_objectives = false;
};

constexpr std::array kPapers{
    Paper{"chergui-moulai", "front", Question::front, chergui_moulai},
    Paper{"ait-mehdi", "front", Question::front, ait_mehdi},
    Paper{"mahdi-chaabane", "best", Question::best, mahdi_chaabane, 1, true},
    Paper{"chaiblaine", "best --common", Question::common, chaiblaine, 2},
    Paper{"ouail-chergui", "best", Question::best, ouail_chergui, 1},
    Paper{"tantawy", "front --all", Question::front, nullptr},
};

const Paper& paper_of(const Run& run) {
  return *std::ranges::find(kPapers, run.options().method, &Paper::method);
}

/// What the paper needs and the run lacks; empty if nothing.
std::string misfit(const Paper& paper, const Run& run, Question question) {
  const Model& model = run.model();
  const bool is_continuous = paper.run == nullptr;
  if (is_continuous ? !run.is_continuous() : run.scaled().problem.is_mixed())
    return fmt::format("needs {} variables", is_continuous ? "continuous" : "integer");
  if (question != paper.question || (is_continuous && !run.options().all))
    return fmt::format("answers only '{}'", paper.command);
  if (question == Question::best && run.options().all) return "finds one best solution, not all of them";
  if (paper.preferences > 0 && paper.preferences != model.preferences.size()) {
    return fmt::format("needs {}, and the model has {}",
                       paper.preferences == 1 ? "one preference" : "two preferences",
                       model.preferences.size());
  }
  for (std::size_t i = 0; paper.needs_linear_objectives && i < model.objectives.size(); ++i) {
    if (!run.scaled().problem.criteria[i].is_linear())
      return fmt::format("needs linear objectives, and {} is a ratio", describe_criterion(model, i));
  }
  return {};
}

ModelError outside_class(const Run& run, Place place, std::string_view need, std::string_view others = "") {
  return error_at(run.model().source, place,
                  fmt::format("the method {} {}; use {}auto", run.options().method, need, others));
}

ModelError open_region(const Run& run, std::size_t index) {
  const Variable& variable = run.model().variables[index];
  return outside_class(run, variable.place,
                       fmt::format("needs a bounded region, and variable '{}' has no limit", variable.name),
                       "a bound, or ");
}

void check_question(const Run& run, Question question) {
  const std::string need = misfit(paper_of(run), run, question);
  if (need.empty()) return;
  std::string others = need.starts_with("answers") ? "that command, or " : "";
  for (const Paper& paper : kPapers) {
    if (misfit(paper, run, question).empty()) others += fmt::format("{} or ", paper.method);
  }
  throw outside_class(run, {}, need, others);
}

/// A point of the relaxation, if it has one. Throws unless it is bounded and the denominators are positive on
/// it.
std::optional<Generator> check_relaxation(const Run& run, const Problem& problem, SolveMonitor& monitor) {
  std::vector<Form> forms(1);
  for (const Criterion& criterion : problem.criteria) forms.push_back(negated(criterion.denominator));
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    const auto& [lower, upper] = problem.box[j];
    if (lower.has_value() != upper.has_value()) forms[0].terms.push_back({j, lower ? 1 : -1});
    if (!lower && !upper) forms.insert(forms.end(), {{{{j, 1}}}, {{{j, -1}}}});
  }
  const Program program(problem.box, problem.rows, std::move(forms));
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) return std::nullopt;
  Generator start = optimizer.solution().point();
  for (std::size_t form = 0; form < program.forms(); ++form) {
    const Generator best = optimizer.maximize(only(form));
    if (!best.is_point()) throw open_region(run, best.x.front().index);
    if (form == 0 || form > problem.criteria.size() || best.forms[form].sign() < 0) continue;
    throw outside_class(
        run, criterion_at(run.model(), form - 1).place,
        fmt::format(
            "needs denominators that keep one sign also between integer points, and that of {} does not",
            describe_criterion(run.model(), form - 1)));
  }
  return start;
}

/// The answer from what a method has left: its proved solutions or, for a front, its candidates.
Answer answer_of(MethodState& state, bool is_complete, const Run& run) {
  const bool all = run.options().all;
  if (paper_of(run).question != Question::front) {
    std::vector<Corner> preferred;
    preferred.reserve(state.proved.size());
    for (const Point& point : state.proved) preferred.push_back(tail(point.levels, state.objectives));
    return {is_complete, select_best(std::move(state.proved), {state.objectives, all, std::move(preferred)})};
  }
  Answer answer{is_complete, state.candidates.points()};
  for (FrontPoint& point : answer.points) {
    point.proved_efficient = is_complete;
    if (!all) point.solutions.resize(1);
  }
  return answer;
}

void run_integer_method(Run& run, Box stated_box, Pieces pieces, Trace& trace) {
  if (pieces.size() > 1)
    throw outside_class(run, {}, "needs denominators that keep one sign, and here one takes both");
  const std::size_t objectives = run.model().objectives.size();
  Problem& problem = pieces.front();
  problem.criteria.resize(objectives + paper_of(run).preferences);
  if (!check_relaxation(run, {stated_box, problem.rows, problem.criteria}, run.monitor()) ||
      !tighten_fully(problem, run.monitor()) ||
      (run.result().question == Question::common && !find_solution(problem, run.monitor()))) {
    run.result().status = Status::infeasible;
    return;
  }
  for (std::size_t j = 0; j < stated_box.size(); ++j) {
    if (!stated_box[j].lower) stated_box[j].lower = problem.box[j].lower;
  }
  std::swap(stated_box, problem.box);
  MethodState state(std::move(problem), std::move(stated_box), objectives, trace);
  const bool is_complete = runs_to_end([&] { paper_of(run).run(state); });
  if (!is_complete && state.dual_bound)
    run.result().bound = run.builder().to_user(objectives, {*state.dual_bound});
  run.builder().accept(answer_of(state, is_complete, run));
}

void run_tantawy(Run& run, Trace& trace) {
  const SharedForm shared = share_denominator(run.model(), run.scaled(), run.monitor());
  std::optional<Generator> start = check_relaxation(run, {shared.box, shared.rows, {}}, run.monitor());
  if (!start) {
    run.result().status = Status::infeasible;
    return;
  }
  constexpr std::size_t kMostCells = 2'000'000;
  if ((shared.box.size() + shared.rows.size()) * shared.box.size() > kMostCells) {
    throw outside_class(run, {}, "keeps dense matrices, and this model is too large for them");
  }
  Transformed::Place x(shared.box.size());
  for (const auto& [j, value] : start->x) x[j] = {value, start->t};
  const Transformed program(shared.box, shared.rows,
                            std::span(shared.forms).first(run.model().objectives.size() + 1), x);
  std::vector<Hull::Member> points;
  const auto report = [&](const Transformed::Place& vertex) {
    points.push_back({generator_at(shared, solution_of(vertex)), true});
  };
  if (!runs_to_end([&] { tantawy(program, x, trace, report); })) run.result().status = Status::partial;
  accept_points(run, points);
}

}  // namespace

bool is_published(std::string_view method) { return std::ranges::count(kPapers, method, &Paper::method) > 0; }

std::vector<std::string_view> published_names() {
  std::vector<std::string_view> names(kPapers.size());
  std::ranges::transform(kPapers, names.begin(), &Paper::method);
  return names;
}

Result answer_as_published(Run& run) {
  check_question(run, run.result().question);
  Trace trace(run.model(), run.scaled(), run.options(), run.monitor());
  const Box stated_box = run.scaled().problem.box;
  Result result =
      run.is_continuous()
          ? run.conclude([&] { run_tantawy(run, trace); })
          : run.ask([&](Pieces pieces) { run_integer_method(run, stated_box, std::move(pieces), trace); });
  result.stats.nodes = trace.nodes;
  result.stats.pivots = trace.pivots;
  result.stats.steps = std::move(trace.steps);
  return result;
}

}  // namespace paretio
