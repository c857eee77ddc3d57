#include <string>

#include "exact/decimal.hpp"
#include "io/writers.hpp"

namespace paretio {
namespace {

constexpr std::size_t kDigits = 17;

/// A user's text as a cell that no spreadsheet runs as a formula.
std::string text_cell(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0) text.insert(0, "'");
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char letter : text) quoted.append(letter == '"' ? 2 : 1, letter);
  return quoted + '"';
}

std::string number_cell(const Rational& value) {
  return value.is_integer() ? value.to_string() : rounded_decimal(value, kDigits);
}

}  // namespace

void write_csv(std::ostream& out, const Result& result) {
  const std::vector<Heading> headings = all_headings(result);
  for (const Heading& heading : headings) out << text_cell(heading.name) << ',';
  for (const std::string& name : result.variables) out << text_cell(name) << ',';
  for (const Heading& heading : headings) out << text_cell(heading.name + " (exact)") << ',';
  out << "proved_efficient\n";

  for (const Solution& solution : result.solutions) {
    std::string line;
    for (std::size_t column = 0; column < headings.size(); ++column)
      line += number_cell(value_at(solution, column)) + ',';
    auto next = solution.x.begin();
    for (std::size_t variable = 0; variable < result.variables.size(); ++variable) {
      const bool is_listed = next != solution.x.end() && next->variable == variable;
      line += is_listed ? number_cell((next++)->value) + ',' : "0,";
    }
    for (std::size_t column = 0; column < headings.size(); ++column)
      line += value_at(solution, column).to_string() + ',';
    out << line << (solution.proved_efficient ? "true\n" : "false\n");
  }
}

}  // namespace paretio
