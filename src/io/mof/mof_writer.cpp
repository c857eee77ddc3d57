// Numbers are written as their exact decimals, which no JSON library would do.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/text/json_tree.hpp"
#include "io/text/model_formats.hpp"
#include "model/canonical.hpp"

namespace paretio {
namespace {

using Texts = std::vector<std::string>;

std::string list(const Texts& items, std::string_view separator = ", ") {
  return fmt::format("[{}]", fmt::join(items, separator));
}

class MofWriter {
 public:
  explicit MofWriter(const Draft& draft) : draft_(draft), model_(draft.model) {
    for (const Variable& variable : model_.variables) names_.push_back(json_string(variable.name));
  }

  std::string write() {
    Texts variables;
    Texts constraints;
    for (const auto& [name, function, lower, upper, place] : model_.constraints) {
      place_ = place;
      // No scalar set is the whole line.
      constraints.push_back(fmt::format(R"({{{}"function": {}, "set": {}}})",
                                        name.empty() ? "" : fmt::format(R"("name": {}, )", json_string(name)),
                                        lower || upper ? scalar(function) : vector({&function}),
                                        set(lower, upper)));
    }
    for (std::size_t j = 0; j < names_.size(); ++j) {
      const auto& [name, integer, lower, upper, place] = model_.variables[j];
      place_ = place;
      variables.push_back(fmt::format(R"({{"name": {}}})", names_[j]));
      const std::string start =
          fmt::format(R"({{"function": {{"type": "Variable", "name": {}}}, "set": )", names_[j]);
      if (lower || upper) constraints.push_back(start + set(lower, upper) + '}');
      if (integer) constraints.push_back(start + R"({"type": "Integer"}})");
    }
    std::vector<const Ratio*> objectives;
    objectives.reserve(model_.objectives.size());
    for (const Objective& objective : model_.objectives) objectives.push_back(&objective.function);
    place_ = model_.objectives[0].place;
    return fmt::format(
        "{{\n  \"version\": {{\"major\": 1, \"minor\": 7}},\n  \"variables\": {},\n"
        "  \"objective\": {{\"sense\": \"{}\", \"function\": {}}},\n  \"constraints\": {}\n}}\n",
        list(variables, ",\n    "), model_.objectives[0].sense == Sense::maximize ? "max" : "min",
        objectives.size() == 1 ? scalar(*objectives[0]) : vector(objectives), list(constraints, ",\n    "));
  }

 private:
  std::string number(const Rational& value) const {
    if (std::isinf(value.to_double())) throw draft_.refusal(place_, "a number beyond 1e308");
    return draft_.decimal(value, place_);
  }

  std::string set(const std::optional<Rational>& lower, const std::optional<Rational>& upper) const {
    if (!lower)
      return upper ? fmt::format(R"({{"type": "LessThan", "upper": {}}})", number(*upper))
                   : R"({"type": "Reals", "dimension": 1})";
    if (!upper) return fmt::format(R"({{"type": "GreaterThan", "lower": {}}})", number(*lower));
    if (lower == upper) return fmt::format(R"({{"type": "EqualTo", "value": {}}})", number(*lower));
    return fmt::format(R"({{"type": "Interval", "lower": {}, "upper": {}}})", number(*lower), number(*upper));
  }

  std::string term(const Term& each) const {
    return fmt::format(R"({{"coefficient": {}, "variable": {}}})", number(each.coefficient),
                       names_[each.variable]);
  }

  /// Lists an operation, and returns what refers to it.
  std::string node(char type, const Texts& arguments) {
    nodes_.push_back(fmt::format(R"({{"type": "{}", "args": {}}})", type, list(arguments)));
    return fmt::format(R"({{"type": "node", "index": {}}})", nodes_.size());
  }

  std::string node(const Affine& affine) {
    Texts parts{number(affine.constant)};
    for (const auto& [j, coefficient] : affine.terms)
      parts.push_back(node('*', {number(coefficient), names_[j]}));
    return node('+', parts);
  }

  std::string node(const Ratio& function) {
    return is_affine(function) ? node(function.numerator)
                               : node('/', {node(function.numerator), node(function.denominator)});
  }

  std::string scalar(const Ratio& function) {
    if (!is_affine(function)) {
      const std::string root = node(function);
      return fmt::format(R"({{"type": "ScalarNonlinearFunction", "root": {}, "node_list": {}}})", root,
                         list(std::exchange(nodes_, {})));
    }
    Texts terms;
    for (const Term& each : function.numerator.terms) terms.push_back(term(each));
    return fmt::format(R"({{"type": "ScalarAffineFunction", "terms": {}, "constant": {}}})", list(terms),
                       number(function.numerator.constant));
  }

  std::string vector(const std::vector<const Ratio*>& functions) {
    Texts rows;
    if (std::ranges::any_of(functions, [](const Ratio* function) { return !is_affine(*function); })) {
      for (const Ratio* function : functions) rows.push_back(node(*function));
      return fmt::format(R"({{"type": "VectorNonlinearFunction", "rows": {}, "node_list": {}}})", list(rows),
                         list(std::exchange(nodes_, {})));
    }
    Texts terms;
    for (const Ratio* function : functions) {
      rows.push_back(number(function->numerator.constant));
      for (const Term& each : function->numerator.terms)
        terms.push_back(fmt::format(R"({{"output_index": {}, "scalar_term": {}}})", rows.size(), term(each)));
    }
    return fmt::format(R"({{"type": "VectorAffineFunction", "terms": {}, "constants": {}}})", list(terms),
                       list(rows));
  }

  const Draft& draft_;
  const Model& model_;
  Texts names_;
  Texts nodes_;
  Place place_;  // Of what is being written.
};

}  // namespace

void write_mof(Draft& draft) {
  draft.require_only({.ratios = true});
  draft.lose_names(draft.model.objectives, 'z', "objectives");
  draft.file.bytes = MofWriter(draft).write();
}

}  // namespace paretio
