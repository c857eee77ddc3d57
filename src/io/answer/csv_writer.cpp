#include <fmt/format.h>

#include <set>
#include <string>

#include "exact/decimal.hpp"
#include "io/answer/writers.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

constexpr std::size_t kDigits = 17;

/// Spreadsheets may drop blanks and invisible characters before they look for a sign, also a full-width one.
bool may_be_formula(std::string_view text) {
  constexpr std::u32string_view kSigns = U"=+-@\t\r＝＋－＠";
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    if (kSigns.find(code) != std::u32string_view::npos) return true;
    if (!is_invisible(code)) return false;
    text.remove_prefix(length);
  }
  return false;
}

/// A user's text as a cell that no spreadsheet runs as a formula.
std::string text_cell(std::string text, bool is_quoted = false) {
  if (may_be_formula(text)) text.insert(0, "'");
  if (!is_quoted && text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  replace_all(text, "\"", "\"\"");
  return '"' + text + '"';
}

std::string number_cell(const Rational& value) {
  return value.is_integer() ? value.to_string() : rounded_decimal(value, kDigits);
}

void write_ranges(std::ostream& out, const Result& result) {
  out << "objective,sense,ideal,nadir,ideal (exact),nadir (exact)";
  const std::string status = csv_status(result);
  out << (status.empty() ? "\n" : ",status\n");
  for (std::size_t i = 0; result.ideal && i < result.objectives.size(); ++i) {
    const Rational& ideal = (*result.ideal)[i];
    const Rational& nadir = (*result.nadir)[i];
    out << text_cell(result.objectives[i].name) << ',' << short_name(result.objectives[i].sense) << ','
        << number_cell(ideal) << ',' << number_cell(nadir) << ',' << ideal << ',' << nadir
        << (status.empty() ? "" : ",") << status << '\n';
  }
}

}  // namespace

std::string csv_status(const Result& result) {
  if (result.status == Status::complete && result.relax == 0 && result.rays.empty()) return "";
  std::string text(to_string(result.status));
  if (result.tolerance) text += " within " + describe_tolerance(result.objectives, *result.tolerance);
  if (result.relax > 0) text += "; relaxed by " + rounded_decimal(result.relax, 6);
  if (!result.rays.empty()) text += "; open along " + counted(result.rays.size(), "ray");
  return text_cell(text, true);
}

std::string csv_titles(const Result& result) {
  const bool has_status = !csv_status(result).empty();
  std::set<std::string> taken{"proved_efficient", has_status ? "status" : ""};
  std::string values;
  std::string exact_values;
  const auto add = [&](const std::string& name, std::string_view kind, bool has_exact) {
    std::string title = name;
    while (taken.contains(title) || (has_exact && taken.contains(title + " (exact)")))
      title += fmt::format(" ({})", kind);
    values += text_cell(*taken.insert(title).first, title != name) + ',';
    if (has_exact) exact_values += text_cell(*taken.insert(title + " (exact)").first, title != name) + ',';
  };
  for (const Heading& heading : all_headings(result)) add(heading.name, "objective", true);
  // No decimal states a third, and a corner that is rounded is no longer one.
  for (const std::string& name : result.variables) add(name, "variable", result.continuous);
  return values + exact_values + (has_status ? "status," : "") + "proved_efficient";
}

void write_csv(std::ostream& out, const Result& result) {
  if (result.question == Question::range) return write_ranges(out, result);
  const std::vector<Heading> headings = all_headings(result);
  const std::string status = csv_status(result);
  out << csv_titles(result) << '\n';

  const auto write_row = [&](const Solution& solution) {
    std::string line;
    std::string exact_values;
    for (std::size_t column = 0; column < headings.size(); ++column) {
      line += number_cell(value_at(solution, column)) + ',';
      exact_values += value_at(solution, column).to_string() + ',';
    }
    auto next = solution.x.begin();
    for (std::size_t variable = 0; variable < result.variables.size(); ++variable) {
      const bool is_listed = next != solution.x.end() && next->variable == variable;
      const Rational value = is_listed ? (next++)->value : 0;
      line += number_cell(value) + ',';
      if (result.continuous) exact_values += value.to_string() + ',';
    }
    out << line << exact_values << status << (status.empty() ? "" : ",")
        << (solution.proved_efficient ? "true\n" : "false\n");
  };
  if (result.checked && result.efficient == false) write_row(*result.checked);
  for (const Solution& solution : result.solutions) write_row(solution);
}

}  // namespace paretio
