#include "io/mof/mof_functions.hpp"

#include <fmt/format.h>

#include "exact/arithmetic.hpp"
#include "io/mof/mof_nodes.hpp"
#include "model/validation.hpp"

namespace paretio {

ModelError MofFunctions::error(const JsonValue& value, const std::string& cause) const {
  return error_at(source_, value.place, cause);
}

const JsonValue& MofFunctions::member(const JsonValue& object, std::string_view name) const {
  if (const JsonValue* found = object.find(name)) return *found;
  throw error(object, fmt::format("MathOptFormat needs an object with '{}' here", name));
}

const std::vector<JsonValue>& MofFunctions::items(const JsonValue& array) const {
  if (array.kind != JsonValue::Kind::array) throw error(array, "expected a list");
  return array.items;
}

const std::string& MofFunctions::text(const JsonValue& string) const {
  if (string.kind != JsonValue::Kind::string) throw error(string, "expected a string");
  return string.text;
}

Rational MofFunctions::number(const JsonValue& value) const {
  if (value.kind != JsonValue::Kind::number) throw error(value, "expected a finite number");
  return digits_.parse(value.text, value.place);
}

void MofFunctions::declare(const JsonValue& name) {
  if (!indices_.emplace(text(name), indices_.size()).second)
    throw error(name, fmt::format("another variable is already named '{}'", name.text));
}

std::size_t MofFunctions::variable(const JsonValue& name) const {
  const auto entry = indices_.find(text(name));
  if (entry == indices_.end()) throw error(name, fmt::format("'{}' is not among the variables", name.text));
  return entry->second;
}

Term MofFunctions::term(const JsonValue& object) const {
  return {variable(member(object, "variable")), number(member(object, "coefficient"))};
}

std::size_t MofFunctions::index(const JsonValue& value, std::size_t count) const {
  const Rational place = number(value);
  if (!place.is_integer() || place < 1 || place > count)
    throw error(value, fmt::format("expected an index from 1 to {}", count));
  return static_cast<std::size_t>(to_word(place.numerator())) - 1;
}

std::vector<Ratio> MofFunctions::read(const JsonValue& function) {
  const std::string& type = text(member(function, "type"));
  if (type == "ScalarNonlinearFunction" || type == "VectorNonlinearFunction") return read_nonlinear(function);
  std::vector<Ratio> rows;
  if (type == "Variable" || type == "SingleVariable") {
    rows.push_back({{{{variable(member(function, type == "Variable" ? "name" : "variable")), 1}}}});
  } else if (type == "VectorOfVariables") {
    for (const JsonValue& name : items(member(function, "variables")))
      rows.push_back({{{{variable(name), 1}}}});
  } else if (type == "ScalarAffineFunction") {
    rows.push_back({{{}, number(member(function, "constant"))}});
    for (const JsonValue& each : items(member(function, "terms")))
      rows[0].numerator.terms.push_back(term(each));
  } else if (type == "VectorAffineFunction") {
    for (const JsonValue& constant : items(member(function, "constants")))
      rows.push_back({{{}, number(constant)}});
    for (const JsonValue& each : items(member(function, "terms"))) {
      rows[index(member(each, "output_index"), rows.size())].numerator.terms.push_back(
          term(member(each, "scalar_term")));
    }
  } else {
    throw error(function, type.find("Quadratic") != std::string::npos
                              ? "quadratic terms are not supported"
                              : fmt::format("functions of the type {} are not supported", type));
  }
  return rows;
}

std::vector<Ratio> MofFunctions::read_nonlinear(const JsonValue& function) {
  const std::vector<JsonValue>& nodes = items(member(function, "node_list"));
  if (const JsonValue* root = function.find("root"))
    return evaluate_nodes(*this, arithmetic_, nodes, {root, 1});
  return evaluate_nodes(*this, arithmetic_, nodes, items(member(function, "rows")));
}

}  // namespace paretio
