// The free layout, with its fields in the fixed columns where the names are short enough.
#include <fmt/format.h>

#include <algorithm>

#include "io/mps/mps_lines.hpp"
#include "io/text/model_formats.hpp"
#include "io/text/text.hpp"

namespace paretio {
namespace {

bool is_mps_name(std::string_view name) {
  MpsLines lines(name, false);
  lines.next();
  return !lines.heading() && name != "BOUND" && name != "RANGE" && name.find_first_of("*$'") != 0 &&
         with_plain_signs(std::string(name)) == name &&
         std::ranges::none_of(name, [](unsigned char byte) { return byte <= ' '; });
}

std::string line(std::string_view type, std::string_view first, std::string_view second,
                 std::string_view value) {
  return std::string(trim(fmt::format("|{:2} {:8}  {:8}  {}", type, first, second, value)))
             .replace(0, 1, " ") +
         '\n';
}

std::string attributes(const Draft& draft, std::size_t index) {
  const Model& model = draft.model;
  const Rank rank = model.ranks.empty() ? Rank() : model.ranks[index];
  const Place place = model.objectives[index].place;
  const bool is_reversed = model.objectives[index].sense != model.objectives[0].sense;
  if (is_reversed && rank.weight == 0)
    throw draft.refusal(place, "an objective of the other sense with the weight 0");
  return fmt::format("{} {} {} {}", draft.decimal(rank.priority, place),
                     draft.decimal(is_reversed ? -rank.weight : rank.weight, place),
                     draft.decimal(rank.absolute_tolerance, place),
                     draft.decimal(rank.relative_tolerance, place));
}

void write_columns(Draft& draft) {
  const Model& model = draft.model;
  std::vector<std::string> columns(model.variables.size());
  const auto add = [&](const auto& rows) {
    for (const auto& row : rows) {
      for (const auto& [j, coefficient] : row.function.numerator.terms) {
        columns[j] += line("", model.variables[j].name, row.name, draft.decimal(coefficient, row.place));
      }
    }
  };
  add(model.objectives);
  add(model.constraints);
  std::string& out = draft.file.bytes += "COLUMNS\n";
  bool is_marking = false;
  const auto mark = [&](bool integer) {
    if (std::exchange(is_marking, integer) != integer)
      out += line("", "MARKER", "'MARKER'", integer ? "               'INTORG'" : "               'INTEND'");
  };
  for (std::size_t j = 0; j < columns.size(); ++j) {
    mark(model.variables[j].integer);
    out += columns[j].empty() ? line("", model.variables[j].name, model.objectives[0].name, "0") : columns[j];
  }
  mark(false);
}

void write_sides(Draft& draft) {
  std::string& out = draft.file.bytes += "RHS\n";
  for (const auto& [name, sense, function, place] : draft.model.objectives) {
    if (function.numerator.constant != 0)
      out += line("", "RHS", name, draft.decimal(-function.numerator.constant, place));
  }
  std::string ranges;
  for (const auto& [name, function, lower, upper, place] : draft.model.constraints) {
    const std::optional<Rational>& side = lower ? lower : upper;
    draft.refuse_huge(side, place);
    if (side != Rational(0)) out += line("", "RHS", name, side ? draft.decimal(*side, place) : "1e30");
    if (!lower || !upper || lower == upper) continue;
    if (*lower > *upper) throw draft.refusal(place, "a row whose lower limit is above its upper one");
    draft.refuse_huge(*upper - *lower, place);
    ranges += line("", "RANGE", name, draft.decimal(*upper - *lower, place));
  }
  if (!ranges.empty()) out += "RANGES\n" + ranges;
}

/// Both ends are spelled out wherever readers differ in their defaults.
void write_bounds(Draft& draft) {
  std::string& out = draft.file.bytes += "BOUNDS\n";
  for (const auto& [name, integer, lower, upper, place] : draft.model.variables) {
    draft.refuse_huge(lower, place);
    draft.refuse_huge(upper, place);
    if (!lower) {
      out += line(upper ? "MI" : "FR", "BOUND", name, "");
    } else if (*lower != 0 || (upper && *upper < 0)) {
      out += line("LO", "BOUND", name, draft.decimal(*lower, place));
    }
    if (upper) out += line("UP", "BOUND", name, draft.decimal(*upper, place));
    if (integer && lower && !upper) out += line("PL", "BOUND", name, "");
  }
}

}  // namespace

void write_mps(Draft& draft) {
  draft.require_only({.ranks = true});
  draft.fit_names(is_mps_name);
  const Model& model = draft.model;
  const Sense sense = model.objectives[0].sense;
  std::string& out = draft.file.bytes = tolerance_comment(model, '*');
  // Under this comment, ranks that are all the default would be read as none.
  const bool has_default_ranks =
      !model.ranks.empty() && std::ranges::count(model.ranks, Rank()) == std::ssize(model.ranks);
  if (model.objectives.size() > 1 && !has_default_ranks) out += fmt::format("{}\n", kObjectivesComment);
  out += sense == Sense::maximize ? "NAME\nOBJSENSE\n    MAX\nROWS\n" : "NAME\nROWS\n";
  const bool is_mixed =
      std::ranges::any_of(model.objectives, [&](const Objective& each) { return each.sense != sense; });
  for (std::size_t i = 0; i < model.objectives.size(); ++i)
    out +=
        line("N", model.objectives[i].name, is_mixed || !model.ranks.empty() ? attributes(draft, i) : "", "");
  for (const Constraint& row : model.constraints)
    out += line(!row.lower ? "L" : row.lower == row.upper ? "E" : "G", row.name, "", "");
  write_columns(draft);
  write_sides(draft);
  write_bounds(draft);
  out += "ENDATA\n";
}

}  // namespace paretio
