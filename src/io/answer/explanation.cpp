// Why there is no front, in words.
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "exact/decimal.hpp"
#include "io/answer/writers.hpp"
#include "model/printable.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostShown = 20;

std::string describe(const Conflict& conflict) {
  const std::vector<std::string>& lines = conflict.statements;
  std::string text =
      lines.size() == 1 ? "\nThis cannot hold:"
      : conflict.minimal
          ? "\nThese cannot hold together, and none of them can be left out:"
          : "\nThese cannot hold together, though there was no time to show that each is needed:";
  for (const std::string& line : std::span(lines).first(std::min(lines.size(), kMostShown)))
    text += "\n  " + printable(line);
  if (lines.size() > kMostShown)
    text += fmt::format("\n  and {} more, which the JSON lists", lines.size() - kMostShown);
  return text + (conflict.near_miss
                     ? "\nThey miss each other by less than a billionth. If that is only rounding, give "
                       "--relax 1e-9. If every digit is meant, as with --exact, there is no solution."
                     : "");
}

std::string describe(const Direction& direction, const std::vector<std::string>& variables) {
  std::string steps;
  for (const auto& [variable, value] :
       std::span(direction.x).first(std::min(direction.x.size(), kMostShown))) {
    steps += fmt::format("{}{} {}{}", steps.empty() ? "" : ", ", variables[variable], value > 0 ? "+" : "",
                         value.to_string());
  }
  if (direction.x.size() > kMostShown) steps += fmt::format(" and {} more", direction.x.size() - kMostShown);
  return '\n' +
         printable(fmt::format(
             "From some solution on, '{}' improves with every step of ({}), and no constraint stops that.",
             direction.objective, steps));
}

}  // namespace

std::string explanation(const Result& result) {
  std::string text;
  if (result.conflict) text = describe(*result.conflict);
  if (result.direction) text = describe(*result.direction, result.variables);
  if (!result.rule.empty() && !result.solutions.empty())
    text += '\n' + printable("Chosen by " + result.rule + ".");
  if (result.relax > 0) {
    text += fmt::format("\nThis is for the model with each constraint's limits widened by {} of their size.",
                        rounded_decimal(result.relax, 6));
  }
  if (result.exact) text += "\nThis is for the model with every digit as written.";
  return text;
}

}  // namespace paretio
