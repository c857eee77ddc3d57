// The paths of Integer that leave the machine word. No other file sees GMP.
#include <gmp.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <new>
#include <ostream>

#include "exact/arithmetic.hpp"
#include "exact/hexadecimal.hpp"

namespace paretio {

static_assert(sizeof(long) == 8 && sizeof(mp_limb_t) == 8, "Paretio needs a platform with 64-bit long");

struct detail::LongInteger {
  LongInteger() { mpz_init(value); }
  LongInteger(const LongInteger& other) { mpz_init_set(value, other.value); }
  LongInteger& operator=(const LongInteger&) = delete;
  ~LongInteger() { mpz_clear(value); }

  mpz_t value;
};

namespace {

using detail::LongInteger;
using detail::NumberAccess;

void* allocated(void* block) {
  if (!block) throw std::bad_alloc();
  return block;
}

/// GMP's own allocator aborts the process when memory runs out. Ours takes the same blocks, and throws. A
/// program that has given GMP another one keeps it.
bool install_allocator() noexcept {
  void* (*allocate)(std::size_t) = nullptr;
  void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
  void (*release)(void*, std::size_t) = nullptr;
  void* (*usual)(std::size_t) = nullptr;
  mp_get_memory_functions(&allocate, &reallocate, &release);
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  mp_get_memory_functions(&usual, nullptr, nullptr);
  if (allocate == usual) {
    allocate = [](std::size_t size) { return allocated(std::malloc(size)); };
    reallocate = [](void* block, std::size_t /*old_size*/, std::size_t size) {
      return allocated(std::realloc(block, size));
    };
  }
  mp_set_memory_functions(allocate, reallocate, release);
  return allocate != usual;
}
[[maybe_unused]] const bool kThrowsWithoutMemory = install_allocator();

/// Any Integer as an operand of GMP, without a copy.
class Operand {
 public:
  explicit Operand(const Integer& value) : limb_(static_cast<mp_limb_t>(std::abs(to_word(value)))) {
    pointer_ =
        is_word(value) ? mpz_roinit_n(view_, &limb_, value.sign()) : NumberAccess::long_part(value)->value;
  }
  Operand(const Operand&) = delete;
  Operand& operator=(const Operand&) = delete;

  mpz_srcptr get() const { return pointer_; }

 private:
  mp_limb_t limb_;
  mpz_t view_{};
  mpz_srcptr pointer_;
};

bool fits_word(mpz_srcptr value) { return mpz_size(value) <= 1 && mpz_getlimbn(value, 0) >> 63 == 0; }

/// Numbers that one thread has released, with their limbs. Reusing them spares exact solves the allocator.
class FreeList {
 public:
  FreeList() = default;
  FreeList(const FreeList&) = delete;
  FreeList& operator=(const FreeList&) = delete;
  ~FreeList() {
    has_ended = true;
    for (const LongInteger* value : std::span(values_).first(size_)) delete value;
  }

  static LongInteger* copy(const LongInteger& value) {
    if (has_ended || own().size_ == 0) return new LongInteger(value);
    mpz_set(own().values_[own().size_ - 1]->value, value.value);
    return own().values_[--own().size_];
  }

  static void release(LongInteger* value) {
    if (has_ended || own().size_ == kCapacity || value->value->_mp_alloc > kMostLimbs) {
      delete value;
    } else {
      own().values_[own().size_++] = value;
    }
  }

 private:
  static constexpr std::size_t kCapacity = 4096;
  static constexpr int kMostLimbs = 128;
  static inline thread_local bool has_ended = false;  // Static numbers outlive the list.

  static FreeList& own() {
    thread_local FreeList list;
    return list;
  }

  std::array<LongInteger*, kCapacity> values_{};
  std::size_t size_ = 0;
};

/// Runs a GMP operation, and gives its result as a word where that fits.
template <class Operation>
Integer compute(const Operation& operation) {
  thread_local LongInteger scratch;
  try {
    operation(scratch.value);
  } catch (const std::bad_alloc&) {
    mpz_init(scratch.value);  // GMP may have freed its limbs before it asked for new ones.
    throw;
  }
  if (fits_word(scratch.value)) return mpz_get_si(scratch.value);
  return NumberAccess::adopt(FreeList::copy(scratch), mpz_sgn(scratch.value));
}

Integer apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), const Integer& a, const Integer& b) {
  return compute([&](mpz_ptr result) { operation(result, Operand(a).get(), Operand(b).get()); });
}

bool fits_double(const Integer& value) {
  return is_word(value) && std::abs(to_word(value)) <= std::int64_t{1} << 53;
}

}  // namespace

Integer Integer::from_magnitude(std::uint64_t magnitude, bool negative) {
  return compute([&](mpz_ptr result) {
    mpz_set_ui(result, magnitude);
    if (negative) mpz_neg(result, result);
  });
}

LongInteger* Integer::copy(const LongInteger* value) { return FreeList::copy(*value); }
void Integer::release(LongInteger* value) noexcept { FreeList::release(value); }
Integer Integer::add(const Integer& a, const Integer& b) { return apply(mpz_add, a, b); }
Integer Integer::subtract(const Integer& a, const Integer& b) { return apply(mpz_sub, a, b); }
Integer Integer::multiply(const Integer& a, const Integer& b) { return apply(mpz_mul, a, b); }
int Integer::compare(const Integer& a, const Integer& b) {
  return mpz_cmp(Operand(a).get(), Operand(b).get());
}
double Integer::long_to_double() const { return nearest_double(*this, 1); }

std::string Integer::to_string() const {
  if (!long_) return std::to_string(word_);
  std::string text(mpz_sizeinbase(long_->value, 10) + 2, '\0');
  mpz_get_str(text.data(), 10, long_->value);
  text.resize(text.find('\0'));
  return text;
}

std::ostream& operator<<(std::ostream& out, const Integer& value) { return out << value.to_string(); }

std::string to_hexadecimal(const Integer& value) {
  std::string text(bit_length(value) / 4 + 3, '\0');
  mpz_get_str(text.data(), 16, Operand(value).get());
  text.resize(text.find('\0'));
  return text;
}

Integer from_hexadecimal(const std::string& text) {
  return compute([&](mpz_ptr result) { mpz_set_str(result, text.c_str(), 16); });
}

std::size_t bit_length(const Integer& value) {
  if (is_word(value)) return std::bit_width(static_cast<std::uint64_t>(std::abs(to_word(value))));
  return mpz_sizeinbase(Operand(value).get(), 2);
}

Integer power(unsigned long base, std::size_t exponent) {
  return compute([&](mpz_ptr result) { mpz_ui_pow_ui(result, base, exponent); });
}

Integer from_digits(std::string_view decimal_digits) {
  if (decimal_digits.size() > 18) {
    return compute([&](mpz_ptr result) { mpz_set_str(result, std::string(decimal_digits).c_str(), 10); });
  }
  std::int64_t word = 0;
  for (const char digit : decimal_digits) word = 10 * word + (digit - '0');
  return word;
}

Integer gcd(const Integer& a, const Integer& b) {
  if (!is_word(a) || !is_word(b)) return apply(mpz_gcd, a, b);
  const auto x = static_cast<mp_limb_t>(std::abs(to_word(a)));
  const auto y = static_cast<mp_limb_t>(std::abs(to_word(b)));
  if (x == 1 || y == 1) return 1;
  return x == 0 || y == 0 ? x + y : mpn_gcd_1(&x, 1, y);
}

Integer lcm(const Integer& a, const Integer& b) {
  if (a.sign() == 0 || b.sign() == 0) return 0;
  return abs(a * divide_exactly(b, gcd(a, b)));
}

Integer floor_divide(const Integer& a, const Integer& b) {
  if (!is_word(a) || !is_word(b)) return apply(mpz_fdiv_q, a, b);
  const std::int64_t quotient = to_word(a) / to_word(b);
  const bool rounded_up = quotient * to_word(b) != to_word(a) && a.sign() != b.sign();
  return rounded_up ? quotient - 1 : quotient;
}

Integer divide_exactly(const Integer& a, const Integer& b) {
  if (!is_word(a) || !is_word(b)) return apply(mpz_divexact, a, b);
  return to_word(b) == 1 ? to_word(a) : to_word(a) / to_word(b);
}

Integer eliminate(const Integer& a, const Integer& b, const Integer& c, const Integer& d, const Integer& e) {
  if (is_word(a) && is_word(b) && is_word(c) && is_word(d) && is_word(e)) {
    const DoubleWord quotient =
        (DoubleWord{to_word(a)} * to_word(b) - DoubleWord{to_word(c)} * to_word(d)) / to_word(e);
    if (quotient == static_cast<std::int64_t>(quotient)) return static_cast<std::int64_t>(quotient);
  }
  return compute([&](mpz_ptr result) {
    mpz_mul(result, Operand(a).get(), Operand(b).get());
    mpz_submul(result, Operand(c).get(), Operand(d).get());
    mpz_divexact(result, result, Operand(e).get());
  });
}

void detail::add_long_product(Integer& sum, const Integer& a, const Integer& b) {
  if (a.sign() == 0 || b.sign() == 0) return;
  if (is_word(sum)) {
    sum = compute([&](mpz_ptr result) {
      mpz_mul(result, Operand(a).get(), Operand(b).get());
      if (sum.sign() != 0) mpz_add(result, result, Operand(sum).get());
    });
    return;
  }
  mpz_ptr value = NumberAccess::long_part(sum)->value;
  mpz_addmul(value, Operand(a).get(), Operand(b).get());
  NumberAccess::set_sign(sum, mpz_sgn(value));
  if (fits_word(value)) sum = mpz_get_si(value);
}

Integer dot(std::span<const Integer> a, std::span<const Integer> b) {
  Integer sum;
  for (std::size_t i = 0; i < std::min(a.size(), b.size()); ++i) add_product(sum, a[i], b[i]);
  return sum;
}

void make_primitive(std::span<Integer> values) {
  Integer divisor;
  for (const Integer& value : values) {
    divisor = gcd(divisor, value);
    if (divisor == 1) return;
  }
  if (divisor.sign() == 0) return;
  for (Integer& value : values) value = divide_exactly(value, divisor);
}

std::uint64_t residue(const Integer& value, std::uint64_t modulus) {
  if (!is_word(value)) return mpz_fdiv_ui(Operand(value).get(), modulus);
  auto magnitude = static_cast<std::uint64_t>(std::abs(to_word(value)));
  if (magnitude >= modulus) magnitude %= modulus;
  return value.sign() < 0 && magnitude != 0 ? modulus - magnitude : magnitude;
}

std::uint64_t prime_below(std::uint64_t odd) {
  constexpr int kRounds = 25;
  Integer candidate = odd - 2;
  while (mpz_probab_prime_p(Operand(candidate).get(), kRounds) == 0) candidate -= 2;
  return static_cast<std::uint64_t>(to_word(candidate));
}

double shifted_double(const Integer& value, long shift) {
  if (is_word(value)) return std::scalbln(static_cast<double>(to_word(value)), -shift);
  long exponent = 0;
  const double fraction = mpz_get_d_2exp(&exponent, Operand(value).get());
  return std::scalbln(fraction, exponent - shift);
}

double nearest_double(const Integer& a, const Integer& b) {
  if (fits_double(a) && fits_double(b)) {
    return static_cast<double>(to_word(a)) / static_cast<double>(to_word(b));
  }
  // A quotient of 61 or 62 bits, made odd where it is inexact, rounds to 53 bits as the true one does.
  const long shift = 61 + static_cast<long>(bit_length(b)) - static_cast<long>(bit_length(a));
  const Integer scale = power(2, static_cast<std::size_t>(std::abs(shift)));
  const Integer dividend = shift > 0 ? abs(a) * scale : abs(a);
  const Integer divisor = shift > 0 ? b : b * scale;
  const Integer quotient = floor_divide(dividend, divisor);
  const std::int64_t sticky = to_word(quotient) | (quotient * divisor == dividend ? 0 : 1);
  return a.sign() * std::scalbln(static_cast<double>(sticky), -shift);
}

}  // namespace paretio
