// Integers of any length: 128 bits while they fit, and GMP beyond.
#pragma once
#include <gmpxx.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

namespace paretio::checker {
namespace ranges = std::ranges;
using Rejection = std::domain_error;  // Says why a certificate proves nothing.
inline void require(bool holds, const char* otherwise) { holds ? void() : throw Rejection(otherwise); }
inline std::size_t bytes_of(const mpz_class& value) { return 64 + 8 * mpz_size(value.get_mpz_t()); }

class Number {
 public:
  Number(long value = 0) : small_(value) {}
  explicit Number(const mpz_class& value) {
    if (mpz_sizeinbase(value.get_mpz_t(), 2) > 126) big_ = std::make_shared<const Long>(value);
    if (!big_) mpz_export(&small_, nullptr, 1, sizeof small_, 0, 0, value.get_mpz_t());
    small_ = sgn(value) * (big_ ? 1 : small_);
  }
  mpz_class gmp() const {
    if (big_) return big_->value;
    mpz_class size;
    const Word bits = sign() * small_;
    mpz_import(size.get_mpz_t(), 1, 1, sizeof bits, 0, 0, &bits);
    return sign() * size;
  }
  int sign() const { return (small_ > 0) - (small_ < 0); }
  long to_long() const { return static_cast<long>(small_); }  // Needs a value that fits.

  friend Number operator+(const Number& a, const Number& b) {
    Word sum = 0;
    const bool fits = !a.big_ && !b.big_ && !__builtin_add_overflow(a.small_, b.small_, &sum);
    return fits && sum != kLeast ? Number(sum) : by_gmp(mpz_add, a, b);
  }
  friend Number operator*(const Number& a, const Number& b) {
    Word product = 0;
    const bool fits = !a.big_ && !b.big_ && !__builtin_mul_overflow(a.small_, b.small_, &product);
    return fits && product != kLeast ? Number(product) : by_gmp(mpz_mul, a, b);
  }
  /// Rounds down. Needs b > 0.
  friend Number operator/(const Number& a, const Number& b) {
    if (a.big_ || b.big_) return by_gmp(mpz_fdiv_q, a, b);
    return b.small_ == 1 ? a : Number(a.small_ < 0 ? ~(~a.small_ / b.small_) : a.small_ / b.small_);
  }
  Number operator-() const { return big_ ? *this * -1 : Number(-small_); }
  friend Number operator-(const Number& a, const Number& b) { return a + -b; }
  void operator+=(const Number& other) { *this = *this + other; }
  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    return a.big_ || b.big_ ? by_gmp(mpz_sub, a, b).sign() <=> 0 : a.small_ <=> b.small_;
  }
  friend bool operator==(const Number& a, const Number& b) { return (a <=> b) == 0; }

 private:
  __extension__ using Word = __int128;
  static constexpr Word kLeast = -2 * (Word{1} << 126);  // The one word that has no negative.
  struct Long {
    explicit Long(const mpz_class& its_value) : value(its_value) {
      require(bytes + bytes_of(value) < 100'000'000, "the numbers need too much memory");
      bytes += bytes_of(value);
    }
    ~Long() { bytes -= bytes_of(value); }
    mpz_class value;
    static inline thread_local std::size_t bytes = 0;  // Of all that exist.
  };
  explicit Number(std::same_as<Word> auto value) : small_(value) {}
  [[gnu::noinline]] static Number by_gmp(decltype(mpz_add)* operation, const Number& a, const Number& b) {
    mpz_class result = a.gmp();
    operation(result.get_mpz_t(), result.get_mpz_t(), b.gmp().get_mpz_t());
    return Number(result);
  }

  Word small_ = 0;  // The value, or its sign where big_ is set.
  std::shared_ptr<const Long> big_;
};

inline Number floor(const mpq_class& value) { return Number(value.get_num()) / Number(value.get_den()); }
}  // namespace paretio::checker
