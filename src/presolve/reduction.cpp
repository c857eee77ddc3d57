#include "presolve/reduction.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

void undo_step(const Substitution& step, Values& x) {
  Rational rest = *step.equation.range.lower;
  for (const auto& [j, value] : step.equation.terms) {
    if (j != step.variable) rest -= value * x[j];
  }
  x[step.variable] = rest / coefficient_of(step.equation.terms, step.variable);
}

/// The other variable stays as near 0 as both pairs of bounds allow.
void undo_step(const Merger& step, Values& x) {
  const Rational sum = x[step.kept];
  Rational other = 0;
  const auto keep_within = [&](const Rational& end, bool is_upper) {
    other = is_upper ? std::min(other, step.is_whole ? Rational(floor(end)) : end)
                     : std::max(other, step.is_whole ? Rational(ceil(end)) : end);
  };
  if (step.other_bounds.lower) keep_within(*step.other_bounds.lower, false);
  if (step.other_bounds.upper) keep_within(*step.other_bounds.upper, true);
  if (step.kept_bounds.lower) keep_within((sum - *step.kept_bounds.lower) / step.factor, step.factor > 0);
  if (step.kept_bounds.upper) keep_within((sum - *step.kept_bounds.upper) / step.factor, step.factor < 0);
  x[step.kept] = sum - step.factor * other;
  x[step.other] = other;
}

}  // namespace

void undo(const Elimination& elimination, Values& x) {
  std::visit([&](const auto& step) { undo_step(step, x); }, elimination);
}

bool divides(const Integer& a, const Integer& b) { return gcd(a, b) == abs(a); }

Form without_fixed(Form form, const Box& box) {
  std::erase_if(form.terms, [&](const Entry& term) {
    if (box[term.index].is_fixed()) add_product(form.constant, term.value, *box[term.index].lower);
    return box[term.index].is_fixed();
  });
  return form;
}

Row without_fixed(Row row, const Box& box) {
  return exact_row(without_fixed(Form{std::move(row.terms)}, box), std::move(row.range));
}

Integer coefficient_of(const SparseVector& terms, std::size_t variable) {
  const auto place = std::ranges::lower_bound(terms, variable, {}, &Entry::index);
  return place != terms.end() && place->index == variable ? place->value : 0;
}

Interval scaled(const Interval& interval, const Integer& factor) {
  Interval product = factor.sign() > 0 ? interval : Interval{interval.upper, interval.lower};
  if (product.lower) *product.lower *= factor;
  if (product.upper) *product.upper *= factor;
  return product;
}

Interval intersection(const Interval& a, const Interval& b) {
  return {std::max(a.lower, b.lower),
          a.upper && b.upper ? std::min(a.upper, b.upper) : std::max(a.upper, b.upper)};
}

void normalize(Row& row, const Problem& problem) {
  Integer divisor = 0;
  if (std::ranges::any_of(row.terms, [&](const Entry& term) { return !problem.is_whole(term.index); }))
    divisor = gcd(row.range.lower.value_or(0), row.range.upper.value_or(0));
  for (auto term = row.terms.begin(); term != row.terms.end() && divisor != 1; ++term)
    divisor = gcd(divisor, term->value);
  if (divisor <= 1) return;
  for (Entry& term : row.terms) term.value = divide_exactly(term.value, divisor);
  if (row.range.lower) row.range.lower = ceil_divide(*row.range.lower, divisor);
  if (row.range.upper) row.range.upper = floor_divide(*row.range.upper, divisor);
}

Integer make_primitive(SparseVector& terms) {
  if (terms.empty()) return 1;
  Integer divisor = 0;
  for (const Entry& term : terms) divisor = gcd(divisor, term.value);
  if (terms.front().value.sign() < 0) divisor = -divisor;
  for (Entry& term : terms) term.value = divide_exactly(term.value, divisor);
  return divisor;
}

}  // namespace paretio
