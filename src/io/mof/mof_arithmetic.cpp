#include "io/mof/mof_arithmetic.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

// Shared nodes let a short file spell out a huge function, or a huge number.
constexpr std::size_t kMostTerms = 20'000'000;
constexpr std::size_t kLongestFactorBits = 10'000;

Rational constant_of(const MofValue& value) {
  return value.is_negated ? -value.function.numerator.constant : value.function.numerator.constant;
}

}  // namespace

MofValue MofArithmetic::apply(char sign, MofValue left, MofValue right, Place place) {
  if (sign == '-') right.is_negated = !right.is_negated;
  if (sign == '+' || sign == '-') return sum(std::move(left), std::move(right), place);
  // Terms may cancel, and leave a constant.
  if (!is_constant(right.function) && (sign == '/' || !is_constant(left.function))) {
    merge(left, place);
    merge(right, place);
  }
  if (sign == '*') {
    if (is_constant(left.function)) std::swap(left, right);
    if (!is_constant(right.function)) throw error_at(source_, place, "quadratic terms are not supported");
    return scaled(std::move(left), constant_of(right), place);
  }
  if (is_constant(right.function)) {
    if (constant_of(right).sign() == 0) throw error_at(source_, place, "the denominator is always zero");
    return scaled(std::move(left), digits_.quotient(1, constant_of(right), place), place);
  }
  if (!is_affine(left.function) || !is_affine(right.function))
    throw error_at(source_, place, "both parts of a ratio must be linear, not ratios themselves");
  left.function.denominator = finish(std::move(right), place).numerator;
  return left;
}

MofValue MofArithmetic::copy(MofValue& value, Place place) {
  merge(value, place);
  for (const Affine* part : {&value.function.numerator, &value.function.denominator}) {
    count_terms(part->terms.size(), place);
    digits_.count(part->constant, place);
    for (const Term& term : part->terms) digits_.count(term.coefficient, place);
  }
  return value;
}

Ratio MofArithmetic::finish(MofValue value, Place place) {
  merge(value, place);
  if (value.is_negated) negate(value.function.numerator);
  return std::move(value.function);
}

MofValue MofArithmetic::sum(MofValue left, MofValue right, Place place) {
  if (is_affine(left.function) && !is_affine(right.function)) std::swap(left, right);
  if (!is_affine(right.function)) {
    const Rational factor = denominator_quotient(left.function, right.function, place);
    right = scaled(std::move(right), factor, place);
  } else if (!is_affine(left.function)) {
    merge(right, place);
    if (!is_constant(right.function))
      throw error_at(source_, place, "a sum of a ratio and variables is not one ratio");
    const Affine& denominator = left.function.denominator;
    count_terms(denominator.terms.size(), place);
    right = scaled({{denominator}, false, denominator.terms.size()}, constant_of(right), place);
  }
  Affine& total = left.function.numerator;
  Affine& addend = right.function.numerator;
  if (total.terms.size() < addend.terms.size()) {
    std::swap(total, addend);
    std::swap(left.is_negated, right.is_negated);
    std::swap(left.merged, right.merged);
  }
  if (left.is_negated != right.is_negated) negate(addend);
  digits_.add(total, std::move(addend), place);
  return left;
}

MofValue MofArithmetic::scaled(MofValue value, const Rational& factor, Place place) {
  if (bit_length(factor.numerator()) + bit_length(factor.denominator()) > kLongestFactorBits)
    throw error_at(source_, place, "this factor has more than 3000 digits");
  if (factor.sign() < 0) value.is_negated = !value.is_negated;
  if (abs(factor) == 1) return value;
  merge(value, place);
  Affine& numerator = value.function.numerator;
  if (factor.sign() == 0) numerator = {};
  count_terms(numerator.terms.size(), place);
  digits_.scale(numerator, abs(factor), place);
  value.merged = numerator.terms.size();
  return value;
}

/// The number by which the denominator of b must be multiplied to give that of a.
Rational MofArithmetic::denominator_quotient(const Ratio& a, const Ratio& b, Place place) {
  const auto& [terms, constant] = a.denominator;
  Rational factor = digits_.quotient(terms[0].coefficient, b.denominator.terms[0].coefficient, place);
  const auto matches = [&](const Term& of_a, const Term& of_b) {
    return of_a.variable == of_b.variable &&
           of_a.coefficient == digits_.product(factor, of_b.coefficient, place);
  };
  if (constant != digits_.product(factor, b.denominator.constant, place) ||
      !std::ranges::equal(terms, b.denominator.terms, matches))
    throw error_at(source_, place, "a sum of ratios over different denominators is not one ratio");
  return factor;
}

void MofArithmetic::merge(MofValue& value, Place place) {
  std::vector<Term>& terms = value.function.numerator.terms;
  if (terms.size() == value.merged) return;
  const auto unmerged = terms.begin() + static_cast<std::ptrdiff_t>(value.merged);
  std::ranges::sort(unmerged, terms.end(), {}, &Term::variable);
  std::ranges::inplace_merge(terms, unmerged, {}, &Term::variable);
  for (std::size_t at = 1; at < terms.size(); ++at) {
    if (terms[at].variable != terms[at - 1].variable) continue;
    terms[at].coefficient =
        digits_.sum(terms[at].coefficient, std::exchange(terms[at - 1].coefficient, 0), place);
  }
  std::erase_if(terms, [](const Term& term) { return term.coefficient.sign() == 0; });
  value.merged = terms.size();
}

void MofArithmetic::count_terms(std::size_t terms, Place place) {
  terms_ += terms;
  if (terms_ > kMostTerms)
    throw error_at(source_, place,
                   fmt::format("written out, these expressions have more than {} terms", kMostTerms));
}

}  // namespace paretio
