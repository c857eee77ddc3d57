#include "verify/number.hpp"

#include "verify/rejection.hpp"

namespace paretio::checker {

/// Long numbers arise in every step, so they keep their own count of memory.
class Number::Long {
 public:
  explicit Long(const mpz_class& its_value) : value(its_value) {
    require(bytes_of_all_ + bytes_of(value) < 100'000'000, "the numbers need too much memory");
    bytes_of_all_ += bytes_of(value);
  }
  Long(const Long&) = delete;
  Long& operator=(const Long&) = delete;
  ~Long() { bytes_of_all_ -= bytes_of(value); }

  const mpz_class value;

 private:
  static inline thread_local std::size_t bytes_of_all_ = 0;
};

Number::Number(const mpz_class& value) {
  if (mpz_sizeinbase(value.get_mpz_t(), 2) > 126) {
    long_ = std::make_shared<const Long>(value);
    short_ = sgn(value);
    return;
  }
  mpz_export(&short_, nullptr, 1, sizeof short_, 0, 0, value.get_mpz_t());  // This leaves out the sign.
  short_ *= sgn(value);
}

mpz_class Number::to_gmp() const {
  if (long_) return long_->value;
  const Word magnitude = sign() * short_;
  mpz_class value;
  mpz_import(value.get_mpz_t(), 1, 1, sizeof magnitude, 0, 0, &magnitude);
  if (short_ < 0) value = -value;
  return value;
}

Number Number::by_gmp(decltype(mpz_add)* operation, const Number& a, const Number& b) {
  mpz_class result = a.to_gmp();
  operation(result.get_mpz_t(), result.get_mpz_t(), b.to_gmp().get_mpz_t());
  return Number(result);
}

mpz_class round_down(const mpq_class& value) {
  mpz_class quotient;
  mpz_fdiv_q(quotient.get_mpz_t(), value.get_num_mpz_t(), value.get_den_mpz_t());
  return quotient;
}

mpz_class round_up(const mpq_class& value) { return -round_down(-value); }

std::size_t bytes_of(const mpz_class& value) { return 64 + 8 * mpz_size(value.get_mpz_t()); }

}  // namespace paretio::checker
