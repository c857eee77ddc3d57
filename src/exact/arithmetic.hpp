// What the solver needs of exact numbers beyond their public operators.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "paretio/number.hpp"

namespace paretio {

__extension__ using DoubleWord = __int128;

namespace detail {
struct NumberAccess {
  static bool is_word(const Integer& value) { return value.long_ == nullptr; }
  static std::int64_t word(const Integer& value) { return value.word_; }
  static const LongInteger* long_part(const Integer& value) { return value.long_; }
  static LongInteger* long_part(Integer& value) { return value.long_; }
  static void set_sign(Integer& value, int sign) { value.word_ = sign; }
  static Integer adopt(LongInteger* value, int sign) {
    Integer result(sign);
    result.long_ = value;
    return result;
  }
};

void add_long_product(Integer& sum, const Integer& a, const Integer& b);
}  // namespace detail

inline bool is_word(const Integer& value) { return detail::NumberAccess::is_word(value); }
/// Needs is_word(value).
inline std::int64_t to_word(const Integer& value) { return detail::NumberAccess::word(value); }

inline Integer abs(const Integer& value) { return value.sign() < 0 ? -value : value; }
inline Rational abs(const Rational& value) { return value.sign() < 0 ? -value : value; }

/// The number of binary digits of |value|; 0 for 0.
std::size_t bit_length(const Integer& value);
Integer power(unsigned long base, std::size_t exponent);
Integer from_digits(std::string_view decimal_digits);

Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);
Integer floor_divide(const Integer& a, const Integer& b);
inline Integer ceil_divide(const Integer& a, const Integer& b) { return -floor_divide(-a, b); }
/// a / b, where b divides a.
Integer divide_exactly(const Integer& a, const Integer& b);
/// (a b - c d) / e, where e divides it: the step of fraction-free elimination.
Integer eliminate(const Integer& a, const Integer& b, const Integer& c, const Integer& d, const Integer& e);

/// sum += a b, without a temporary.
inline void add_product(Integer& sum, const Integer& a, const Integer& b) {
  std::int64_t word = 0;
  if (!is_word(sum) || !is_word(a) || !is_word(b) || __builtin_mul_overflow(to_word(a), to_word(b), &word) ||
      __builtin_add_overflow(word, to_word(sum), &word)) {
    return detail::add_long_product(sum, a, b);
  }
  sum = word;
}
/// Over the length of the shorter one.
Integer dot(std::span<const Integer> a, std::span<const Integer> b);
/// Divides the values by their greatest common divisor.
void make_primitive(std::span<Integer> values);
/// The value modulo a positive word, from 0 up.
std::uint64_t residue(const Integer& value, std::uint64_t modulus);
/// The largest prime below an odd number.
std::uint64_t prime_below(std::uint64_t odd);

inline Integer floor(const Rational& value) { return floor_divide(value.numerator(), value.denominator()); }
inline Integer ceil(const Rational& value) { return ceil_divide(value.numerator(), value.denominator()); }

/// The double nearest to a / b, for b > 0. Correct rounding makes it monotone in the quotient, so that
/// doubles that differ order the quotients rightly.
double nearest_double(const Integer& a, const Integer& b);

/// value / 2^shift, within one unit in the last place unless that underflows.
double shifted_double(const Integer& value, long shift);

/// The exact value of a finite double.
Rational exact_value(double value);

}  // namespace paretio
