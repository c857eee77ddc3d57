#include "io/lp/lp_name_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/lp/lp_lexer.hpp"
#include "io/lp/misspelt_names.hpp"
#include "io/text/text.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostCalls = 5;

void warn(Model& model, const Variable& variable, std::string_view cause) {
  model.warnings.emplace_back(
      error_at(model.source, variable.place, fmt::format("'{}' {}", variable.name, cause)).what());
}

/// "max(1)" and "max(north)" are names with an index, as Pyomo writes them.
bool looks_like_call(std::string_view name, const NameIndex& variables) {
  constexpr auto kFunctions =
      std::to_array<std::string_view>({"abs", "fabs", "max", "maximum", "min", "minimum", "sum", "sqrt",
                                       "log", "ln", "exp", "floor", "ceil", "round"});
  if (name.size() > 1 && name.front() == '|' &&
      variables.contains(name.substr(1, name.size() - (name.back() == '|' ? 2 : 1))))
    return true;
  const std::size_t open = name.find_first_of("([{");
  if (open == std::string_view::npos || name.size() < open + 3) return false;
  const std::string function = lower_case(name.substr(0, open));
  if (std::ranges::count(kFunctions, function) == 0) return false;
  std::string arguments(name.substr(open + 1, name.size() - open - 2));
  if (variables.contains(name.substr(open + 1, name.size() - open - 2))) return true;
  const bool is_compound =
      name[open] == '(' && (function == "abs" || ((function == "max" || function == "min") &&
                                                  arguments.find_first_of(",-/") != std::string::npos));
  std::ranges::replace_if(arguments, [](char letter) { return letter == ',' || letter == ';'; }, ' ');
  for (Lexer lexer(arguments, {}); lexer.peek().kind != Token::Kind::end;) {
    const Token token = lexer.take();
    if (token.kind != Token::Kind::name) continue;
    if (variables.contains(token.text) || (is_compound && !token.text.starts_with('_'))) return true;
  }
  return false;
}

void warn_of_calls(Model& model, const NameIndex& variables, std::span<const NameUsage> usage) {
  std::size_t calls = 0;
  for (std::size_t j = 0; j < usage.size() && calls < kMostCalls; ++j) {
    if (usage[j].in_declarations > 0 || !looks_like_call(model.variables[j].name, variables)) continue;
    ++calls;
    warn(model, model.variables[j],
         "is read as the name of a new variable, not as a function; write abs(a - b), max(a, b) or min(a, "
         "b), or list the variable under Bounds");
  }
}

/// "cost: cost" is the usual way to optimise a variable that a row defines.
void warn_of_objective_names(Model& model, const NameIndex& variables, std::span<const NameUsage> usage) {
  for (const Objective& objective : model.objectives) {
    const std::string lower = lower_case(objective.name);
    const auto is_alike = [&](const Variable& variable) {
      return variable.name.size() == lower.size() && lower_case(variable.name) == lower;
    };
    const auto alike =
        static_cast<std::size_t>(std::ranges::find_if(model.variables, is_alike) - model.variables.begin());
    const std::size_t j = variables.find(objective.name).value_or(alike);
    if (j == usage.size() || (usage[j].in_declarations > 0 && usage[j].in_functions > 0) ||
        std::ranges::count(variables_in(model, objective.function), j) > 0)
      continue;
    // In another letter case, only a name that stands once is likely to be meant so.
    if (model.variables[j].name != objective.name && usage[j].in_functions > 1) continue;
    warn(model, model.variables[j],
         usage[j].in_functions == 0
             ? "is a variable of its own here; to limit the objective of that name, put this under Subject To"
             : "is read as a new variable, not as the value of the objective of that name; write out the "
               "objective's terms here, or list the variable under Bounds");
  }
}

void warn_of_misspellings(Model& model, std::span<const NameUsage> usage) {
  std::vector<CountedName> names;
  names.reserve(usage.size());
  for (std::size_t j = 0; j < usage.size(); ++j)
    names.push_back({model.variables[j].name, usage[j].in_functions + usage[j].in_declarations});
  constexpr std::string_view kUnused = "is in no objective and no constraint";
  bool warned_of_unused = false;
  for (const auto& [written, meant] : find_misspellings(names)) {
    const bool is_unused = usage[written].in_functions == 0;
    warned_of_unused |= is_unused;
    warn(model, model.variables[written],
         fmt::format("{}; did you mean '{}'?", is_unused ? kUnused : "stands only once", names[meant].text));
  }
  const auto unused = std::ranges::find(usage, std::size_t{0}, &NameUsage::in_functions);
  if (unused == usage.end() || warned_of_unused) return;
  warn(model, model.variables[static_cast<std::size_t>(unused - usage.begin())],
       fmt::format("{}; is it misspelt?", kUnused));
}

}  // namespace

void warn_of_doubtful_names(Model& model, const NameIndex& variables, std::span<const NameUsage> usage) {
  warn_of_calls(model, variables, usage);
  warn_of_objective_names(model, variables, usage);
  warn_of_misspellings(model, usage);
}

}  // namespace paretio
