#include "prepare/extrema/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"
#include "prepare/extrema/upper_bounds.hpp"

namespace paretio {
namespace {

// Beyond this, nothing may take time or memory for each pair of parts.
constexpr std::size_t kManyParts = 32;

/// The bounds, or the open end that keeps one from existing.
using Gaps = std::variant<std::vector<Rational>, OpenEnd>;

/// For each part, how far it can lie below the largest.
Gaps largest_gaps(const std::vector<Affine>& parts, UpperBounds& bounds) {
  std::vector<Rational> gaps;
  std::vector<std::optional<Rational>> tops;
  tops.reserve(parts.size());
  for (const Affine& part : parts) tops.push_back(bounds.by_bounds(part));
  const std::optional<Rational> top = std::ranges::min(tops) ? std::ranges::max(tops) : std::nullopt;
  constexpr std::size_t kMostPartsInPairs = 8;
  for (const Affine& part : parts) {
    if (const auto depth = bounds.by_bounds(times(-1, part));
        depth && top && parts.size() > kMostPartsInPairs) {
      gaps.push_back(*top + *depth);
      continue;
    }
    gaps.emplace_back(0);
    for (Affine difference : parts) {
      add_scaled(difference, -1, part);
      const auto most = bounds.of(difference);
      if (const OpenEnd* open = std::get_if<OpenEnd>(&most)) return *open;
      gaps.back() = std::max(gaps.back(), std::get<Rational>(most));
    }
  }
  return gaps;
}

/// The same with two bounds for each part. They measure from 0 where the box bounds every part, and else from
/// the first part.
Gaps gaps_of_many(const std::vector<Affine>& parts, UpperBounds& bounds) {
  const bool is_boxed = std::ranges::all_of(
      parts, [&](const Affine& part) { return bounds.by_bounds(part) && bounds.by_bounds(times(-1, part)); });
  std::optional<Rational> top;
  std::vector<Rational> gaps;
  for (Affine height : parts) {
    if (!is_boxed) add_scaled(height, -1, parts.front());
    const auto above = bounds.of(height);
    const auto below = bounds.of(times(-1, height));
    for (const auto* most : {&above, &below}) {
      if (const OpenEnd* open = std::get_if<OpenEnd>(most)) return *open;
    }
    top = std::max(top, std::optional(std::get<Rational>(above)));
    gaps.push_back(std::get<Rational>(below));
  }
  for (Rational& gap : gaps) gap += *top;
  return gaps;
}

/// A preference that is only shown matters to the search only where it may be undefined.
void drop_shown_preferences(Model& model, SolveMonitor& monitor) {
  for (Objective& each : model.preferences) {
    try {
      if (!is_plainly_defined(each.function, model, monitor)) continue;
    } catch (const Stopped&) {
      monitor.cancel();  // No search follows, so the preference needs no helper.
    }
    each.function = {};
  }
}

/// Makes the helper an integer variable where its parts' variables are whole, in the least unit that allows
/// it. Constant parts alone do not make a continuous model mixed.
void make_whole(HelperVariable& helper, const std::vector<bool>& whole) {
  Integer unit = 1;
  bool has_variables = false;
  for (const Affine& part : helper.parts) {
    if (!std::ranges::all_of(part.terms, [&](const Term& term) { return whole[term.variable]; })) return;
    has_variables = has_variables || !part.terms.empty();
    unit = lcm(unit, common_denominator(part));
  }
  helper.is_integer = has_variables || std::ranges::count(whole, true) > 0;
  if (helper.is_integer) helper.unit = std::move(unit);
}

}  // namespace

Expansion::Expansion(const Model& stated, bool by_preferences, const Options& options, SolveMonitor& monitor,
                     bool is_compact)
    : stated_(stated), is_compact_(is_compact) {
  Model asked = stated;
  if (!by_preferences && is_compact) drop_shown_preferences(asked, monitor);
  const std::vector<Need> needs = needs_of(asked, {by_preferences, options.skip_undefined, !is_compact});
  std::vector<bool> whole = whole_variables({stated.variables, {}, {}, rows_without_extrema(stated), {}, {}});
  const bool is_integer = std::ranges::count(whole, false) == 0;

  LoweredModel lowered = lower_extrema(std::move(asked), [&](HelperVariable& helper) {
    if (needs[helper.extremum] == Need::none) return false;
    make_whole(helper, whole);
    whole.push_back(helper.is_integer);
    return true;
  });
  model_ = std::move(lowered.model);
  for (HelperVariable& helper : lowered.helpers) {
    const std::string name = describe_extremum(stated, helper.extremum);
    for (std::size_t part = 0; part < helper.parts.size(); ++part)
      model_.constraints.push_back(
          {name, {helper.gap(part)}, 0, std::nullopt, stated.extrema[helper.extremum].place});
    helpers_.push_back({std::move(helper)});
  }

  try {
    // A loose helper would list each solution once for each of its values.
    add_choices(needs, options.all && is_integer, monitor);
  } catch (const Stopped&) {
    monitor.cancel();
  }
}

bool Expansion::has_many_parts(const Helper& helper) const {
  return is_compact_ && helper.parts.size() > kManyParts;
}

void Expansion::add_choices(const std::vector<Need>& needs, bool wants_all, SolveMonitor& monitor) {
  std::optional<UpperBounds> bounds;
  std::vector<Constraint> implied;
  for (Helper& helper : helpers_) {
    const bool is_needed = needs[helper.extremum] == Need::exact;
    if (!is_needed && !wants_all) continue;
    if (!bounds) bounds.emplace(model_, stated_.variables.size(), monitor);
    if (has_many_parts(helper) && add_choice_of_level(helper, *bounds)) {
      bounds->note(helper.variable, helper.sign, helper.sign * helper.levels.back() * helper.unit);
      continue;
    }
    const Gaps gaps =
        has_many_parts(helper) ? gaps_of_many(helper.parts, *bounds) : largest_gaps(helper.parts, *bounds);
    if (const auto* found = std::get_if<std::vector<Rational>>(&gaps)) {
      add_choice(helper, *found);
      if (has_many_parts(helper)) cap_by_tops(helper, *bounds);
      if (has_many_parts(helper) && is_needed) cap_by_sum(helper, *bounds, implied);
      if (has_many_parts(helper) && wants_all) order_many_ties(helper);
      if (const std::optional<Rational> most = bounds->by_bounds(helper.parts.front()))
        bounds->note(helper.variable, helper.sign, helper.sign * (*most + found->front()) * helper.unit);
    } else if (is_needed) {
      const auto [variable, upper] = std::get<OpenEnd>(gaps);
      throw error_at(
          stated_.source, stated_.extrema[helper.extremum].place,
          fmt::format("variable '{}' needs {} bound: {} is not convex here, so the distance between "
                      "its parts must be limited. Give it one under Bounds",
                      model_.variables[variable].name, upper ? "an upper" : "a lower",
                      describe_extremum(stated_, helper.extremum)));
    }
  }
  // They come last, so that no bound above depends on them.
  implied_rows_ = implied.size();
  std::ranges::move(implied, std::back_inserter(model_.constraints));
}

void Expansion::add_choice(Helper& helper, const std::vector<Rational>& largest_gaps) {
  const Variable value = model_.variables[helper.variable];
  const std::size_t first = model_.variables.size();
  const std::size_t count = helper.parts.size();
  helper.first_choice = first;
  Affine chosen;
  for (std::size_t part = 0; part < count; ++part) {
    model_.variables.push_back({"the choice in " + value.name, true, 0, 1, value.place});
    chosen.terms.push_back({first + part, 1});
    const Rational most = ceil(std::max(largest_gaps[part], Rational(0)) * helper.unit);
    Affine row = helper.gap(part);
    row.terms.push_back({first + part, most});
    model_.constraints.push_back({value.name, {std::move(row)}, std::nullopt, most, value.place});
    if (!value.integer || part + 1 == count || has_many_parts(helper)) continue;
    // Of equal parts the first is chosen, so that a solution has one set of helpers.
    row = helper.gap(part);
    for (std::size_t later = part + 1; later < count; ++later) row.terms.push_back({first + later, -1});
    model_.constraints.push_back({value.name, {std::move(row)}, 0, std::nullopt, value.place});
  }
  model_.constraints.push_back({value.name, {std::move(chosen)}, 1, 1, value.place});
}

void Expansion::order_many_ties(Helper& helper) {
  const Variable value = model_.variables[helper.variable];
  const std::size_t count = helper.parts.size();
  helper.first_later = model_.variables.size();
  for (std::size_t part = 0; part + 1 < count; ++part) {
    const std::size_t later = model_.variables.size();
    model_.variables.push_back({"the choice in " + value.name, true, 0, 1, value.place});
    Affine link{{{*helper.first_choice + part + 1, 1}, {later, -1}}};
    if (part + 2 < count) link.terms.push_back({later + 1, 1});
    model_.constraints.push_back({value.name, {std::move(link)}, 0, 0, value.place});
    Affine row = helper.gap(part);
    row.terms.push_back({later, -1});
    model_.constraints.push_back({value.name, {std::move(row)}, 0, std::nullopt, value.place});
  }
}

void Expansion::cap_by_tops(const Helper& helper, const UpperBounds& bounds) {
  Affine room{{{helper.variable, Rational(-helper.sign, helper.unit)}}};
  for (std::size_t part = 0; part < helper.parts.size(); ++part) {
    const std::optional<Rational> top = bounds.by_bounds(helper.parts[part]);
    if (!top) return;
    room.terms.push_back({*helper.first_choice + part, *top});
  }
  const Variable& value = model_.variables[helper.variable];
  model_.constraints.push_back({value.name, {std::move(room)}, 0, std::nullopt, value.place});
}

void Expansion::cap_by_sum(const Helper& helper, const UpperBounds& bounds,
                           std::vector<Constraint>& rows) const {
  Affine room{{{helper.variable, Rational(-helper.sign, helper.unit)}}};
  std::optional<Rational> floor;
  for (const Affine& part : helper.parts) {
    const std::optional<Rational> depth = bounds.by_bounds(times(-1, part));
    if (!depth) return;
    floor = std::max(floor, std::optional(-*depth));
    add_scaled(room, 1, {part.terms, part.constant + *depth});
  }
  const Variable& value = model_.variables[helper.variable];
  rows.push_back({value.name, {std::move(room)}, -*floor, std::nullopt, value.place});
}

Model Expansion::without_implied_rows() const {
  Model model = model_;
  model.constraints.resize(model.constraints.size() - implied_rows_);
  return model;
}

bool Expansion::add_choice_of_level(Helper& helper, const UpperBounds& bounds) {
  std::map<Rational, Affine> reaching;  // For each upper value, how many parts have it.
  std::optional<Rational> least;
  for (const Affine& part : helper.parts) {
    const std::optional<Rational> top = bounds.by_bounds(part);
    const std::optional<Rational> depth = bounds.by_bounds(times(-1, part));
    if (!top || !depth) return false;
    least = std::max(least, std::optional(-*depth));
    const Rational rise = *top + *depth;
    if (rise == 0) continue;
    const Term& term = part.terms.front();
    if (part.terms.size() > 1 || !model_.variables[term.variable].integer || abs(term.coefficient) != rise)
      return false;
    add_scaled(reaching[*top], 1 / rise, {part.terms, part.constant + *depth});
  }
  reaching.erase(reaching.begin(), reaching.upper_bound(*least));
  reaching[*least] = {{}, 1};

  const Variable value = model_.variables[helper.variable];
  helper.first_choice = model_.variables.size();
  Affine chosen;
  Affine difference{{{helper.variable, Rational(-helper.sign, helper.unit)}}};
  for (auto& [level, count] : reaching) {
    const std::size_t choice = model_.variables.size();
    model_.variables.push_back({"the choice in " + value.name, true, 0, 1, value.place});
    helper.levels.push_back(level);
    chosen.terms.push_back({choice, 1});
    difference.terms.push_back({choice, level});
    count.terms.push_back({choice, -1});
    model_.constraints.push_back({value.name, {std::move(count)}, 0, std::nullopt, value.place});
  }
  model_.constraints.push_back({value.name, {std::move(chosen)}, 1, 1, value.place});
  model_.constraints.push_back({value.name, {std::move(difference)}, 0, 0, value.place});
  return true;
}

std::vector<Rational> Expansion::with_helpers(std::vector<Rational> values) const {
  values.resize(model_.variables.size());
  for (const Helper& helper : helpers_) {
    std::vector<Rational> parts;
    parts.reserve(helper.parts.size());
    for (const Affine& part : helper.parts) parts.push_back(value_of(part, values));
    const auto largest = std::ranges::max_element(parts);
    values[helper.variable] = helper.sign * *largest * helper.unit;
    const auto chosen = static_cast<std::size_t>(
        helper.levels.empty() ? largest - parts.begin()
                              : std::ranges::find(helper.levels, *largest) - helper.levels.begin());
    if (helper.first_choice) values[*helper.first_choice + chosen] = 1;
    for (std::size_t part = 0; helper.first_later && part < chosen; ++part)
      values[*helper.first_later + part] = 1;
  }
  return values;
}

}  // namespace paretio
