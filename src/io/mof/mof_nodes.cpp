#include "io/mof/mof_nodes.hpp"

#include <fmt/format.h>

#include <optional>

namespace paretio {
namespace {

using Kind = JsonValue::Kind;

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

std::vector<Ratio> evaluate_nodes(MofFunctions& json, MofArithmetic& arithmetic,
                                  const std::vector<JsonValue>& nodes, std::span<const JsonValue> roots) {
  NodeEvaluator evaluator(json, arithmetic, nodes);
  for (const JsonValue& root : roots) evaluator.count_uses(root);
  std::vector<Ratio> functions;
  functions.reserve(roots.size());
  for (const JsonValue& root : roots) functions.push_back(evaluator.evaluate(root));
  return functions;
}

}  // namespace paretio
