#include "io/text/digit_budget.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "exact/computed.hpp"
#include "exact/decimal.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

// A greatest common divisor takes far longer than a product of the same length.
constexpr std::size_t kDivisorWeight = 50;

std::size_t digits_of(const Integer& value) { return bit_length(value) * 30103 / 100'000; }
std::size_t digits_of(const Rational& value) {
  return digits_of(value.numerator()) + digits_of(value.denominator());
}

bool is_short(const Rational& value) { return is_word(value.numerator()) && is_word(value.denominator()); }

}  // namespace

Rational DigitBudget::parse(std::string_view text, Place place) {
  Rational value;
  try {
    value = Rational::parse(text);
  } catch (const ModelError& cause) {
    throw error_at(source_, place, cause.what());
  }
  // The text counts and not the value, since "1e100000/1e100000" is as much work as its parts.
  count_digits(written_out_length(text), 1, place);
  std::optional<Rational> meant = shortened_ ? short_number(text, value) : std::nullopt;
  if (!meant) return value;
  shortened_->has_shortened_numbers = true;
  return std::move(*meant);
}

Rational DigitBudget::sum(const Rational& a, const Rational& b, Place place) {
  if (is_short(a) && is_short(b)) return a + b;
  if (a.sign() == 0 || b.sign() == 0) {
    count(a.sign() == 0 ? b : a, place);
    return a.sign() == 0 ? b : a;
  }
  count_fraction(std::max(digits_of(a.numerator()) + digits_of(b.denominator()),
                          digits_of(b.numerator()) + digits_of(a.denominator())),
                 digits_of(a.denominator()) + digits_of(b.denominator()), place);
  return a + b;
}

Rational DigitBudget::product(const Rational& a, const Rational& b, Place place) {
  if (a.sign() == 0 || b.sign() == 0) return 0;
  if (is_short(a) && is_short(b)) return a * b;
  if (a == 1 || b == 1) {
    count(a == 1 ? b : a, place);
    return a == 1 ? b : a;
  }
  count_fraction(digits_of(a.numerator()) + digits_of(b.numerator()),
                 digits_of(a.denominator()) + digits_of(b.denominator()), place);
  return a * b;
}

Rational DigitBudget::quotient(const Rational& a, const Rational& b, Place place) {
  count_fraction(digits_of(a.numerator()) + digits_of(b.denominator()),
                 digits_of(a.denominator()) + digits_of(b.numerator()), place);
  return a / b;
}

void negate(Affine& affine) {
  for (Term& term : affine.terms) term.coefficient = -term.coefficient;
  affine.constant = -affine.constant;
}

void DigitBudget::add(Affine& total, Affine addend, Place place) {
  for (Term& term : addend.terms) total.terms.push_back(std::move(term));
  if (addend.constant.sign() != 0) total.constant = sum(total.constant, addend.constant, place);
}

void DigitBudget::scale(Affine& affine, const Rational& factor, Place place) {
  for (Term& term : affine.terms) term.coefficient = product(term.coefficient, factor, place);
  affine.constant = product(affine.constant, factor, place);
}

void DigitBudget::count(const Rational& value, Place place) {
  if (!is_short(value)) count_digits(digits_of(value), 1, place);
}

void DigitBudget::count_common_denominators(const Model& model) {
  for (const auto* functions : {&model.objectives, &model.preferences}) {
    for (const Objective& each : *functions) count_common_denominator(each.function, 0, each.place);
  }
  for (const Constraint& row : model.constraints) {
    // A ratio's limit multiplies every term of its denominator.
    const auto digits = [&](const std::optional<Rational>& limit) -> std::size_t {
      if (!limit) return 0;
      return row.function.denominator.terms.empty() ? digits_of(limit->denominator()) : digits_of(*limit);
    };
    count_common_denominator(row.function, std::max(digits(row.lower), digits(row.upper)), row.place);
  }
}

void DigitBudget::count_common_denominator(const Ratio& function, std::size_t limit_digits, Place place) {
  const std::size_t terms = function.numerator.terms.size() + function.denominator.terms.size();
  count_digits(limit_digits, terms, place);
  const std::size_t used_before = used_;
  std::size_t used_for_divisors = 0;
  Integer common = 1;
  const auto include = [&](const Rational& value) {
    const Integer& next = value.denominator();
    if (next == 1 || next == common) return;
    if (is_word(next) && residue(common, static_cast<std::uint64_t>(to_word(next))) == 0) return;
    // What was counted for a shorter common denominator is replaced, not added to.
    used_ = used_before + used_for_divisors;
    count_digits(std::min(digits_of(common), digits_of(next)), kDivisorWeight, place);
    used_for_divisors = used_ - used_before;
    common = lcm(common, next);
    count_digits(digits_of(common), terms, place);
  };
  for (const Affine* part : {&function.numerator, &function.denominator}) {
    include(part->constant);
    for (const Term& term : part->terms) include(term.coefficient);
  }
}

void DigitBudget::count_fraction(std::size_t numerator_digits, std::size_t denominator_digits, Place place) {
  count_digits(numerator_digits + denominator_digits, 1, place);
  count_digits(std::min(numerator_digits, denominator_digits), kDivisorWeight, place);
}

void DigitBudget::count_digits(std::size_t digits, std::size_t copies, Place place) {
  if (digits <= kFreeDigits) return;
  used_ += (digits - kFreeDigits) * copies;
  if (!is_exceeded()) return;
  throw error_at(
      source_, place,
      fmt::format("here the model passes the limit of {} digits in total, with exponents, products and "
                  "common denominators written out; round or rescale its numbers",
                  kMostDigits));
}

}  // namespace paretio
