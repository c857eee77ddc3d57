#include "io/point/solver_solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <unordered_set>
#include <utility>

#include "io/text/json_tree.hpp"
#include "io/text/text.hpp"
#include "io/text/words.hpp"
#include "io/text/xml.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Pairs = std::vector<Fields>;

constexpr const char* kSeveralSolutions = "this file holds several solutions; keep one";
constexpr const char* kNoSolution = "this file holds no solution: the solver wrote '{}'";

/// A line that is not empty. Solvers' names hold no blanks, but may hold any other separator.
struct Line {
  std::string text;  // With single blanks.
  Fields words;
};

std::vector<Line> split_lines(std::string_view text) {
  std::vector<Line> lines;
  WordReader reader(text);
  for (const std::vector<Word>& words = reader.next_line(); !words.empty(); reader.next_line()) {
    lines.push_back({joined(words, [](const Word& word) { return word.text; }, " "), {}});
    for (const auto& [word, place] : words) lines.back().words.push_back({std::string(word), place});
  }
  return lines;
}

bool is_index(const Field& word) { return to_index(word.text) != std::string::npos; }
bool is_value(const Field& word) { return looks_like_a_number(word.text) || infinity_sign(word.text) != 0; }

class SolutionReader {
 public:
  SolutionReader(const Model& model, std::string_view text, const std::string& source)
      : model_(model), source_(source), lines_(split_lines(text)) {}

  std::optional<Pairs> read() const {
    if (lines_.empty()) return std::nullopt;
    if (const std::size_t at = find("# Primal solution values"); at < size()) return highs_raw(at);
    if (const std::size_t at = find("Index Status Lower Upper Primal"); at < size()) return highs_pretty(at);
    if (find("Problem:") == 0 && find("Status:") < size()) return glpk(find("No. Column name"));
    if (const std::size_t at = find("Variable Name Solution Value"); at < size()) return cplex_display(at);
    if (find("All variables in the range") < size()) return Pairs{};
    if (lines_[0].text.find(" - objective value") != std::string::npos && !lines_[0].text.starts_with('#'))
      return cbc();
    for (const std::string_view start : {"no solution available", "No solution exists", "=infeas=",
                                         "No integer feasible solution exists", "CPLEX Error 1217"}) {
      if (const std::size_t at = find(start); at < size()) throw no_solution(at);
    }
    if (std::ranges::any_of(lines_, is_scip_heading) || lines_[0].words.back().text.starts_with("(obj:"))
      return scip();
    if (lines_[0].text.starts_with("c Problem:") ||
        lines_[0].text.ends_with("primal or dual solution or basis"))
      throw error(0, "this style of solution file has no names of variables; write one that has them");
    return std::nullopt;
  }

 private:
  std::size_t size() const { return lines_.size(); }

  /// The first line that starts so, or the end.
  std::size_t find(std::string_view start, std::size_t from = 0) const {
    while (from < size() && !lines_[from].text.starts_with(start)) ++from;
    return from;
  }

  ModelError error(std::size_t at, const std::string& cause) const {
    return error_at(source_, lines_[std::min(at, size() - 1)].words[0].place, cause);
  }
  ModelError no_solution(std::size_t at) const {
    return error(at, fmt::format(kNoSolution, lines_[at].text));
  }
  ModelError cut_short() const { return error(size(), "the file ends before its list of variables does"); }
  ModelError expected(std::size_t at, std::string_view what) const {
    return error(at, fmt::format("expected {}, but found '{}'", what, lines_[at].text));
  }
  void refuse_another(std::string_view start, std::size_t first) const {
    if (const std::size_t at = find(start, first + 1); at < size()) throw error(at, kSeveralSolutions);
  }

  /// The first two words of a line that must have so many.
  Fields pair_in(std::size_t at, std::size_t words) const {
    if (lines_[at].words.size() != words) throw expected(at, "a name and a value");
    return {lines_[at].words[0], lines_[at].words[1]};
  }

  /// Tables for the eye print 1234567 as 1.23457e+06, which is another integer.
  Field unrounded(const Field& value) const {
    constexpr std::size_t kMostTrustedCharacters = 5;
    const std::size_t exponent = value.text.find("e+");
    if (exponent == std::string::npos || exponent <= kMostTrustedCharacters) return value;
    throw error_at(source_, value.place,
                   fmt::format("the solver has rounded this value to {}; write it in full", value.text));
  }

  static bool is_scip_heading(const Line& line) {
    const std::string start = lower_case(line.text.substr(0, 16));
    return start == "solution status:" || start == "objective value:" || start.starts_with("=obj=");
  }

  /// "x 2 (obj:3)", in a file or in the log. MIPLIB's files differ only in their heading.
  Pairs scip() const {
    refuse_another("objective value:", find("objective value:"));
    const std::size_t title = find("primal solution (original space):");
    Pairs pairs;
    for (std::size_t at = title < size() ? title + 2 : 0; at < size(); ++at) {
      const auto& [text, words] = lines_[at];
      if (text == "Statistics") break;
      if (text.starts_with("solution status: infeasible")) throw no_solution(at);
      if (is_scip_heading(lines_[at]) || text.starts_with("# ") || text.starts_with("SCIP>")) continue;
      pairs.push_back(pair_in(at, words.size() > 2 && words[2].text.starts_with("(obj:") ? words.size() : 2));
    }
    if (pairs.empty() && lines_.back().text.starts_with("solution status:")) throw no_solution(size() - 1);
    return pairs;
  }

  /// "# Columns N" and as many lines. A negative count means the sparse style, which adds an index to each.
  Pairs highs_raw(std::size_t title) const {
    refuse_another("# Primal solution values", title);
    if (title + 1 == size()) throw cut_short();
    if (lines_[title + 1].text == "None" || lines_[title + 1].text == "Infeasible") {
      throw error(title + 1,
                  fmt::format("this file holds no solution that is feasible; the model status is '{}'",
                              title > 0 ? lines_[title - 1].text : "unknown"));
    }
    const std::size_t heading = find("# Columns ", title);
    if (heading == size()) throw cut_short();
    const std::string& count = lines_[heading].words[2].text;
    const bool is_sparse = count.starts_with('-');
    const std::size_t end = heading + 1 + std::min(to_index(count.substr(is_sparse ? 1 : 0)), size());
    if (end > size()) throw cut_short();
    if (end < size() && !lines_[end].text.starts_with('#')) throw expected(end, "no more columns");
    Pairs pairs;
    for (std::size_t at = heading + 1; at < end; ++at) pairs.push_back(pair_in(at, is_sparse ? 3 : 2));
    return pairs;
  }

  /// The index, perhaps a status, two bounds, the value, perhaps its dual and a type, and the name.
  Pairs highs_pretty(std::size_t heading) const {
    const std::size_t end = find("Rows", heading);
    const std::size_t status = find("Model status:");
    if (status < size() && lines_[status].text.ends_with("Infeasible")) throw no_solution(status);
    if (end == size()) throw cut_short();
    Pairs pairs;
    for (std::size_t at = heading + 1; at < end; ++at) {
      const Fields& words = lines_[at].words;
      if (words.size() < 4) throw expected(at, "an index, bounds, a value and a name");
      const std::size_t value = is_value(words[1]) ? 3 : 4;
      if (value + 1 >= words.size() || !is_value(words[value]))
        throw no_solution(status < size() ? status : at);
      pairs.push_back({words.back(), unrounded(words[value])});
    }
    return pairs;
  }

  /// The number, the name, perhaps a status or '*', and the value. A long name takes a line of its own.
  Pairs glpk(std::size_t heading) const {
    const std::size_t status = find("Status:");
    for (const std::string_view word : {"EMPTY", "UNDEFINED", "INFEASIBLE"}) {
      if (status < size() && lines_[status].text.find(word) != std::string::npos) throw no_solution(status);
    }
    if (find("End of output", heading) == size()) throw cut_short();
    Pairs pairs;
    for (std::size_t at = heading + 2; at + 1 < size() && is_index(lines_[at].words[0]); ++at) {
      const Fields& first = lines_[at].words;
      const auto rest = first.size() > 2 ? std::span(first).subspan(2) : std::span(lines_[++at].words);
      const auto value = std::ranges::find_if(rest, is_value);
      if (first.size() < 2 || value == rest.end()) throw expected(at, "a name and a value");
      pairs.push_back({first[1], unrounded(*value)});
    }
    return pairs;
  }

  /// What "display solution variables" prints.
  Pairs cplex_display(std::size_t heading) const {
    refuse_another("Variable Name Solution Value", heading);
    Pairs pairs;
    for (std::size_t at = heading + 1; at < size(); ++at) {
      const std::string& text = lines_[at].text;
      if (text.starts_with("All other variables") || text.starts_with("CPLEX>") ||
          text.starts_with("Constraint Name") || text.starts_with("Variable Name"))
        break;
      pairs.push_back(pair_in(at, 2));
    }
    return pairs;
  }

  /// The index, the name, the value and the reduced cost, after "**" where a bound is broken. Rows may come
  /// first, in the same form.
  Pairs cbc() const {
    const std::string status = lower_case(lines_[0].text);
    for (const std::string_view word : {"infeasible", "unbounded", "no integer solution"}) {
      if (status.find(word) != std::string::npos) throw no_solution(0);
    }
    Pairs pairs;
    std::size_t last_index = 0;
    bool has_seen_rows = false;
    for (std::size_t at = 1; at < size(); ++at) {
      const auto words = std::span(lines_[at].words).subspan(lines_[at].words[0].text == "**" ? 1 : 0);
      if (words.size() < 3 || words.size() > 4 || !is_index(words[0]))
        throw expected(at, "an index, a name, a value and a reduced cost");
      if (const std::size_t index = to_index(words[0].text);
          index <= std::exchange(last_index, index) && at > 1) {
        if (std::exchange(has_seen_rows, true)) throw expected(at, "a higher index");
        pairs.clear();
      }
      pairs.push_back({words[1], words[2]});
    }
    // Where zeros are left out, the indices need not start again.
    if (!has_seen_rows) drop_leading_rows(pairs);
    for (Fields& pair : pairs) pair[1] = unrounded(pair[1]);
    return pairs;
  }

  void drop_leading_rows(Pairs& pairs) const {
    std::unordered_set<std::string_view> rows;
    for (const Constraint& row : model_.constraints) rows.insert(row.name);
    for (const Variable& variable : model_.variables) rows.erase(variable.name);
    const auto is_row = [&](const Fields& pair) { return rows.contains(pair[0].text); };
    pairs.erase(pairs.begin(), std::ranges::find_if_not(pairs, is_row));
  }

  const Model& model_;
  const std::string& source_;
  std::vector<Line> lines_;
};

std::optional<Pairs> gurobi_json(std::string_view text, const std::string& source) {
  if (text.find("\"SolutionInfo\"") == std::string_view::npos) return std::nullopt;
  const JsonValue file = parse_json(text, source);
  const JsonValue* info = file.find("SolutionInfo");
  if (!info || info->kind != JsonValue::Kind::object) return std::nullopt;
  const JsonValue* variables = file.find("Vars");
  const JsonValue* count = info->find("SolCount");
  if (count ? count->text == "0" : !variables && !info->find("ObjVal"))
    throw error_at(source, info->place, "this file holds no solution: Gurobi found none");
  Pairs pairs;
  if (!variables) return pairs;
  for (const JsonValue& variable : variables->items) {
    const JsonValue* name = variable.find("VarName");
    const JsonValue* value = variable.find("X");
    if (!name || !value) throw error_at(source, variable.place, "expected a variable with 'VarName' and 'X'");
    pairs.push_back({{name->text, name->place}, {value->text, value->place}});
  }
  return pairs;
}

/// At its write levels 2 and 4, CPLEX leaves out the continuous variables whatever their values.
void require_continuous(const Model& model, const Pairs& pairs, const std::string& source) {
  std::unordered_set<std::string_view> given;
  for (const Fields& pair : pairs) given.insert(pair[0].text);
  for (const Variable& variable : model.variables) {
    if (variable.integer || (variable.lower && variable.lower == variable.upper) ||
        given.contains(variable.name))
      continue;
    throw error_at(source, {},
                   fmt::format("this file holds only the integer variables, and no value for '{}'; "
                               "write it with CPLEX's write level 1",
                               variable.name));
  }
}

/// CPLEX's .sol and .mst files.
Pairs cplex_xml(const Model& model, std::string_view text, const std::string& source) {
  Pairs pairs;
  std::size_t solutions = 0;
  bool has_variables = false;
  bool has_only_integers = false;
  const auto start = [&](const XmlElement& tag) {
    if (tag.name == "CPLEXSolution" && ++solutions > 1)
      throw error_at(source, tag.place(), kSeveralSolutions);
    has_variables = has_variables || tag.name == "variables";
    has_only_integers = has_only_integers || tag["writeLevel"] == "2" || tag["writeLevel"] == "4";
    if (const std::string_view status = tag["solutionStatusString"];
        status.find("infeasible") != std::string::npos)
      throw error_at(source, tag.place(), fmt::format(kNoSolution, status));
    if (tag.name == "variable")
      pairs.push_back({{std::string(tag["name"]), tag.place()}, {std::string(tag["value"]), tag.place()}});
  };
  if (!read_xml([&] { return std::exchange(text, {}); }, {start}, "UTF-8"))
    throw error_at(source, {}, "this is not valid XML, or the file ends before its solution does");
  if (solutions == 0 || !has_variables)
    throw error_at(source, {}, "this XML holds no solution in the format of CPLEX");
  if (has_only_integers) require_continuous(model, pairs, source);
  return pairs;
}

}  // namespace

std::optional<Pairs> solver_fields(const Model& model, std::string_view text, const std::string& source) {
  const std::string_view start = trim(text);
  if (start.starts_with('{')) return gurobi_json(text, source);
  if (start.starts_with("<?xml") || start.starts_with("<CPLEX")) return cplex_xml(model, start, source);
  return SolutionReader(model, text, source).read();
}

}  // namespace paretio
