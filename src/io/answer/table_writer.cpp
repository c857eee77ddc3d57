// The answer for people, as a table.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "exact/decimal.hpp"
#include "io/answer/writers.hpp"
#include "io/text/text.hpp"

namespace paretio {
namespace {

std::string title(const Heading& heading, bool is_preference) {
  return fmt::format("{} ({}{})", heading.name, is_preference ? "prefer " : "", short_name(heading.sense));
}

/// Exact where that is short.
std::string brief(const Rational& value) {
  constexpr std::size_t kLongest = 11;
  if (value.is_integer()) return value.to_string();
  std::string exact = readable(value);
  return exact.size() <= kLongest ? exact : "~" + rounded_decimal(value, 6);
}

/// Where the table goes: whole into a stream, or fitted to a terminal.
struct Page {
  std::ostream& out;
  std::optional<Terminal> terminal;

  std::vector<std::string> numbers(const std::vector<Rational>& values) {
    return terminal ? terminal->numbers(values) : number_cells(values);
  }
  std::string number(const Rational& value) { return terminal ? terminal->number(value) : brief(value); }
  void grid(std::vector<GridColumn> columns) {
    if (terminal) {
      terminal->write_grid(std::move(columns));
    } else {
      write_grid(out, std::move(columns));
    }
  }
  void text(std::string_view lines) {
    if (terminal) {
      terminal->write_text(lines);
    } else {
      out << lines;
    }
  }
};

std::string decisions(const Result& result, const Solution& solution, std::string_view separator) {
  const auto spell = [&](const Assignment& each) {
    return result.variables[each.variable] + '=' + brief(each.value);
  };
  return solution.x.empty() ? "(all 0)" : joined(solution.x, spell, separator);
}

void write_solutions(Page& page, const Result& result) {
  std::vector<GridColumn> columns{{"#"}};
  for (std::size_t row = 1; row <= result.solutions.size(); ++row) {
    columns[0].cells.push_back(std::to_string(row));
  }
  const std::vector<Heading> headings = all_headings(result);
  for (std::size_t column = 0; column < headings.size(); ++column) {
    std::vector<Rational> values;
    values.reserve(result.solutions.size());
    for (const Solution& solution : result.solutions) values.push_back(value_at(solution, column));
    columns.push_back({title(headings[column], column >= result.objectives.size()), page.numbers(values)});
  }
  if (result.status == Status::partial || result.status == Status::approximate ||
      result.status == Status::unproved) {
    columns.push_back({"efficient", {}, true});
    for (const Solution& solution : result.solutions) {
      const char* doubt = result.status == Status::partial ? "not yet" : "maybe";
      columns.back().cells.emplace_back(solution.proved_efficient ? "proved" : doubt);
    }
  }
  if (page.terminal) return write_with_decisions(*page.terminal, result, std::move(columns));
  const bool has_blanks = std::ranges::any_of(
      result.variables, [](const std::string& name) { return name.find(' ') != std::string::npos; });
  columns.push_back({"solution", {}, true});
  for (const Solution& solution : result.solutions) {
    columns.back().cells.push_back(decisions(result, solution, has_blanks ? "; " : " "));
  }
  page.grid(std::move(columns));
}

/// Such as "1 2 5" for the indices 0, 1 and 4.
std::string numbered(const std::vector<std::size_t>& indices) {
  return joined(indices, [](std::size_t index) { return std::to_string(index + 1); }, " ");
}

/// A first column that counts the vectors, and one for each objective.
std::vector<GridColumn> vector_columns(Page& page, const Result& result, const std::string& noun,
                                       std::string_view prefix,
                                       const std::vector<std::vector<Rational>>& vectors) {
  std::vector<GridColumn> columns{{noun}};
  for (const Heading& heading : result.objectives)
    columns.push_back({fmt::format("{} {}", prefix, heading.name)});
  for (const std::vector<Rational>& values : vectors) {
    columns[0].cells.push_back(std::to_string(columns[0].cells.size() + 1));
    for (std::size_t i = 0; i < values.size(); ++i) columns[i + 1].cells.push_back(page.number(values[i]));
  }
  return columns;
}

void write_shape(Page& page, const Result& result) {
  constexpr std::size_t kMostFaces = 100;
  if (!result.rays.empty()) {
    page.out << '\n';
    page.grid(vector_columns(page, result, "ray", "change in", result.rays));
  }
  if (!result.faces || result.solutions.size() + result.rays.size() == 1) return;
  const std::span<const Face> faces(result.faces->data(), std::min(result.faces->size(), kMostFaces));
  std::vector<std::vector<Rational>> weights;
  GridColumn members{"solutions that mix", {}, true};
  for (const Face& face : faces) {
    weights.push_back(face.weights);
    const char* rays = face.rays.size() == 1 ? ", ray " : ", rays ";
    members.cells.push_back(numbered(face.solutions) + (face.rays.empty() ? "" : rays + numbered(face.rays)));
  }
  std::vector<GridColumn> columns = vector_columns(page, result, "face", "weight of", weights);
  columns.push_back(std::move(members));
  page.out << '\n';
  page.grid(std::move(columns));
  if (faces.size() < result.faces->size()) {
    page.text(fmt::format("and {} more, which --format json lists\n", result.faces->size() - faces.size()));
  }
}

GridColumn names_of(const std::vector<Heading>& headings, std::size_t objectives) {
  GridColumn column{"objective", {}, true};
  for (std::size_t i = 0; i < headings.size(); ++i) {
    column.cells.push_back(title(headings[i], i >= objectives));
  }
  return column;
}

/// Adds one cell to each of the columns after the first, with the digits that tell these values apart.
void add_row(Page& page, std::vector<GridColumn>& columns, const std::vector<Rational>& values) {
  const std::vector<std::string> cells = page.numbers(values);
  for (std::size_t at = 0; at < cells.size(); ++at) columns[at + 1].cells.push_back(squeezed(cells[at]));
}

void write_ranges(Page& page, const Result& result) {
  std::vector<GridColumn> columns{
      names_of(result.objectives, result.objectives.size()), {"ideal (best)"}, {"nadir (worst)"}};
  for (std::size_t i = 0; i < result.objectives.size(); ++i) {
    add_row(page, columns, {(*result.ideal)[i], (*result.nadir)[i]});
  }
  page.grid(std::move(columns));
}

/// What the dominating solution gains, and the decisions in which it differs.
void write_comparison(Page& page, const Result& result) {
  const Solution& before = *result.checked;
  const Solution& after = result.solutions.front();
  const std::vector<Heading> headings = all_headings(result);
  std::vector<GridColumn> columns{
      names_of(headings, result.objectives.size()), {"your point"}, {"better point"}, {"gain"}};
  for (std::size_t i = 0; i < headings.size(); ++i) {
    add_row(page, columns, {value_at(before, i), value_at(after, i)});
    const Rational gain =
        (value_at(after, i) - value_at(before, i)) * (headings[i].sense == Sense::maximize ? 1 : -1);
    columns.back().cells.push_back(squeezed(page.numbers({gain}).front()));
  }
  page.grid(std::move(columns));

  std::map<std::size_t, std::pair<Rational, Rational>> values;
  for (const auto& [variable, value] : before.x) values[variable].first = value;
  for (const auto& [variable, value] : after.x) values[variable].second = value;
  std::vector<GridColumn> changes{{"change", {}, true}, {"from"}, {"to"}};
  constexpr std::size_t kMostOnTerminal = 40;
  std::size_t left_out = 0;
  for (const auto& [variable, change] : values) {
    if (change.first == change.second) continue;
    if (page.terminal && changes[0].cells.size() == kMostOnTerminal) {
      page.terminal->note_omission();
      ++left_out;
      continue;
    }
    changes[0].cells.push_back(result.variables[variable]);
    add_row(page, changes, {change.first, change.second});
  }
  page.out << '\n';
  page.grid(std::move(changes));
  if (left_out > 0) page.text(fmt::format("and {} more\n", left_out));
}

std::string effort(const Statistics& stats) {
  const auto spell = [](const auto& rule) { return fmt::format("{} {}", rule.second, rule.first); };
  return fmt::format(
      "{}, {}, {}, {}.{}", counted(stats.nodes, "node"), counted(stats.pivots, "pivot"),
      counted(stats.steps->cuts, "cut"), counted(stats.steps->efficiency_tests, "efficiency test"),
      stats.steps->closed.empty() ? "" : " Closed: " + joined(stats.steps->closed, spell) + ".");
}

}  // namespace

void write_table(std::ostream& out, const Result& result, std::size_t width) {
  Page page{out, width > 0 ? std::optional(Terminal(out, width)) : std::nullopt};
  if (!result.solutions.empty()) {
    if (result.ideal && result.nadir) {
      write_ranges(page, result);
    } else if (result.checked && result.efficient == false) {
      write_comparison(page, result);
    } else {
      write_solutions(page, result);
      write_shape(page, result);
    }
    page.out << '\n';
  }
  if (result.stats.steps) page.text(effort(result.stats) + '\n');
  page.text(fmt::format("{} ({}, {:.3f} s){}\n", verdict(result), result.stats.method, result.stats.seconds,
                        explanation(result)));
  if (page.terminal) page.terminal->write_hint();
}

}  // namespace paretio
