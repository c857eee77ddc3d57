#include "io/report/html_writer.hpp"

#include <array>
#include <nlohmann/json.hpp>
#include <sstream>

#include <fmt/format.h>

#include "io/answer/writers.hpp"
#include "io/report/redaction.hpp"
#include "io/text/text.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"
#include "model/widening.hpp"
#include "paretio/model.hpp"

namespace paretio {
namespace {

// Over all solutions: the values on the page, and the terms that are added up for them.
constexpr std::size_t kMostValues = 500'000;
constexpr std::size_t kMostTerms = 30'000'000;

nlohmann::json text_of(const std::optional<Rational>& value) {
  return value ? nlohmann::json(value->to_string()) : nlohmann::json();
}

/// How much of each constraint the solutions use: {"rows": [[name, lower, upper], …], "values": […],
/// "left_out": count}, with exact numbers as text. There is a list of values for each solution, and a last
/// one for a checked point. Equations are no rows, since every solution meets them exactly. Rows beyond what
/// a page can hold are only counted.
nlohmann::json constraint_use(const Result& result, const Model& model) {
  validate(model);
  if (!std::ranges::equal(result.variables, model.variables, {}, {}, &Variable::name))
    throw ModelError("this result belongs to another model");
  std::vector<const Solution*> solutions;
  solutions.reserve(result.solutions.size() + 1);
  for (const Solution& solution : result.solutions) solutions.push_back(&solution);
  if (result.checked) solutions.push_back(&*result.checked);

  nlohmann::json rows = nlohmann::json::array();
  std::vector<const Ratio*> functions;
  std::size_t terms = 0;
  std::size_t left_out = 0;
  for (std::size_t index = 0; index < model.constraints.size(); ++index) {
    const Constraint& stated = model.constraints[index];
    if (stated.lower == stated.upper) continue;
    const std::size_t length =
        stated.function.numerator.terms.size() + stated.function.denominator.terms.size();
    if ((rows.size() + 1) * solutions.size() > kMostValues ||
        (terms + length) * solutions.size() > kMostTerms) {
      ++left_out;
      continue;
    }
    terms += length;
    functions.push_back(&stated.function);
    const Constraint row = widened(stated, result.relax);
    rows.push_back(
        nlohmann::json::array({row.name.empty() ? fmt::format("constraint {}", index + 1)
                                                : without_coefficients(row.name, stated.lower, stated.upper),
                               text_of(row.lower), text_of(row.upper)}));
  }

  nlohmann::json values = nlohmann::json::array();
  for (const Solution* solution : solutions) {
    nlohmann::json& own = values.emplace_back(nlohmann::json::array());
    if (functions.empty()) continue;
    std::vector<Rational> x(model.variables.size());
    for (const auto& [variable, value] : solution->x) x.at(variable) = value;
    const PointValues point(model, std::move(x));
    for (const Ratio* function : functions) {
      const Rational bottom = point.of(function->denominator);
      if (bottom == 0) throw ModelError("this result belongs to another model");
      own.push_back((point.of(function->numerator) / bottom).to_string());
    }
  }
  return {{"rows", std::move(rows)}, {"values", std::move(values)}, {"left_out", left_out}};
}

}  // namespace

void write_html(std::ostream& out, const Result& answer, const Model* model) {
  const Result result = redacted(answer);
  constexpr std::array kQuestions{"front", "best", "common", "range", "check"};
  constexpr std::string_view kMark = "@ANSWER@";
  const nlohmann::json about{
      {"question", kQuestions.at(static_cast<std::size_t>(result.question))},
      {"source", result.source},
      {"verdict", verdict(result) + explanation(result)},
      {"continuous", result.continuous},
      {"corners", has_corners(result)},
      {"variables", result.variables},
      {"csv_titles", csv_titles(result)},
      {"csv_status", csv_status(result)},
      {"constraints", model == nullptr ? nlohmann::json() : constraint_use(result, *model)}};
  std::ostringstream json;
  json << R"({"about": )" << about.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace)
       << R"(, "answer": )";
  write_json(json, result);
  std::string data = std::move(json).str() + '}';
  // Without a "<", no text can end the script element that holds it.
  replace_all(data, "<", "\\u003c");

  const std::string_view page = report_page();
  const std::size_t mark = page.find(kMark);
  out << page.substr(0, mark) << data << page.substr(mark + kMark.size());
}

}  // namespace paretio
