// CPLEX's solution files use little of XML: tags with attributes, and no text between them.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <unordered_set>

#include "io/point/solver_solution.hpp"
#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr auto kEntities = std::to_array<std::pair<std::string_view, char>>({{"&amp;", '&'},
                                                                             {"&lt;", '<'},
                                                                             {"&gt;", '>'},
                                                                             {"&quot;", '"'},
                                                                             {"&apos;", '\''},
                                                                             {"&#38;", '&'},
                                                                             {"&#60;", '<'},
                                                                             {"&#62;", '>'},
                                                                             {"&#34;", '"'},
                                                                             {"&#39;", '\''}});

struct Tag {
  std::string_view name;  // With the slash of an end tag.
  Place place;
  std::map<std::string_view, std::string> attributes = {};
};

/// An unknown entity stays as it is, and so shows in the message about its name.
std::string unescaped(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto* entity =
        std::ranges::find_if(kEntities, [&](const auto& each) { return text.starts_with(each.first); });
    plain += entity == kEntities.end() ? text[0] : entity->second;
    text.remove_prefix(entity == kEntities.end() ? 1 : entity->first.size());
  }
  return plain;
}

class TagReader {
 public:
  TagReader(std::string_view text, const std::string& source) : rest_(text), source_(source) {}

  std::optional<Tag> next() {
    while (rest_.find('<') != std::string_view::npos) {
      take_until("<");
      if (rest_.starts_with("!--")) {
        take_until("-->");
      } else if (rest_.starts_with('?') || rest_.starts_with('!')) {
        take_until(">");
      } else {
        return tag();
      }
    }
    return std::nullopt;
  }

 private:
  Tag tag() {
    const Place place = place_;
    Tag tag{take(rest_.find_first_of(" \t\n/>", 1)), place};
    while (true) {
      take(rest_.find_first_not_of(" \t\n/"));
      if (rest_.starts_with('>')) return tag;
      const std::string_view key = trim(take_until("="));
      take(rest_.find_first_not_of(" \t\n"));
      const std::string_view quote = take(1);
      if ((quote != "\"" && quote != "'") || key.find_first_of("<> ") != std::string_view::npos)
        throw error_at(source_, place, "this tag is not valid XML");
      tag.attributes[key] = unescaped(take_until(quote));
    }
  }

  std::string_view take(std::size_t length) {
    if (length > rest_.size()) throw error_at(source_, place_, "the file ends inside a tag");
    const std::string_view taken = rest_.substr(0, length);
    for (const char byte : taken)
      place_ = byte == '\n' ? Place{place_.line + 1, 1} : Place{place_.line, place_.column + 1};
    rest_.remove_prefix(length);
    return taken;
  }

  /// Takes the end too, but leaves it out of the result.
  std::string_view take_until(std::string_view end) {
    const std::string_view taken = take(rest_.find(end));
    take(end.size());
    return taken;
  }

  std::string_view rest_;
  const std::string& source_;
  Place place_{1, 1};
};

/// At its write levels 2 and 4, CPLEX leaves out the continuous variables whatever their values.
void require_continuous(const Model& model, const std::vector<Fields>& pairs, const std::string& source) {
  std::unordered_set<std::string_view> given;
  for (const Fields& pair : pairs) given.insert(pair[0].text);
  for (const Variable& variable : model.variables) {
    if (variable.integer || (variable.lower && variable.lower == variable.upper) ||
        given.contains(variable.name))
      continue;
    throw error_at(source, {},
                   printable(fmt::format("this file holds only the integer variables, and no value for '{}'; "
                                         "write it with CPLEX's write level 1",
                                         variable.name)));
  }
}

}  // namespace

std::vector<Fields> cplex_xml_fields(const Model& model, std::string_view text, const std::string& source) {
  std::vector<Fields> pairs;
  std::size_t solutions = 0;
  bool has_variables = false;
  bool has_only_integers = false;
  bool is_closed = false;
  TagReader reader(text, source);
  while (std::optional<Tag> tag = reader.next()) {
    auto& attributes = tag->attributes;
    if (tag->name == "CPLEXSolution" && ++solutions > 1)
      throw error_at(source, tag->place, "this file holds several solutions; keep one");
    is_closed = is_closed || tag->name == "/CPLEXSolution";
    has_variables = has_variables || tag->name == "variables";
    if (tag->name == "header") {
      has_only_integers = attributes["writeLevel"] == "2" || attributes["writeLevel"] == "4";
      const std::string& status = attributes["solutionStatusString"];
      if (status.find("infeasible") != std::string::npos)
        throw error_at(source, tag->place,
                       printable(fmt::format("this file holds no solution: the solver wrote '{}'", status)));
    } else if (tag->name == "variable") {
      if (!attributes.contains("name") || !attributes.contains("value"))
        throw error_at(source, tag->place, "expected a variable with a name and a value");
      pairs.push_back({{attributes["name"], tag->place}, {attributes["value"], tag->place}});
    }
  }
  if (solutions == 0) throw error_at(source, {}, "this XML holds no solution in the format of CPLEX");
  if (!is_closed) throw error_at(source, {}, "the file ends before its solution does");
  if (!has_variables) throw error_at(source, {}, "this file holds no solution: it lists no variables");
  if (has_only_integers) require_continuous(model, pairs, source);
  return pairs;
}

}  // namespace paretio
