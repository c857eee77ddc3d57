#include "solve/diagnosis/subsystem.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "lp/exact/optimizer.hpp"
#include "methods/answer.hpp"
#include "model/extrema.hpp"
#include "model/needs_bound.hpp"
#include "model/scaling.hpp"
#include "paretio/error.hpp"
#include "prepare/extrema/expansion.hpp"
#include "prepare/region/undefined.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

using Kind = Restriction::Kind;

bool has_feasible_relaxation(const Problem& problem, SolveMonitor& monitor) {
  const Program program(problem.box, problem.rows, {Form()});
  return Optimizer(program, monitor).make_feasible();
}

/// Whether some solution keeps the forms above 0, and meets the ratio rows without dividing by zero.
bool meets_ratio_rows(Problem problem, std::vector<Form> positive, std::vector<RatioRow> rows,
                      SolveMonitor& monitor) {
  const auto assume = [](RatioRow row, int sign, Problem& part, std::vector<Form>& forms) {
    if (sign < 0) row.ratio = rescaled(row.ratio, sign);
    append_rows(row, part);
    forms.push_back(std::move(row.ratio.denominator));
  };
  if (!propagate(problem, monitor)) return false;
  std::erase_if(rows, [&](const RatioRow& row) {
    const auto [least, most] = range_of(row.ratio.denominator, problem.box);
    const int sign = least && least->sign() >= 0 ? 1 : most && most->sign() <= 0 ? -1 : 0;
    if (sign != 0) assume(row, sign, problem, positive);
    return sign != 0;
  });
  if (!find_positive(problem, positive, monitor)) return false;
  if (rows.empty()) return true;
  const RatioRow row = std::move(rows.back());
  rows.pop_back();
  return std::ranges::any_of(std::array{1, -1}, [&](int sign) {
    Problem part = problem;
    std::vector<Form> forms = positive;
    assume(row, sign, part, forms);
    return meets_ratio_rows(std::move(part), std::move(forms), rows, monitor);
  });
}

Feasibility decide(const Model& system, Reasoning reasoning, SolveMonitor& monitor) {
  monitor.check();
  const ScaledModel scaled = scale(system);
  Problem problem = scaled.problem;
  if (!propagate(problem, monitor)) return Feasibility::infeasible;
  if (reasoning == Reasoning::propagation) return Feasibility::unknown;
  // Propagation can drive bounds to sizes that would spoil the scaling in doubles.
  if (!problem.rows.empty() && !has_feasible_relaxation(scaled.problem, monitor))
    return Feasibility::infeasible;
  if (reasoning == Reasoning::relaxation) return Feasibility::unknown;
  if (scaled.ratio_rows.empty() && (problem.rows.empty() || problem.is_continuous()))
    return Feasibility::feasible;
  return meets_ratio_rows(std::move(problem), {}, scaled.ratio_rows, monitor) ? Feasibility::feasible
                                                                              : Feasibility::infeasible;
}

/// For each column and then each row, how the least violation changes as its limit moves.
std::optional<std::vector<double>> slopes_of_violation(const Problem& problem, SolveMonitor& monitor) {
  const Program elastic = Program(problem.box, problem.rows, {}).elastic();
  Optimizer optimizer(elastic, monitor);
  if (!optimizer.make_feasible({1}) || optimizer.maximize({1}).forms[0].sign() == 0) return std::nullopt;
  WorkMeter meter(monitor);
  std::vector<double> slopes =
      BasicSolution::solve(elastic, optimizer.solution().basis(), true, meter)->slopes({1}, meter);
  slopes.erase(slopes.begin() + std::ssize(problem.box), slopes.end() - std::ssize(problem.rows));
  return slopes;
}

}  // namespace

Restrictions restrictions_of(const Model& model) {
  Restrictions all;
  for (std::size_t i = 0; i < model.constraints.size(); ++i) all.push_back({Kind::row, i});
  for (const Kind side : {Kind::lower, Kind::upper}) {
    for (std::size_t j = 0; j < model.variables.size(); ++j) {
      if (side == Kind::lower ? model.variables[j].lower : model.variables[j].upper) all.push_back({side, j});
    }
  }
  return all;
}

Model subsystem(const Model& model, std::span<const Restriction> restrictions) {
  Model system;
  std::unordered_map<std::size_t, std::size_t> places;
  const auto place_of = [&](std::size_t variable) {
    const auto [entry, is_new] = places.try_emplace(variable, places.size());
    if (is_new)
      system.variables.push_back({model.variables[variable].name, model.variables[variable].integer, {}, {}});
    return entry->second;
  };
  std::unordered_map<std::size_t, std::size_t> extrema;
  const auto renumber = [&](Affine& part) {
    for (Term& term : part.terms)
      term.variable = is_extremum(term.variable) ? extrema.at(term.variable) : place_of(term.variable);
  };
  for (const auto& [kind, index] : restrictions) {
    if (kind == Kind::row) {
      Ratio& function = system.constraints.emplace_back(model.constraints[index]).function;
      for (const std::size_t at : extrema_in(model, function)) {
        if (!extrema.try_emplace(kFirstExtremum + at, kFirstExtremum + system.extrema.size()).second)
          continue;
        std::ranges::for_each(system.extrema.emplace_back(model.extrema[at]).parts, renumber);
      }
      renumber(function.numerator);
      renumber(function.denominator);
    } else if (const std::size_t place = place_of(index); kind == Kind::lower) {
      system.variables[place].lower = model.variables[index].lower;
    } else {
      system.variables[place].upper = model.variables[index].upper;
    }
  }
  return system;
}

Feasibility feasibility_of(const Model& system, Reasoning reasoning, SolveMonitor& monitor) {
  // Copying and scaling the system take most of the time of a cheap test.
  count_work(20'000 + 300 * system.variables.size());
  for (const Constraint& row : system.constraints)
    count_work(1500 + 200 * row.function.numerator.terms.size());
  std::optional<Expansion> expansion;
  try {
    if (!system.extrema.empty()) expansion.emplace(system, false, Options(), monitor);
    return decide(expansion ? expansion->model() : system, reasoning, monitor);
  } catch (const ModelError&) {
    return Feasibility::unknown;
  } catch (const NeedsBound&) {
    return Feasibility::unknown;
  } catch (const Stopped&) {
    return Feasibility::unknown;
  }
}

std::optional<Restrictions> blamed_by_relaxation(const Model& model, SolveMonitor& monitor) {
  if (!model.extrema.empty()) return std::nullopt;
  ScaledModel scaled = scale(model);
  Problem& problem = scaled.problem;
  if (std::ranges::any_of(problem.box, &Interval::is_empty) ||
      std::ranges::any_of(problem.rows, &Interval::is_empty, &Row::range))
    return std::nullopt;
  std::vector<bool> is_ratio(model.constraints.size());
  for (const RatioRow& row : scaled.ratio_rows) is_ratio[row.constraint] = true;
  // The slope of what is fixed is not reported, so each side of a row is a row of its own.
  std::vector<std::size_t> constraint_of;
  std::size_t constraint = 0;
  for (const auto& [terms, range] : std::exchange(problem.rows, {})) {
    while (is_ratio[constraint]) ++constraint;
    if (range.lower) problem.rows.push_back({terms, {.lower = range.lower}});
    if (range.upper) problem.rows.push_back({terms, {.upper = range.upper}});
    constraint_of.resize(problem.rows.size(), constraint++);
  }
  std::optional<std::vector<double>> slopes;
  if (!runs_to_end([&] { slopes = slopes_of_violation(problem, monitor); }) || !slopes) return std::nullopt;
  std::vector<bool> has_slope(model.constraints.size());
  for (std::size_t row = 0; row < constraint_of.size(); ++row) {
    if ((*slopes)[problem.box.size() + row] != 0) has_slope[constraint_of[row]] = true;
  }
  Restrictions blamed = restrictions_of(model);
  std::erase_if(blamed, [&](const Restriction& each) {
    if (each.kind == Kind::row) return !has_slope[each.index];
    const double slope = (*slopes)[each.index];
    return !problem.box[each.index].is_fixed() && (each.kind == Kind::upper ? slope <= 0 : slope >= 0);
  });
  return blamed;
}

}  // namespace paretio
