// Exact numbers of any length. A value lives in a machine word while it fits, and in GMP beyond.
#pragma once

#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <limits>
#include <string>
#include <string_view>
#include <utility>

namespace paretio {

namespace detail {
struct LongInteger;
struct NumberAccess;
}  // namespace detail

class Integer {
 public:
  Integer() = default;
  template <std::integral T>
  Integer(T value) : word_(static_cast<std::int64_t>(value)) {
    if (std::cmp_greater(+value, kLargestWord) || std::cmp_less(+value, -kLargestWord)) {
      *this = from_magnitude(static_cast<std::uint64_t>(value), std::cmp_less(+value, 0));
    }
  }
  Integer(const Integer& other) : word_(other.word_), long_(other.long_ ? copy(other.long_) : nullptr) {}
  Integer(Integer&& other) noexcept : word_(other.word_), long_(std::exchange(other.long_, nullptr)) {}
  Integer& operator=(Integer other) noexcept {
    std::swap(word_, other.word_);
    std::swap(long_, other.long_);
    return *this;
  }
  ~Integer() {
    if (long_) release(long_);
  }

  /// -1, 0 or 1.
  int sign() const { return (word_ > 0) - (word_ < 0); }
  /// The nearest double, or an infinity beyond their range.
  double to_double() const { return long_ ? long_to_double() : static_cast<double>(word_); }
  std::string to_string() const;

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t sum = 0;
    if (a.long_ || b.long_ || __builtin_add_overflow(a.word_, b.word_, &sum)) return add(a, b);
    return sum;
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t difference = 0;
    if (a.long_ || b.long_ || __builtin_sub_overflow(a.word_, b.word_, &difference)) return subtract(a, b);
    return difference;
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t product = 0;
    if (a.long_ || b.long_ || __builtin_mul_overflow(a.word_, b.word_, &product)) return multiply(a, b);
    return product;
  }
  Integer operator-() const { return Integer() - *this; }
  Integer& operator+=(const Integer& other) { return *this = *this + other; }
  Integer& operator-=(const Integer& other) { return *this = *this - other; }
  Integer& operator*=(const Integer& other) { return *this = *this * other; }

  friend bool operator==(const Integer& a, const Integer& b) {
    return a.long_ || b.long_ ? compare(a, b) == 0 : a.word_ == b.word_;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.long_ || b.long_ ? compare(a, b) <=> 0 : a.word_ <=> b.word_;
  }

 private:
  friend struct detail::NumberAccess;
  // The range of a word is symmetric, so that negating one never overflows.
  static constexpr std::int64_t kLargestWord = std::numeric_limits<std::int64_t>::max();

  static Integer from_magnitude(std::uint64_t magnitude, bool negative);
  static detail::LongInteger* copy(const detail::LongInteger* value);
  static void release(detail::LongInteger* value) noexcept;
  static Integer add(const Integer& a, const Integer& b);
  static Integer subtract(const Integer& a, const Integer& b);
  static Integer multiply(const Integer& a, const Integer& b);
  static int compare(const Integer& a, const Integer& b);
  double long_to_double() const;

  std::int64_t word_ = 0;                // The value, or only its sign where long_ is set.
  detail::LongInteger* long_ = nullptr;  // Owned. Set only for values that no word holds.
};

/// A fraction in lowest terms, with a positive denominator.
class Rational {
 public:
  Rational() = default;
  template <std::integral T>
  Rational(T value) : numerator_(value) {}
  Rational(Integer value) : numerator_(std::move(value)) {}
  /// Throws std::domain_error where the denominator is zero.
  Rational(Integer numerator, Integer denominator);

  /// Reads "12", "-0.1", "1e-3" or "83/47" exactly. Throws ModelError on any other text.
  static Rational parse(std::string_view text);

  const Integer& numerator() const { return numerator_; }
  const Integer& denominator() const { return denominator_; }
  bool is_integer() const { return denominator_ == 1; }
  int sign() const { return numerator_.sign(); }
  /// The nearest double, or an infinity beyond their range.
  double to_double() const;
  /// "83/47", or "12" for an integer.
  std::string to_string() const;

  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator/(const Rational& a, const Rational& b);
  Rational operator-() const;
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }
  Rational& operator/=(const Rational& other) { return *this = *this / other; }

  friend bool operator==(const Rational& a, const Rational& b) = default;
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b);

 private:
  Integer numerator_;
  Integer denominator_ = 1;
};

std::ostream& operator<<(std::ostream& out, const Integer& value);
std::ostream& operator<<(std::ostream& out, const Rational& value);

}  // namespace paretio
