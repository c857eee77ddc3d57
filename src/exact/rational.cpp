#include <cmath>
#include <ostream>
#include <stdexcept>

#include "exact/arithmetic.hpp"

namespace paretio {

Rational::Rational(Integer numerator, Integer denominator)
    : numerator_(std::move(numerator)), denominator_(std::move(denominator)) {
  if (denominator_ == 1) return;
  if (denominator_.sign() == 0) throw std::domain_error("division by zero");
  const Integer divisor = gcd(numerator_, denominator_) * denominator_.sign();
  numerator_ = divide_exactly(numerator_, divisor);
  denominator_ = divide_exactly(denominator_, divisor);
}

double Rational::to_double() const { return nearest_double(numerator_, denominator_); }

std::string Rational::to_string() const {
  return is_integer() ? numerator_.to_string() : numerator_.to_string() + "/" + denominator_.to_string();
}

Rational operator+(const Rational& a, const Rational& b) {
  if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
  return {a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_, a.denominator_ * b.denominator_};
}

Rational operator-(const Rational& a, const Rational& b) { return a + -b; }

Rational operator*(const Rational& a, const Rational& b) {
  return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
}

Rational operator/(const Rational& a, const Rational& b) {
  return {a.numerator_ * b.denominator_, a.denominator_ * b.numerator_};
}

Rational Rational::operator-() const {
  Rational negated = *this;
  negated.numerator_ = -numerator_;
  return negated;
}

std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  if (is_word(a.numerator_) && is_word(a.denominator_) && is_word(b.numerator_) && is_word(b.denominator_)) {
    return DoubleWord{to_word(a.numerator_)} * to_word(b.denominator_) <=>
           DoubleWord{to_word(b.numerator_)} * to_word(a.denominator_);
  }
  return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
}

std::ostream& operator<<(std::ostream& out, const Rational& value) { return out << value.to_string(); }

Rational exact_value(double value) {
  int exponent = 0;
  const Integer mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(value, &exponent), 53));
  const Integer scale = power(2, static_cast<std::size_t>(std::abs(exponent - 53)));
  return exponent >= 53 ? Rational(mantissa * scale) : Rational(mantissa, scale);
}

}  // namespace paretio
