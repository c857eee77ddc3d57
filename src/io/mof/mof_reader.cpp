#include <fmt/format.h>

#include <algorithm>

#include "io/mof/mof_functions.hpp"
#include "io/text/model_formats.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

class MofReader {
 public:
  explicit MofReader(Model& model) : model_(model), digits_(model.source), json_(model.source, digits_) {
    digits_.shorten_for(model);
  }

  void read(const JsonValue& root) {
    if (root.find("format_version")) throw json_.error(root, "this is an answer of Paretio, not a model");
    try {
      read_model(root);
    } catch (const ModelError& cause) {
      // Some files of other versions read rightly, so the version is only named where one does not.
      const std::optional<std::string> version = other_version(root);
      if (!version) throw;
      throw ModelError(
          fmt::format("{}; the file has version {} of MathOptFormat, and only version 1 is supported",
                      cause.what(), *version));
    }
    digits_.count_common_denominators(model_);
  }

 private:
  static std::optional<std::string> other_version(const JsonValue& root) {
    const JsonValue* version = root.find("version");
    if (!version) return std::nullopt;
    const JsonValue* major = version->find("major");
    const JsonValue* minor = version->find("minor");
    std::string text = major ? major->text : version->text;
    if (minor) text += '.' + minor->text;
    if (text.empty() || text == "1" || text.starts_with("1.")) return std::nullopt;
    return printable(fmt::format("{:.20}", text));
  }

  void read_model(const JsonValue& root) {
    for (const JsonValue& each : json_.items(json_.member(root, "variables"))) {
      const JsonValue& name = json_.member(each, "name");
      json_.declare(name);
      model_.variables.push_back({name.text, false, {}, {}, each.place});
    }
    read_objectives(json_.member(root, "objective"));
    for (const JsonValue& each : json_.items(json_.member(root, "constraints"))) read_constraint(each);
  }

  void read_objectives(const JsonValue& objective) {
    const JsonValue& sense = json_.member(objective, "sense");
    if (json_.text(sense) == "feasibility") return;
    if (sense.text != "min" && sense.text != "max") throw json_.error(sense, "expected 'min' or 'max'");
    for (Ratio& function : json_.read(json_.member(objective, "function"))) {
      model_.objectives.push_back({fmt::format("z{}", model_.objectives.size() + 1),
                                   sense.text == "max" ? Sense::maximize : Sense::minimize,
                                   std::move(function), objective.place});
    }
  }

  /// The limits of one row. Integer sets have those of their values.
  Constraint limits_of(const JsonValue& set) const {
    const std::string& type = json_.text(json_.member(set, "type"));
    const auto number = [&](std::string_view name) { return json_.number(json_.member(set, name)); };
    Constraint row;
    if (type == "GreaterThan" || type == "Interval") row.lower = number("lower");
    if (type == "LessThan" || type == "Interval") row.upper = number("upper");
    if (type == "EqualTo" || type == "Parameter") row.lower = row.upper = number("value");
    if (type == "Nonnegatives" || type == "Zeros" || type == "ZeroOne") row.lower = 0;
    if (type == "Nonpositives" || type == "Zeros") row.upper = 0;
    if (type == "ZeroOne") row.upper = 1;
    if (row.lower || row.upper || type == "Integer" || type == "Reals") return row;
    const char* feature = type.starts_with("SOS")         ? "SOS constraints"
                          : type.starts_with("Semi")      ? "semi-continuous variables"
                          : type.starts_with("Indicator") ? "indicator constraints"
                                                          : "constraints";
    throw json_.error(set, fmt::format("{} (the set {}) are not supported", feature, type));
  }

  void read_constraint(const JsonValue& constraint) {
    const JsonValue& set = json_.member(constraint, "set");
    const JsonValue& function = json_.member(constraint, "function");
    const Constraint limits = limits_of(set);
    std::vector<Ratio> rows = json_.read(function);
    const bool is_integer = set.find("type")->text == "Integer" || set.find("type")->text == "ZeroOne";
    const bool is_bound = function.find("type")->text.find("Variable") != std::string::npos;
    if (is_integer && !is_bound) throw json_.error(set, "only a variable can be integer");
    const JsonValue* name = constraint.find("name");
    for (std::size_t at = 0; at < rows.size(); ++at) {
      for (const auto* limit : {&limits.lower, &limits.upper}) {
        if (*limit) digits_.count(**limit, constraint.place);
      }
      if (!is_bound) {
        std::string label = name ? json_.text(*name) : "";
        if (name && rows.size() > 1) label += fmt::format("[{}]", at + 1);
        model_.constraints.push_back(
            {std::move(label), std::move(rows[at]), limits.lower, limits.upper, constraint.place});
        continue;
      }
      Variable& variable = model_.variables[rows[at].numerator.terms[0].variable];
      variable.integer = variable.integer || is_integer;
      if (limits.lower) variable.lower = std::max(variable.lower.value_or(*limits.lower), *limits.lower);
      if (limits.upper) variable.upper = std::min(variable.upper.value_or(*limits.upper), *limits.upper);
    }
  }

  Model& model_;
  DigitBudget digits_;
  MofFunctions json_;
};

}  // namespace

void read_mof(std::string_view text, Model& model) { MofReader(model).read(parse_json(text, model.source)); }

}  // namespace paretio
