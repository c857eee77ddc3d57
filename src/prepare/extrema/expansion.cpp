#include "prepare/extrema/expansion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"
#include "prepare/extrema/convexity.hpp"
#include "prepare/extrema/upper_bounds.hpp"

namespace paretio {
namespace {

// Beyond this, nothing may take time or memory for each pair of parts.
constexpr std::size_t kManyParts = 32;

Affine times(const Rational& factor, const Affine& affine) {
  Affine product;
  add_scaled(product, factor, affine);
  return product;
}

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

}  // namespace

Expansion::Expansion(const Model& stated, bool by_preferences, const Options& options, SolveMonitor& monitor,
                     bool is_compact)
    : stated_(stated), is_compact_(is_compact), model_(stated), helper_of_(stated.extrema.size()) {
  if (!by_preferences && is_compact) drop_shown_preferences(model_, monitor);
  const std::vector<Need> needs = needs_of(model_, {by_preferences, options.skip_undefined, !is_compact});
  model_.extrema.clear();
  model_.constraints = rows_without_extrema(stated);
  std::vector<bool> whole = whole_variables(model_);
  const bool is_integer = std::ranges::count(whole, false) == 0;
  model_.constraints = stated.constraints;

  for (std::size_t at = 0; at < needs.size(); ++at) {
    if (needs[at] != Need::none) add_helper(at, whole);
  }
  const auto translate = [&](auto& things, std::size_t count) {
    for (auto& thing : std::span(things).first(count))
      thing.function = {translated(thing.function.numerator), translated(thing.function.denominator)};
  };
  translate(model_.objectives, stated.objectives.size());
  translate(model_.preferences, stated.preferences.size());
  translate(model_.constraints, stated.constraints.size());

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
  for (Helper& helper : helpers_) {
    const bool is_needed = needs[helper.extremum] == Need::exact;
    if (!is_needed && !wants_all) continue;
    if (!bounds) bounds.emplace(model_, stated_.variables.size(), monitor);
    if (has_many_parts(helper) && add_choice_of_level(helper, *bounds)) {
      bounds->note(helper.variable, helper.sign, helper.sign * helper.levels.back() * helper.stretch);
      continue;
    }
    const Gaps gaps = (has_many_parts(helper) ? gaps_of_many : largest_gaps)(helper.parts, *bounds);
    if (const auto* found = std::get_if<std::vector<Rational>>(&gaps)) {
      add_choice(helper, *found);
      if (has_many_parts(helper)) cap_by_tops(helper, *bounds);
      if (has_many_parts(helper) && wants_all) order_many_ties(helper);
      if (const std::optional<Rational> most = bounds->by_bounds(helper.parts.front()))
        bounds->note(helper.variable, helper.sign, helper.sign * (*most + found->front()) * helper.stretch);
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
}

Affine Expansion::translated(const Affine& affine) const {
  Affine own = affine;
  std::erase_if(own.terms, [&](const Term& term) {
    return is_extremum(term.variable) && !helper_of_[term.variable - kFirstExtremum];
  });
  for (Term& term : own.terms) {
    if (!is_extremum(term.variable)) continue;
    const Helper& helper = helpers_[*helper_of_[term.variable - kFirstExtremum]];
    term = {helper.variable, term.coefficient / helper.stretch};
  }
  return own;
}

void Expansion::add_helper(std::size_t extremum, std::vector<bool>& whole) {
  const auto& [kind, parts, place] = stated_.extrema[extremum];
  Helper helper{extremum, model_.variables.size(), kind == Extremum::Kind::minimum ? -1 : 1};
  bool is_whole = true;
  bool has_variables = false;
  for (const Affine& part : parts) {
    helper.parts.push_back(canonical(Ratio{times(helper.sign, translated(part))}).numerator);
    helper.stretch = lcm(helper.stretch, helper.parts.back().constant.denominator());
    for (const Term& term : helper.parts.back().terms) {
      has_variables = true;
      is_whole = is_whole && whole[term.variable];
      helper.stretch = lcm(helper.stretch, term.coefficient.denominator());
    }
  }
  is_whole = is_whole && (has_variables || std::ranges::count(whole, true) > 0);
  if (!is_whole) helper.stretch = 1;
  const bool is_absolute = kind == Extremum::Kind::absolute;
  if (is_absolute) helper.parts.push_back(times(-1, helper.parts.front()));
  const std::string name = describe_extremum(stated_, extremum);
  model_.variables.push_back(
      {helper.stretch == 1 ? name : fmt::format("({} {})", helper.stretch.to_string(), name), is_whole,
       is_absolute ? std::optional(Rational(0)) : std::nullopt, std::nullopt, place});
  whole.push_back(is_whole);
  for (std::size_t part = 0; part < helper.parts.size(); ++part)
    model_.constraints.push_back({name, {gap(helper, part)}, 0, std::nullopt, place});
  helper_of_[extremum] = helpers_.size();
  helpers_.push_back(std::move(helper));
}

Affine Expansion::gap(const Helper& helper, std::size_t part) {
  Affine difference{{{helper.variable, helper.sign}}};
  add_scaled(difference, -Rational(helper.stretch), helper.parts[part]);
  return difference;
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
    const Rational most = ceil(std::max(largest_gaps[part], Rational(0)) * helper.stretch);
    Affine row = gap(helper, part);
    row.terms.push_back({first + part, most});
    model_.constraints.push_back({value.name, {std::move(row)}, std::nullopt, most, value.place});
    if (!value.integer || part + 1 == count || has_many_parts(helper)) continue;
    // Of equal parts the first is chosen, so that a solution has one set of helpers.
    row = gap(helper, part);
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
    Affine row = gap(helper, part);
    row.terms.push_back({later, -1});
    model_.constraints.push_back({value.name, {std::move(row)}, 0, std::nullopt, value.place});
  }
}

void Expansion::cap_by_tops(const Helper& helper, const UpperBounds& bounds) {
  Affine room{{{helper.variable, Rational(-helper.sign, helper.stretch)}}};
  for (std::size_t part = 0; part < helper.parts.size(); ++part) {
    const std::optional<Rational> top = bounds.by_bounds(helper.parts[part]);
    if (!top) return;
    room.terms.push_back({*helper.first_choice + part, *top});
  }
  const Variable& value = model_.variables[helper.variable];
  model_.constraints.push_back({value.name, {std::move(room)}, 0, std::nullopt, value.place});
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
  Affine difference{{{helper.variable, Rational(-helper.sign, helper.stretch)}}};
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
    for (const Affine& part : helper.parts) {
      parts.push_back(part.constant);
      for (const Term& term : part.terms) parts.back() += term.coefficient * values[term.variable];
    }
    const auto largest = std::ranges::max_element(parts);
    values[helper.variable] = helper.sign * *largest * helper.stretch;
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
