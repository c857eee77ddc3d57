// The answer for people: a table, and a sentence that says what was proved.
#include <fmt/core.h>

#include <algorithm>

#include "exact/decimal.hpp"
#include "io/grid.hpp"
#include "io/writers.hpp"

namespace paretio {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string decisions(const Result& result, const Solution& solution) {
  std::string text;
  for (const auto& [variable, value] : solution.x) {
    text.append(text.empty() ? "" : " ")
        .append(result.variables[variable])
        .append("=")
        .append(readable(value));
  }
  return text.empty() ? "(all 0)" : text;
}

void write_solutions(std::ostream& out, const Result& result) {
  std::vector<GridColumn> columns{{"#"}};
  for (std::size_t row = 1; row <= result.solutions.size(); ++row)
    columns[0].cells.push_back(std::to_string(row));
  const std::vector<Heading> headings = all_headings(result);
  for (std::size_t column = 0; column < headings.size(); ++column) {
    std::vector<Rational> values;
    for (const Solution& solution : result.solutions) values.push_back(value_at(solution, column));
    const char* role = column < result.objectives.size() ? "" : "prefer ";
    columns.push_back(
        {fmt::format("{} ({}{})", headings[column].name, role, short_name(headings[column].sense)),
         number_cells(values)});
  }
  if (result.status == Status::partial) {
    columns.push_back({"efficient", {}, true});
    for (const Solution& solution : result.solutions)
      columns.back().cells.emplace_back(solution.proved_efficient ? "proved" : "not yet");
  }
  columns.push_back({"solution", {}, true});
  for (const Solution& solution : result.solutions)
    columns.back().cells.push_back(decisions(result, solution));
  write_grid(out, columns);
  out << '\n';
}

/// "7 points", or "9 solutions at 7 points".
std::string extent(const Result& result) {
  std::size_t points = 0;
  const std::vector<Solution>& solutions = result.solutions;
  for (std::size_t at = 0; at < solutions.size(); ++at)
    points += at == 0 || solutions[at].objectives != solutions[at - 1].objectives ? 1 : 0;
  return (points == solutions.size() ? "" : counted(solutions.size(), "solution") + " at ") +
         counted(points, "point");
}

std::string verdict(const Result& result) {
  switch (result.status) {
    case Status::complete:
      return fmt::format("Complete front: {}.", extent(result));
    case Status::partial:
      return fmt::format("Partial: stopped with {}, {} proved efficient. More may exist.", extent(result),
                         std::ranges::count(result.solutions, true, &Solution::proved_efficient));
    case Status::infeasible:
      return "Infeasible: no solution meets all the constraints.";
    case Status::unbounded:
      return "Unbounded: an objective improves without end, or never reaches its limit.";
  }
  return {};
}

}  // namespace

void write_table(std::ostream& out, const Result& result) {
  if (!result.solutions.empty()) write_solutions(out, result);
  out << fmt::format("{} ({}, {:.3f} s)\n", verdict(result), result.stats.method, result.stats.seconds);
}

}  // namespace paretio
