#include "verify/whole.hpp"

#include <algorithm>

namespace paretio::checker {
namespace {

/// The numbers of the functions that have a variable. Some may repeat.
using Occurrences = std::vector<std::size_t>;

std::vector<Occurrences> occurrences_by_variable(const Problem& problem) {
  std::vector<Occurrences> occurrences(problem.variables());
  for (std::size_t index = 0; index < problem.functions.size(); ++index) {
    const Function& function = problem.functions[index];
    for (const Form::Term& term : function.numerator.terms) occurrences[term.variable].push_back(index);
    for (const Form::Term& term : function.denominator.terms) occurrences[term.variable].push_back(index);
  }
  return occurrences;
}

bool others_are_whole(const Problem& problem, const Form& form, std::size_t variable) {
  return std::ranges::all_of(form.terms, [&](const Form::Term& term) {
    return term.variable == variable || problem.whole[term.variable];
  });
}

/// Whether the variable is whole wherever the linear function is at one of its limits.
bool has_whole_ends(const Problem& problem, const Function& function, std::size_t variable) {
  if (function.is_ratio() || !others_are_whole(problem, function.numerator, variable)) return false;
  const Number coefficient = function.numerator.coefficient_of(variable);
  const Number divisor = coefficient * coefficient.sign();
  const auto divides = [&](const Number& value) { return divide_down(value, divisor) * divisor == value; };
  for (const std::optional<Fraction>& limit : {function.lower_limit, function.upper_limit}) {
    if (limit && !(limit->denominator == 1 && divides(limit->numerator))) return false;
  }
  return std::ranges::all_of(function.numerator.terms, divides, &Form::Term::coefficient);
}

bool is_whole_helper(const Problem& problem, std::size_t variable) {
  return std::ranges::all_of(problem.gaps[variable - problem.first_helper],
                             [&](const Form& gap) { return others_are_whole(problem, gap, variable); });
}

bool is_tied(const Problem& problem, std::size_t variable, const Occurrences& occurrences) {
  return std::ranges::any_of(occurrences, [&](std::size_t index) {
    const Function& function = problem.functions[index];
    const bool is_equation = function.lower_limit && function.lower_limit == function.upper_limit;
    return is_equation && has_whole_ends(problem, function, variable);
  });
}

bool can_be_rounded(const Problem& problem, std::size_t variable, const Occurrences& occurrences) {
  bool raises_an_objective = false;
  bool lowers_an_objective = false;
  for (const std::size_t index : occurrences) {
    const Function& function = problem.functions[index];
    if (function.is_ratio()) return false;
    const bool has_limit = function.lower_limit || function.upper_limit;
    if (has_limit && !has_whole_ends(problem, function, variable)) return false;
    if (index >= problem.objectives) continue;
    const Number coefficient = function.numerator.coefficient_of(variable);
    if (coefficient > 0) raises_an_objective = true;
    if (coefficient < 0) lowers_an_objective = true;
  }
  return !(raises_an_objective && lowers_an_objective);
}

bool may_count_as_whole(const Problem& problem, std::size_t variable, const Occurrences& occurrences) {
  if (variable >= problem.first_helper) return is_whole_helper(problem, variable);
  return problem.box[variable].is_fixed() || is_tied(problem, variable, occurrences) ||
         can_be_rounded(problem, variable, occurrences);
}

}  // namespace

void read_whole_variables(Reader& reader, Problem& problem) {
  if (reader.keyword() != "whole") return;
  const std::vector<Occurrences> occurrences = occurrences_by_variable(problem);
  for (; reader.keyword() == "whole"; reader.next_line()) {
    const std::size_t variable = reader.index(problem.variables());
    require(may_count_as_whole(problem, variable, occurrences[variable]),
            "the variable is not known to be whole");
    problem.whole[variable] = true;
  }
}

}  // namespace paretio::checker
