#include "io/text/model_draft.hpp"

#include <algorithm>
#include <cctype>
#include <set>

#include "exact/arithmetic.hpp"
#include "exact/computed.hpp"
#include "io/text/text.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

/// Gives each of some names a spelling that the format holds, and that none of the others has.
std::string respell(const std::vector<std::string*>& names,
                    const std::function<bool(std::string_view)>& can_hold) {
  std::set<std::string> taken;
  std::vector<std::size_t> misfits;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (names[at]->empty() || !can_hold(*names[at]) || !taken.insert(*names[at]).second)
      misfits.push_back(at);
  }
  std::string example;
  for (const std::size_t at : misfits) {
    std::string name = *names[at];
    std::ranges::replace_if(
        name, [](unsigned char byte) { return byte < 0x80 && std::isalnum(byte) == 0; }, '_');
    if (name.empty() || !can_hold(name)) name.insert(0, "n_");
    if (names[at]->empty() || !can_hold(name) || taken.contains(name)) name = fmt::format("n{}", at + 1);
    while (!taken.insert(name).second) name += '_';
    if (example.empty() && !names[at]->empty()) example = fmt::format("'{}' becomes '{}'", *names[at], name);
    *names[at] = std::move(name);
  }
  return example;
}

}  // namespace

Draft::Draft(const Model& original, std::string format) : format_(std::move(format)) {
  validate(original);
  model = canonical(original);
  const auto check = [&](const auto& things) {
    for (const auto& thing : things) {
      if (is_affine(thing.function) && thing.function.denominator.constant != 1)
        throw error_at(model.source, thing.place, "the denominator is always zero");
    }
  };
  if (!model.ranks.empty()) model.ranks.resize(model.objectives.size());
  check(model.objectives);
  check(model.preferences);
  check(model.constraints);
}

void Draft::fit_names(const std::function<bool(std::string_view)>& can_hold) {
  std::vector<std::string*> columns;
  std::vector<std::string*> rows;
  const auto add = [](std::vector<std::string*>& names, auto& things) {
    for (auto& thing : things) names.push_back(&thing.name);
  };
  add(columns, model.variables);
  add(rows, model.objectives);
  add(rows, model.preferences);
  add(rows, model.constraints);
  for (const std::string& example : {respell(columns, can_hold), respell(rows, can_hold)}) {
    if (!example.empty())
      file.warnings.push_back(
          printable(fmt::format("{} cannot hold some names; for one, {}", format_, example)));
  }
}

ModelError Draft::refusal(Place place, std::string_view what) const {
  return error_at(
      model.source, place,
      fmt::format("{} cannot hold {}{}", format_, what, format_ == "LP" ? "" : "; convert to .lp instead"));
}

void Draft::require_only(Features features) {
  if (!model.preferences.empty())
    throw refusal(model.preferences[0].place,
                  fmt::format("preferences, such as '{}'", model.preferences[0].name));
  const auto check = [&](const auto& things, const auto& describe) {
    for (std::size_t i = 0; i < things.size(); ++i) {
      if (!features.ratios && !is_affine(things[i].function))
        throw refusal(things[i].place, "ratios, such as " + describe(model, i));
      if (!extrema_in(model, things[i].function).empty()) throw refusal(things[i].place, "abs, max and min");
    }
  };
  check(model.objectives, describe_criterion);
  check(model.constraints, describe_constraint);
  for (const Objective& objective : model.objectives) {
    if (!features.ranks && objective.sense != model.objectives[0].sense)
      throw refusal(objective.place, "both maximised and minimised objectives");
  }
  if (!features.ranks && !model.ranks.empty())
    file.warnings.push_back(format_ +
                            " cannot hold the objectives' priorities and weights; .lp and .mps can");
}

void Draft::refuse_huge(const std::optional<Rational>& limit, Place place) const {
  if (limit && abs(*limit) >= no_limit())
    throw refusal(place, "a limit of 1e30 or more, which there means none");
}

std::optional<std::string> Draft::find_decimal(const Rational& value) const {
  if (value.is_integer()) return value.to_string();
  std::optional<std::string> text = decimal_meaning(value);
  return model.exact && text && Rational::parse(*text) != value ? std::nullopt : text;
}

std::string Draft::decimal(const Rational& value, Place place) const {
  if (std::optional<std::string> text = find_decimal(value)) return std::move(*text);
  throw refusal(place, fmt::format("the number {}, which no decimal states", value.to_string()));
}

}  // namespace paretio
