// Integers of any length. They are held in 128 bits while they fit, and by GMP beyond that.
#pragma once

#include <gmpxx.h>

#include <compare>
#include <concepts>
#include <memory>

namespace paretio::checker {

class Number {
 public:
  Number(long value = 0) : short_(value) {}
  explicit Number(const mpz_class& value);

  mpz_class to_gmp() const;
  /// Needs a value that fits.
  long to_long() const { return static_cast<long>(short_); }
  int sign() const { return static_cast<int>(short_ > 0) - static_cast<int>(short_ < 0); }

  friend Number operator+(const Number& a, const Number& b) {
    Word sum = 0;
    if (a.long_ || b.long_ || __builtin_add_overflow(a.short_, b.short_, &sum) || sum == kLeastWord)
      return by_gmp(mpz_add, a, b);
    return Number(sum);
  }
  friend Number operator*(const Number& a, const Number& b) {
    Word product = 0;
    if (a.long_ || b.long_ || __builtin_mul_overflow(a.short_, b.short_, &product) || product == kLeastWord)
      return by_gmp(mpz_mul, a, b);
    return Number(product);
  }
  Number operator-() const { return long_ ? *this * -1 : Number(-short_); }
  friend Number operator-(const Number& a, const Number& b) { return a + -b; }
  void operator+=(const Number& other) { *this = *this + other; }
  /// The same as += a * b. A check spends most of its time here.
  void add_product(const Number& a, const Number& b) {
    Word sum = 0;
    if (!long_ && a.fits_long() && b.fits_long() &&
        !__builtin_add_overflow(short_, Word{a.to_long()} * b.to_long(), &sum) && sum != kLeastWord) {
      short_ = sum;
    } else {
      add_long_product(a, b);
    }
  }

  /// Both need a positive divisor.
  friend Number divide_down(const Number& value, const Number& divisor) {
    if (value.long_ || divisor.long_) return by_gmp(mpz_fdiv_q, value, divisor);
    if (divisor.short_ == 1) return value;
    if (value.short_ >= 0) return Number(value.short_ / divisor.short_);
    return Number((value.short_ + 1) / divisor.short_ - 1);  // C++ rounds towards 0.
  }
  friend Number divide_up(const Number& value, const Number& divisor) {
    return -divide_down(-value, divisor);
  }

  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    if (a.long_ || b.long_) return by_gmp(mpz_sub, a, b).sign() <=> 0;
    return a.short_ <=> b.short_;
  }
  friend bool operator==(const Number& a, const Number& b) { return (a <=> b) == 0; }

 private:
  __extension__ using Word = __int128;
  /// The one word that has no negative. No number holds it.
  static constexpr Word kLeastWord = -2 * (Word{1} << 126);
  class Long;

  explicit Number(std::same_as<Word> auto value) : short_(value) {}
  [[gnu::noinline]] static Number by_gmp(decltype(mpz_add)* operation, const Number& a, const Number& b);
  bool fits_long() const { return !long_ && short_ == to_long(); }
  [[gnu::noinline]] void add_long_product(const Number& a, const Number& b) { *this += a * b; }

  Word short_ = 0;  // The value, or only its sign where long_ is set.
  std::shared_ptr<const Long> long_;
};

/// In lowest terms, with a positive denominator.
struct Fraction {
  explicit Fraction(const mpq_class& value) : numerator(value.get_num()), denominator(value.get_den()) {}
  friend bool operator==(const Fraction&, const Fraction&) = default;

  Number numerator;
  Number denominator;
};

mpz_class round_down(const mpq_class& value);
mpz_class round_up(const mpq_class& value);

/// What a number of GMP counts towards the limits on memory.
std::size_t bytes_of(const mpz_class& value);

}  // namespace paretio::checker
