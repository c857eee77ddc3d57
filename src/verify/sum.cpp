#include "verify/sum.hpp"

#include <algorithm>
#include <limits>

namespace paretio::checker {
namespace {

constexpr std::size_t kNoColumn = std::numeric_limits<std::size_t>::max();

const std::optional<Number>& better_end(const Bounds& bounds, int sign) {
  return sign > 0 ? bounds.upper : bounds.lower;
}

}  // namespace

Sum::Sum(const Problem& problem, const Front& front, Context& context, Budget& budget)
    : problem_(problem),
      front_(front),
      context_(context),
      budget_(budget),
      places_(problem.variables(), kNoColumn) {}

void Sum::read(Reader& reader) {
  clear();
  while (!reader.skip_colon() && reader.has_word()) read_row(reader);
  if (!reader.has_word()) return;
  for (std::size_t objective = 0; objective < problem_.objectives; ++objective) read_goal(reader, objective);
}

void Sum::clear() {
  for (const Column& column : columns_) places_[column.variable] = kNoColumn;
  columns_.clear();
  shared_constant_ = 0;
  goals_.clear();
  is_strict_ = false;
  has_ratio_ = false;
}

void Sum::read_row(Reader& reader) {
  const auto found = context_.rows().find(reader.name());
  const Number multiplier = reader.integer();
  require(found != context_.rows().end(), "no row has this name here");
  require(multiplier > 0, "a multiplier must be positive");
  const Row& row = found->second;
  add_shared(multiplier, row.form);
  if (row.is_strict) is_strict_ = true;
}

void Sum::read_goal(Reader& reader, std::size_t objective) {
  const Number weight = reader.integer();
  if (weight == 0) return;
  require(weight > 0, "a weight is negative");
  require(context_.has_all_signs() && !front_.zones.empty(), "a goal needs zones, and all signs");
  const Function& function = problem_.functions[objective];
  const int sign = context_.sign(objective);
  const bool is_whole = problem_.is_whole(function);
  add_shared(weight * sign, function.numerator);
  goals_.push_back({objective, weight, is_whole, on_columns(sign, function.denominator)});
  if (!is_whole) is_strict_ = true;
  if (function.is_ratio()) has_ratio_ = true;
}

/// Gives the variable a column, if it has none yet.
inline std::size_t Sum::place_of(std::size_t variable) {
  if (places_[variable] == kNoColumn) {
    places_[variable] = columns_.size();
    columns_.push_back({variable});
  }
  return places_[variable];
}

void Sum::add_shared(const Number& multiplier, const Form& form) {
  Number constant = form.constant;
  for (const auto& [variable, coefficient] : form.terms) {
    if (context_.is_fixed(variable)) {
      const Number& value = *context_.bounds(variable).lower;
      if (value.sign() != 0) constant.add_product(coefficient, value);
    } else {
      const std::size_t place = place_of(variable);
      columns_[place].shared.add_product(multiplier, coefficient);
    }
  }
  shared_constant_.add_product(multiplier, constant);
}

Form Sum::on_columns(int sign, const Form& form) {
  Form result{sign * form.constant};
  result.terms.reserve(form.terms.size());
  for (const auto& [variable, coefficient] : form.terms) {
    if (context_.is_fixed(variable)) {
      const Number& value = *context_.bounds(variable).lower;
      if (value.sign() != 0) result.constant.add_product(sign * coefficient, value);
    } else {
      result.terms.push_back({place_of(variable), sign * coefficient});
    }
  }
  return result;
}

void Sum::apply(bool wants_prices) {
  wants_prices_ = wants_prices;
  has_kept_zone_ = false;
  if (has_ratio_) {
    context_.close_if([&](std::uint32_t zone) {
      const Number constant = enter_zone(zone);
      const Maximum maximum = maximize();
      const Number slack = constant + maximum.finite_part;
      if (closes(slack, maximum)) return true;
      keep_open(slack, maximum);
      return false;
    });
  } else {
    // The zones differ only in the constant, so the one with the most slack gives the weakest bounds.
    const Maximum maximum = maximize();
    std::optional<Number> most_slack;
    context_.close_if([&](std::uint32_t zone) {
      const Number slack = enter_zone(zone) + maximum.finite_part;
      if (closes(slack, maximum)) return true;
      if (!most_slack || *most_slack < slack) most_slack = slack;
      return false;
    });
    if (most_slack) keep_open(*most_slack, maximum);
  }

  for (const Column& column : columns_) {
    if (column.bound && column.sign > 0) context_.assume_at_least(column.variable, *column.bound);
    if (column.bound && column.sign < 0) context_.assume_at_most(column.variable, *column.bound);
  }
}

/// Sets the multipliers of the goals for the zone's levels, and returns the constant of g.
Number Sum::enter_zone(std::uint32_t zone) {
  budget_.poll();
  Number constant = shared_constant_;
  for (Goal& goal : goals_) {
    const std::uint32_t rank = front_.zones[zone][goal.objective];
    require(rank > 0, "a goal has a weight, but an open zone has no level in it");
    const Fraction& level = front_.level(goal.objective, rank);
    goal.multiplier = -divide_down(goal.weight * level.numerator, level.denominator);
    constant.add_product(goal.multiplier, goal.denominator.constant);
    if (goal.is_whole) constant += -divide_up(goal.weight, level.denominator);
  }
  return constant;
}

/// Sets the coefficients for the zone at hand, and puts each variable at its better end.
Sum::Maximum Sum::maximize() {
  for (Column& column : columns_) column.coefficient = column.shared;
  for (const Goal& goal : goals_) {
    for (const auto& [place, coefficient] : goal.denominator.terms)
      columns_[place].coefficient.add_product(goal.multiplier, coefficient);
  }
  Maximum maximum;
  for (const Column& column : columns_) {
    const int sign = column.coefficient.sign();
    if (sign == 0) continue;
    const std::optional<Number>& end = better_end(context_.bounds(column.variable), sign);
    if (!end) {
      ++maximum.unbounded_terms;
    } else if (end->sign() != 0) {
      maximum.finite_part.add_product(column.coefficient, *end);
    }
  }
  return maximum;
}

bool Sum::closes(const Number& slack, const Maximum& maximum) const {
  return maximum.unbounded_terms == 0 && (slack < 0 || (is_strict_ && slack == 0));
}

/// Weakens the bounds and lowers the prices, so that they hold in one more zone.
void Sum::keep_open(const Number& slack, const Maximum& maximum) {
  const bool is_first = !has_kept_zone_;
  has_kept_zone_ = true;
  for (Column& column : columns_) {
    if (is_first) {
      column.sign = column.coefficient.sign();
      column.price = kWholeSlack;
    }
    if (column.sign != column.coefficient.sign()) column.sign = 0;
    if (column.sign == 0) continue;

    if (wants_prices_ && maximum.unbounded_terms == 0) {
      const Number price = divide_down(column.coefficient * (column.sign * kWholeSlack), slack + 1);
      if (price < column.price) column.price = price.to_long();
    }

    if (!is_first && !column.bound) continue;
    const std::optional<Number> bound = bound_of(column, slack, maximum);
    const bool is_weaker =
        is_first || !bound || (column.sign > 0 ? *bound < *column.bound : *bound > *column.bound);
    if (is_weaker) column.bound = bound;
  }
}

/// What the zone at hand gives for the variable's worse end, unless that is of no use.
inline std::optional<Number> Sum::bound_of(const Column& column, const Number& slack,
                                           const Maximum& maximum) const {
  const Bounds& bounds = context_.bounds(column.variable);
  const std::optional<Number>& better = better_end(bounds, column.sign);
  const std::optional<Number>& worse = better_end(bounds, -column.sign);
  const int other_unbounded_terms = maximum.unbounded_terms - (better ? 0 : 1);
  if (other_unbounded_terms > 0) return std::nullopt;
  if (better && worse && column.coefficient * (*better - *worse) < slack) return std::nullopt;

  // A variable without a better end has added nothing to the slack, as if that end were 0.
  const Number size = column.coefficient * column.sign;
  const Number reach = problem_.whole[column.variable] ? divide_down(is_strict_ ? slack - 1 : slack, size)
                                                       : divide_up(slack, size);
  return better.value_or(0) - reach * column.sign;
}

long Sum::price(std::size_t variable) const {
  if (places_[variable] == kNoColumn) return 0;
  const Column& column = columns_[places_[variable]];
  return column.sign * column.price;
}

}  // namespace paretio::checker
