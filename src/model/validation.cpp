#include "model/validation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <vector>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "model/extrema.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostVariablesNamed = 20;

std::span<const Assignment> first_few(const std::vector<Assignment>& items) {
  return std::span(items).first(std::min(items.size(), kMostVariablesNamed));
}

constexpr std::string_view kSheetEnd = "'!";

bool uses_known_variables(const Model& model, const Affine& affine, std::size_t extrema) {
  return std::ranges::all_of(affine.terms, [&](const Term& term) {
    return term.variable < (is_extremum(term.variable) ? kFirstExtremum + extrema : model.variables.size());
  });
}

bool uses_known_variables(const Model& model, const Ratio& function) {
  return uses_known_variables(model, function.numerator, model.extrema.size()) &&
         uses_known_variables(model, function.denominator, model.extrema.size());
}

void check_extrema(const Model& model) {
  for (std::size_t at = 0; at < model.extrema.size(); ++at) {
    const auto& [kind, parts, place] = model.extrema[at];
    if (parts.empty() || (kind == Extremum::Kind::absolute && parts.size() > 1))
      throw error_at(model.source, place, "abs takes one part, and max and min at least one");
    for (const Affine& part : parts) {
      if (uses_known_variables(model, part, at)) continue;
      throw error_at(
          model.source, place,
          fmt::format("a part of {} holds neither a variable nor an earlier extremum", to_string(kind)));
    }
  }
}

void check_ranks(const Model& model) {
  if (model.ranks.size() > model.objectives.size())
    throw error_at(model.source, {}, "the model has more ranks than objectives");
  for (std::size_t i = 0; i < model.ranks.size(); ++i) {
    if (model.ranks[i].weight >= 0) continue;
    throw error_at(model.source, model.objectives[i].place,
                   fmt::format("the weight of {} is negative; turn its sense over instead",
                               describe_criterion(model, i)));
  }
}

/// Answers name their values, so names must tell them apart.
void check_names(const Model& model, std::vector<std::pair<std::string_view, Place>> names,
                 std::string_view kind) {
  std::ranges::sort(names, {}, [](const auto& name) { return std::pair(name.first, name.second.line); });
  for (std::size_t at = 0; at < names.size(); ++at) {
    const auto& [name, place] = names[at];
    if (name.empty()) throw error_at(model.source, place, fmt::format("every {} needs a name", kind));
    if (at > 0 && name == names[at - 1].first) {
      throw error_at(model.source, place, fmt::format("another {} is already named '{}'", kind, name));
    }
  }
}

}  // namespace

void validate(const Model& model) {
  if (model.objectives.empty()) {
    throw error_at(model.source, {}, "the model has no objective; add one under Maximize or Minimize");
  }
  check_extrema(model);
  check_ranks(model);
  const auto unknown_variable = [&](Place place, const std::string& function) {
    return error_at(model.source, place, function + " has a term whose variable is not in the model");
  };
  std::vector<std::pair<std::string_view, Place>> names;
  for (std::size_t index = 0; index < model.objectives.size() + model.preferences.size(); ++index) {
    const Objective& criterion = criterion_at(model, index);
    if (!uses_known_variables(model, criterion.function)) {
      throw unknown_variable(criterion.place, describe_criterion(model, index));
    }
    names.emplace_back(criterion.name, criterion.place);
  }
  check_names(model, names, "objective or preference");
  for (std::size_t index = 0; index < model.constraints.size(); ++index) {
    if (!uses_known_variables(model, model.constraints[index].function)) {
      throw unknown_variable(model.constraints[index].place, describe_constraint(model, index));
    }
  }
  names.clear();
  for (const Variable& variable : model.variables) names.emplace_back(variable.name, variable.place);
  check_names(model, names, "variable");
}

void require_digits(const Model& model, bool exact) {
  if (exact && model.has_shortened_numbers) {
    throw error_at(model.source, {},
                   "the option exact needs every digit, and computed numbers were shortened when this model "
                   "was read. Read it with exact too");
  }
}

std::string sheet_source(const std::string& file, const std::string& sheet) {
  return fmt::format("{}, sheet '{}{}", file, sheet, kSheetEnd);
}

bool is_sheet_source(const std::string& source) { return source.ends_with(kSheetEnd); }

std::string place_name(const std::string& source, Place place) {
  if (!is_sheet_source(source))
    return place.line == 0 ? source : fmt::format("{}:{}:{}", source, place.line, place.column);
  const std::string sheet = source.substr(0, source.size() - 1);
  std::string letters;
  for (std::size_t column = place.column; column > 0; column = (column - 1) / 26)
    letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
  return place.line == 0 ? sheet : fmt::format("{}, cell {}{}", sheet, letters, place.line);
}

ModelError error_at(const std::string& source, Place place, std::string_view cause) {
  const std::string name = place_name(source, place);
  return ModelError{printable(name.empty() ? std::string(cause) : fmt::format("{}: {}", name, cause))};
}

std::string describe_constraint(const Model& model, std::size_t index) {
  const std::string& name = model.constraints[index].name;
  return name.empty() ? fmt::format("constraint {}", index + 1) : fmt::format("constraint '{}'", name);
}

const Objective& criterion_at(const Model& model, std::size_t index) {
  const std::size_t objectives = model.objectives.size();
  return index < objectives ? model.objectives[index] : model.preferences[index - objectives];
}

std::string describe_criterion(const Model& model, std::size_t index) {
  return fmt::format("{} '{}'", index < model.objectives.size() ? "objective" : "preference",
                     criterion_at(model, index).name);
}

std::string describe_sum(const Model& model, const Affine& sum, std::size_t most_terms) {
  std::string text;
  const auto append = [&](const Rational& value, const std::string& name) {
    text += text.empty() ? (value.sign() < 0 ? "-" : "") : (value.sign() < 0 ? " - " : " + ");
    if (abs(value) != 1 || name.empty()) text += readable(abs(value)) + (name.empty() ? "" : " ");
    text += name;
  };
  for (const auto& [j, coefficient] : std::span(sum.terms).first(std::min(sum.terms.size(), most_terms)))
    append(coefficient,
           is_extremum(j) ? describe_extremum(model, j - kFirstExtremum) : model.variables[j].name);
  if (sum.terms.size() > most_terms) text += " + ...";
  if (sum.constant != 0 || text.empty()) append(sum.constant, "");
  return text;
}

std::string describe_terms(const Model& model, const SparseVector& terms) {
  Affine sum;
  for (const auto& [variable, coefficient] : terms) sum.terms.push_back({variable, coefficient});
  return describe_sum(model, sum, kMostVariablesNamed);
}

std::string describe_solution(const Model& model, const std::vector<Assignment>& x) {
  if (x.empty()) return "every variable is 0";
  std::string text;
  for (const auto& [variable, value] : first_few(x)) {
    text +=
        fmt::format("{}{} = {}", text.empty() ? "" : ", ", model.variables[variable].name, value.to_string());
  }
  if (x.size() > kMostVariablesNamed)
    return fmt::format("{} and {} more that are not 0", text, x.size() - kMostVariablesNamed);
  return x.size() == model.variables.size() ? text : text + " and every other variable is 0";
}

std::string describe_direction(const Model& model, const std::vector<Assignment>& x) {
  std::string text;
  for (const auto& [variable, value] : first_few(x)) {
    text += fmt::format("{}{} {}{}", text.empty() ? "" : ", ", model.variables[variable].name,
                        value.sign() > 0 ? "+" : "", value.to_string());
  }
  if (x.size() > kMostVariablesNamed) text += fmt::format(" and {} more", x.size() - kMostVariablesNamed);
  return "(" + text + ")";
}

}  // namespace paretio
