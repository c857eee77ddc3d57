#include <fmt/format.h>

#include "io/text/model_formats.hpp"

namespace paretio {
namespace {

/// The lines of the coefficients, and their number.
template <class Row>
std::pair<std::string, std::size_t> coefficients(const Draft& draft, char kind,
                                                 const std::vector<Row>& rows) {
  std::pair<std::string, std::size_t> lines;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const auto& [j, value] : rows[i].function.numerator.terms) {
      lines.first += fmt::format("{} {} {} {}\n", kind, i + 1, j + 1, draft.decimal(value, rows[i].place));
      ++lines.second;
    }
  }
  return lines;
}

template <class Thing>
std::string limits(const Draft& draft, char kind, const std::vector<Thing>& things) {
  std::string lines;
  for (std::size_t i = 0; i < things.size(); ++i) {
    const Thing& thing = things[i];
    const bool is_fixed = thing.lower && thing.lower == thing.upper;
    lines += fmt::format("{} {} {}", kind, i + 1,
                         is_fixed      ? 's'
                         : thing.lower ? (thing.upper ? 'd' : 'l')
                                       : (thing.upper ? 'u' : 'f'));
    if (thing.lower) lines += ' ' + draft.decimal(*thing.lower, thing.place);
    if (thing.upper && !is_fixed) lines += ' ' + draft.decimal(*thing.upper, thing.place);
    lines += '\n';
  }
  return lines;
}

}  // namespace

void write_vlp(Draft& draft) {
  const Model& model = draft.model;
  for (const Variable& variable : model.variables) {
    if (variable.integer)
      throw draft.refusal(variable.place, fmt::format("integer variables, such as '{}'", variable.name));
  }
  draft.require_only({});
  for (const Objective& objective : model.objectives) {
    if (objective.function.numerator.constant != 0)
      throw draft.refusal(objective.place, fmt::format("the constant of objective '{}'", objective.name));
  }
  draft.lose_names(model.variables, 'x', "variables");
  draft.lose_names(model.objectives, 'z', "objectives");
  draft.lose_names(model.constraints, 'r', "constraints");
  const auto [matrix, entries] = coefficients(draft, 'a', model.constraints);
  const auto [objectives, objective_entries] = coefficients(draft, 'o', model.objectives);
  draft.file.bytes = fmt::format(
      "p vlp {} {} {} {} {} {}\n{}{}{}{}e\n", model.objectives[0].sense == Sense::maximize ? "max" : "min",
      model.constraints.size(), model.variables.size(), entries, model.objectives.size(), objective_entries,
      matrix, objectives, limits(draft, 'i', model.constraints), limits(draft, 'j', model.variables));
}

}  // namespace paretio
