#include "io/mof/mof_functions.hpp"

#include <fmt/format.h>

#include <optional>
#include <span>
#include <vector>

#include "exact/arithmetic.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

using Kind = JsonValue::Kind;

/// The expressions of a nonlinear function. JuMP writes a long sum as a chain of nodes, so nothing here
/// recurses.
class NodeEvaluator {
 public:
  NodeEvaluator(MofFunctions& json, MofArithmetic& arithmetic, const std::vector<JsonValue>& nodes)
      : json_(json), arithmetic_(arithmetic), nodes_(nodes), states_(nodes.size()) {}

  /// The last use of a node takes its value, where the others must copy it.
  void count_uses(const JsonValue& root) {
    std::vector<const JsonValue*> open{&root};
    while (!open.empty()) {
      const JsonValue& value = *open.back();
      open.pop_back();
      const std::string_view type = type_of(value);
      if (type == "node") {
        const std::size_t index = index_of(value);
        if (states_[index].uses++ == 0) open.push_back(&nodes_[index]);
      } else if (type != "real" && type != "variable") {
        for (const JsonValue& argument : arguments_of(value, type)) open.push_back(&argument);
      }
    }
  }

  Ratio evaluate(const JsonValue& root) {
    enter(root);
    while (!steps_.empty()) {
      if (steps_.back().arguments) {
        continue_operator();
      } else {
        const Step step = steps_.back();
        steps_.pop_back();
        states_[step.index].value = pop();
        use(states_[step.index], *step.value);
      }
    }
    return arithmetic_.finish(pop(), root.place);
  }

 private:
  struct State {
    std::size_t uses = 0;
    bool is_entered = false;
    std::optional<MofValue> value;
  };
  /// An operator or a reference to a node, which waits for the value of an operand.
  struct Step {
    const JsonValue* value;
    const std::vector<JsonValue>* arguments;  // Null for a reference.
    std::size_t index;                        // Of the next argument, or of the node.
    char sign = 0;
  };

  std::string_view type_of(const JsonValue& value) const {
    if (value.kind == Kind::number) return "real";
    if (value.kind == Kind::string) return "variable";
    return json_.text(json_.member(value, "type"));
  }

  std::size_t index_of(const JsonValue& reference) {
    return json_.index(json_.member(reference, "index"), nodes_.size());
  }

  const std::vector<JsonValue>& arguments_of(const JsonValue& value, std::string_view type) const {
    if (type.size() != 1 || type.find_first_of("+-*/") != 0) {
      throw json_.error(
          value,
          fmt::format(
              "the operator '{}' is not supported: a function must be linear, or a ratio of linear parts",
              type));
    }
    const std::vector<JsonValue>& arguments = json_.items(json_.member(value, "args"));
    if (arguments.empty() || (type == "/" && arguments.size() != 2))
      throw json_.error(value, "this operator has the wrong number of arguments");
    return arguments;
  }

  /// Pushes the value if it is at hand, and otherwise the steps that lead to it.
  void enter(const JsonValue& start) {
    const JsonValue* value = &start;
    while (type_of(*value) == "node") {
      const std::size_t index = index_of(*value);
      State& state = states_[index];
      if (state.value) return use(state, *value);
      if (std::exchange(state.is_entered, true)) throw json_.error(*value, "this expression holds itself");
      steps_.push_back({value, nullptr, index});
      value = &nodes_[index];
    }
    const std::string_view type = type_of(*value);
    const bool is_bare = value->kind != Kind::object;
    if (type == "real") {
      values_.push_back({{{{}, json_.number(is_bare ? *value : json_.member(*value, "value"))}}});
    } else if (type == "variable") {
      values_.push_back(
          {{{{{json_.variable(is_bare ? *value : json_.member(*value, "name")), 1}}}}, false, 1});
    } else {
      steps_.push_back({value, &arguments_of(*value, type), 0, type[0]});
    }
  }

  void continue_operator() {
    Step& step = steps_.back();
    if (step.index > 1) {
      MofValue right = pop();
      values_.back() =
          arithmetic_.apply(step.sign, std::move(values_.back()), std::move(right), step.value->place);
    }
    if (step.index < step.arguments->size()) return enter((*step.arguments)[step.index++]);
    if (step.sign == '-' && step.index == 1) values_.back().is_negated = !values_.back().is_negated;
    steps_.pop_back();
  }

  void use(State& state, const JsonValue& reference) {
    values_.push_back(--state.uses == 0 ? std::move(*state.value)
                                        : arithmetic_.copy(*state.value, reference.place));
  }

  MofValue pop() {
    MofValue value = std::move(values_.back());
    values_.pop_back();
    return value;
  }

  MofFunctions& json_;
  MofArithmetic& arithmetic_;
  const std::vector<JsonValue>& nodes_;
  std::vector<State> states_;
  std::vector<Step> steps_;
  std::vector<MofValue> values_;
};

}  // namespace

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
  const JsonValue* only = function.find("root");
  const std::span<const JsonValue> roots =
      only ? std::span(only, 1) : std::span(items(member(function, "rows")));
  NodeEvaluator evaluator(*this, arithmetic_, nodes);
  for (const JsonValue& root : roots) evaluator.count_uses(root);
  std::vector<Ratio> rows;
  for (const JsonValue& root : roots) rows.push_back(evaluator.evaluate(root));
  return rows;
}

}  // namespace paretio
