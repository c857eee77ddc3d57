#include "io/report/html_writer.hpp"

#include <array>
#include <nlohmann/json.hpp>
#include <sstream>

#include "io/answer/writers.hpp"
#include "io/report/constraint_use.hpp"
#include "io/report/redaction.hpp"
#include "io/text/text.hpp"

namespace paretio {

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
