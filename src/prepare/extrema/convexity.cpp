#include "prepare/extrema/convexity.hpp"

#include <algorithm>
#include <array>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "model/extrema.hpp"
#include "prepare/extrema/upper_bounds.hpp"

namespace paretio {
namespace {

/// Whether something gains from a function's rise, and from its fall.
struct Gains {
  bool up = false;
  bool down = false;

  Gains times(int sign) const { return sign > 0 ? *this : sign < 0 ? Gains{down, up} : Gains{}; }
};
constexpr Gains kBothWays{true, true};

/// The sign that the variables' own bounds give the function wherever it is not zero, or 0.
int sign_by_bounds(const Model& model, const Affine& affine) {
  for (const int sign : {1, -1}) {
    if (least_by_bounds(sign, affine, model) >= Rational(0)) return sign;
  }
  return 0;
}

/// Bounds on functions with abs, max and min, from the variables' own bounds.
class PlainBounds {
 public:
  explicit PlainBounds(const Model& model) : model_(model) {
    for (const auto& [kind, parts, place] : model.extrema) {
      // The value is this sign times the largest of the parts times the sign.
      const int sign = kind == Extremum::Kind::minimum ? -1 : 1;
      std::optional<Rational> near;
      if (kind == Extremum::Kind::absolute) near = 0;
      for (const Affine& part : parts) near = std::max(near, least(sign, part));
      near_ends_.push_back(std::move(near));
    }
  }

  /// Of the sign times the function.
  std::optional<Rational> least(int sign, const Affine& affine) const {
    Rational sum = sign * affine.constant;
    for (const auto& [j, coefficient] : affine.terms) {
      const std::optional<Rational> end = least(sign * coefficient.sign(), j);
      if (!end) return std::nullopt;
      sum += abs(coefficient) * *end;
    }
    return sum;
  }

 private:
  std::optional<Rational> least(int sign, std::size_t j) const {
    if (is_extremum(j)) {
      const bool is_minimum = model_.extrema[j - kFirstExtremum].kind == Extremum::Kind::minimum;
      return is_minimum == (sign < 0) ? near_ends_[j - kFirstExtremum] : std::nullopt;
    }
    const std::optional<Rational>& end = sign > 0 ? model_.variables[j].lower : model_.variables[j].upper;
    return end ? std::optional(sign * *end) : std::nullopt;
  }

  const Model& model_;
  std::vector<std::optional<Rational>> near_ends_;  // The least of each abs and max, and of minus each min.
};

bool holds_extremum(const Ratio& function) {
  return std::ranges::any_of(function.numerator.terms, is_extremum, &Term::variable) ||
         std::ranges::any_of(function.denominator.terms, is_extremum, &Term::variable);
}

/// Whether the rows keep the function from zero. They bound its linear part, and the plain bounds the rest.
bool is_nonzero_by_rows(const Affine& function, const PlainBounds& plain, UpperBounds& by_rows) {
  Affine extrema = function;
  std::erase_if(extrema.terms, [](const Term& term) { return !is_extremum(term.variable); });
  return std::ranges::any_of(std::array{1, -1}, [&](int sign) {
    const std::optional<Rational> least = plain.least(sign, extrema);
    if (!least) return false;
    Affine fall;
    for (const auto& [j, coefficient] : function.terms) {
      if (!is_extremum(j)) fall.terms.push_back({j, -sign * coefficient});
    }
    const auto most = by_rows.of(fall);
    return std::holds_alternative<Rational>(most) && std::get<Rational>(most) < *least;
  });
}

}  // namespace

std::vector<Constraint> rows_without_extrema(const Model& model) {
  std::vector<Constraint> rows = model.constraints;
  std::erase_if(rows, [](const Constraint& row) { return holds_extremum(row.function); });
  return rows;
}

bool is_plainly_defined(const Ratio& function, const Model& model, SolveMonitor& monitor) {
  const PlainBounds bounds(model);
  const Affine& denominator = function.denominator;
  if (bounds.least(1, denominator) > Rational(0) || bounds.least(-1, denominator) > Rational(0)) return true;
  if (!holds_extremum(function)) return false;
  const Model linear{model.variables, {{"", Sense::maximize, {}}}, {}, rows_without_extrema(model), {}, {}};
  UpperBounds by_rows(linear, model.variables.size(), monitor);
  return is_nonzero_by_rows(denominator, bounds, by_rows);
}

std::vector<Need> needs_of(const Model& model, const Purpose& purpose) {
  std::vector<std::optional<Gains>> uses(model.extrema.size());
  const auto note = [&](const Affine& affine, Gains gains) {
    for (const auto& [variable, coefficient] : affine.terms) {
      if (!is_extremum(variable)) continue;
      const Gains own = gains.times(coefficient.sign());
      if (!own.up && !own.down && !purpose.keeps_idle_helpers) continue;
      std::optional<Gains>& use = uses[variable - kFirstExtremum];
      const Gains before = use.value_or(Gains());
      use = {before.up || own.up, before.down || own.down};
    }
  };
  const auto note_ratio = [&](const Ratio& function, Gains gains) {
    const bool may_be_skipped = purpose.skips_undefined && !is_affine(function);
    const int sign = may_be_skipped ? 0 : sign_by_bounds(model, function.denominator);
    if (may_be_skipped && !purpose.keeps_idle_helpers) gains = kBothWays;
    note(function.numerator, sign != 0 ? gains.times(sign) : gains.up || gains.down ? kBothWays : gains);
    note(function.denominator, kBothWays);
  };
  const auto gains_of = [](const Objective& each) {
    return Gains{each.sense == Sense::maximize, each.sense == Sense::minimize};
  };
  for (const Objective& each : model.objectives) note_ratio(each.function, gains_of(each));
  for (const Objective& each : model.preferences)
    note_ratio(each.function, purpose.by_preferences ? gains_of(each) : Gains());
  for (const Constraint& row : model.constraints)
    note_ratio(row.function, {row.lower.has_value(), row.upper.has_value()});

  std::vector<Need> needs(uses.size(), Need::none);
  for (std::size_t at = uses.size(); at-- > 0;) {
    const std::optional<Gains> use = uses[at];
    if (!use) continue;
    const Extremum& extremum = model.extrema[at];
    const bool is_exact = extremum.kind == Extremum::Kind::minimum ? use->down : use->up;
    needs[at] = is_exact ? Need::exact : Need::convex;
    const bool goes_both_ways = is_exact || (extremum.kind == Extremum::Kind::absolute && use->down);
    for (const Affine& part : extremum.parts) note(part, goes_both_ways ? kBothWays : *use);
  }
  return needs;
}

}  // namespace paretio
