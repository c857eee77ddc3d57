// The sentences that say what was proved, and why there is no front.
#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "exact/decimal.hpp"
#include "io/answer/writers.hpp"
#include "io/text/text.hpp"
#include "model/printable.hpp"

namespace paretio {
namespace {

/// Such as "5 corners, 1 ray, 2 faces".
std::string shape(const Result& result) {
  std::string text = counted(result.solutions.size(), result.all ? "efficient extreme point" : "corner");
  if (!result.rays.empty()) text += ", " + counted(result.rays.size(), "ray");
  return text + (result.faces ? ", " + counted(result.faces->size(), "face") : "");
}

/// "7 points", or "9 solutions at 7 points".
std::string extent(const Result& result) {
  std::size_t points = 0;
  const std::vector<Solution>& solutions = result.solutions;
  for (std::size_t at = 0; at < solutions.size(); ++at) {
    points += at == 0 || solutions[at].objectives != solutions[at - 1].objectives ? 1 : 0;
  }
  return (points == solutions.size() ? "" : counted(solutions.size(), "solution") + " at ") +
         counted(points, "point");
}

std::string complete_verdict(const Result& result) {
  const std::string solutions = counted(result.solutions.size(), "solution");
  switch (result.question) {
    case Question::front:
      return fmt::format("Complete front: {}.", has_corners(result) ? shape(result) : extent(result));
    case Question::best:
      if (!result.rule.empty())
        return fmt::format("Complete: {}, efficient and best by the rule.", solutions);
      return fmt::format("Complete: {} that no efficient solution beats in preference.", solutions);
    case Question::common:
      return fmt::format("Complete: {} efficient both in the objectives and in the preferences.", solutions);
    case Question::range:
      return "Complete: the best and the worst value of each objective on the front.";
    case Question::check:
      return *result.efficient ? "Efficient: no feasible solution dominates this point."
                               : "Not efficient: the better point dominates it, and is efficient.";
  }
  return {};
}

std::string word_of_highs(const Result& result) {
  if (!result.unproved_tolerance) return {};
  const std::vector<Rational>& amounts = *result.unproved_tolerance;
  if (std::ranges::all_of(amounts, [](const Rational& amount) { return amount.sign() == 0; }))
    return "\nHiGHS finds no point missing, which is not proved.";
  return fmt::format("\nHiGHS finds nothing missed by more than {}, which is not proved.",
                     describe_tolerance(result.objectives, amounts));
}

std::string guarantee(const Result& result) {
  if (!result.tolerance) return word_of_highs(result);
  return fmt::format("\nEvery feasible solution is matched by a listed one to within {}.{}",
                     describe_tolerance(result.objectives, *result.tolerance),
                     result.unproved_tolerance == result.tolerance ? "" : word_of_highs(result));
}

std::string unproved_verdict(const Result& result) {
  if (result.solutions.empty()) return "Unproved: HiGHS finds no solution.";
  const std::string solutions = counted(result.solutions.size(), "solution");
  switch (result.question) {
    case Question::front:
      return fmt::format("Unproved front: {}, each exactly feasible.{}{}", extent(result), guarantee(result),
                         result.tolerance && result.unproved_tolerance == result.tolerance
                             ? " That this is within the share asked for rests on HiGHS."
                             : "");
    case Question::best:
      if (!result.rule.empty())
        return fmt::format("Unproved: {}, by HiGHS efficient and best by the rule.", solutions);
      return fmt::format("Unproved: {} that, by HiGHS, no efficient solution beats in preference.",
                         solutions);
    case Question::common:
      return fmt::format("Unproved: {}, by HiGHS efficient both in the objectives and in the preferences.",
                         solutions);
    case Question::range:
      return "Unproved: by HiGHS, the best and the worst value of each objective on the front.";
    case Question::check:
      return result.efficient.value_or(false)
                 ? "Unproved: HiGHS finds no solution that dominates this point."
                 : "Not efficient: the better point dominates it. That it is efficient itself is unproved.";
  }
  return {};
}

/// Such as "7 points, 5 proved efficient".
std::string extent_and_proofs(const Result& result) {
  return fmt::format("{}, {} proved efficient", extent(result),
                     std::ranges::count(result.solutions, true, &Solution::proved_efficient));
}

std::string partial_verdict(const Result& result) {
  if (result.question == Question::range) {
    return "Partial: stopped before the ideal and the nadir point were proved.";
  }
  if (result.question == Question::check) {
    return result.efficient ? "Partial: not efficient, but the better point is not proved efficient either."
                            : "Partial: stopped with no better point found, and no proof that there is none.";
  }
  std::string text = fmt::format("Partial: stopped with {}. {} may exist.", extent_and_proofs(result),
                                 result.question == Question::best ? "Better ones" : "More");
  for (std::size_t i = 0; result.bound && i < result.preferences.size(); ++i) {
    const Heading& heading = result.preferences[i];
    text += fmt::format("\nAt best, {} is {}.", printable(heading.name),
                        squeezed(number_cells({(*result.bound)[i]}).front()));
  }
  return text + guarantee(result);
}

constexpr std::size_t kMostShown = 20;

std::string describe(const Conflict& conflict) {
  const std::vector<std::string>& lines = conflict.statements;
  std::string text = lines.size() == 1 ? "\nThis cannot hold:"
                     : conflict.minimal
                         ? "\nThese cannot hold together, and none of them can be left out:"
                         : "\nThese cannot hold together, though it is not proved that each is needed:";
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
  const auto spell = [&](const Assignment& step) {
    return fmt::format("{} {}{}", variables[step.variable], step.value > 0 ? "+" : "",
                       step.value.to_string());
  };
  std::string steps = joined(std::span(direction.x).first(std::min(direction.x.size(), kMostShown)), spell);
  if (direction.x.size() > kMostShown) steps += fmt::format(" and {} more", direction.x.size() - kMostShown);
  return '\n' +
         printable(fmt::format(
             "From some solution on, '{}' improves with every step of ({}), and no constraint stops that.",
             direction.objective, steps));
}

}  // namespace

std::string describe_tolerance(const std::vector<Heading>& objectives,
                               const std::vector<Rational>& tolerance) {
  std::string text;
  for (std::size_t i = 0; i < tolerance.size(); ++i) {
    const char* joint = i + 1 == tolerance.size() ? " and " : ", ";
    text += fmt::format("{}{} in {}", i == 0 ? "" : joint, decimal_above(tolerance[i]),
                        printable(objectives[i].name));
  }
  return text;
}

std::string describe_guarantee(const Progress& progress) {
  if (progress.checked_share)
    return fmt::format(", {:.0f} % of the certificate is checked", 100 * *progress.checked_share);
  if (progress.writes_certificate) return ", writing the certificate (Ctrl-C keeps the front)";
  const char* phase = progress.only_proof_remains ? ", only the proof remains (Ctrl-C keeps the front)" : "";
  if (!progress.tolerance) return phase;
  const auto spell = [](const Rational& amount) { return decimal_above(amount); };
  return fmt::format("{}, nothing missed by more than ({})", phase, joined(*progress.tolerance, spell));
}

std::string verified_claim(const Result& result) {
  const std::string points = counted(result.solutions.size(), "point");
  if (result.status == Status::partial) return "Not verified: the check was stopped.";
  if (result.status == Status::infeasible) return "Verified: no solution meets all the constraints.";
  if (result.tolerance)
    return fmt::format("Verified: an approximate front of {}, each feasible.{}", points, guarantee(result));
  const std::string rays = result.rays.empty() ? "" : ", moved along " + counted(result.rays.size(), "ray");
  return fmt::format(
      "Verified: a complete front of {}, each feasible and efficient.\nEvery feasible solution is matched by "
      "{}.",
      has_corners(result) ? counted(result.solutions.size(), "corner") : points,
      has_corners(result) ? "a mixture of them" + rays : "one of them");
}

std::string verdict(const Result& result) {
  switch (result.status) {
    case Status::complete:
      return complete_verdict(result);
    case Status::approximate:
      return fmt::format("Approximate front: {}.{}", extent_and_proofs(result), guarantee(result));
    case Status::unproved:
      return unproved_verdict(result);
    case Status::partial:
      return partial_verdict(result);
    case Status::infeasible:
      return "Infeasible: no solution meets all the constraints.";
    case Status::unbounded:
      return fmt::format(
          "Unbounded: {} improves without end, or never reaches its limit.",
          result.question == Question::check ? "the point is not efficient, and beyond it an objective"
          : result.question == Question::common ||
                  (result.question == Question::best && result.continuous && result.rule.empty())
              ? "an objective or a preference"
              : "an objective");
  }
  return {};
}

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
