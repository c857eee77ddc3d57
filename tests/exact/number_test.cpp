#include <gmpxx.h>

#include <cmath>
#include <limits>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"
#include "support/compare.hpp"

namespace paretio {
namespace {

/// Values on both sides of every size at which a representation changes.
std::vector<mpz_class> borders() {
  std::vector<mpz_class> values;
  for (const unsigned bits : {0U, 2U, 31U, 32U, 53U, 62U, 63U, 64U, 127U, 200U}) {
    for (const int offset : {-1, 0, 1}) {
      values.emplace_back((mpz_class(1) << bits) + offset);
      values.emplace_back(-values.back());
    }
  }
  return values;
}

Integer ours(const mpz_class& value) { return Rational::parse(value.get_str()).numerator(); }

TEST(Integer, AgreesWithGmpAcrossTheWordBoundary) {
  for (const mpz_class& a : borders()) {
    for (const mpz_class& b : borders()) {
      SCOPED_TRACE(a.get_str() + " and " + b.get_str());
      ASSERT_EQ((ours(a) + ours(b)).to_string(), mpz_class(a + b).get_str());
      ASSERT_EQ(-(ours(a) - ours(b)), ours(b - a));
      ASSERT_EQ((ours(a) * ours(b)).to_string(), mpz_class(a * b).get_str());
      ASSERT_EQ(ours(a) < ours(b), a < b);
      ASSERT_EQ(gcd(ours(a), ours(b)), ours(gcd(a, b)));
      if (b == 0) continue;
      mpz_class quotient;
      mpz_fdiv_q(quotient.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
      ASSERT_EQ(floor_divide(ours(a), ours(b)), ours(quotient));
      ASSERT_EQ(eliminate(ours(a), ours(b), ours(b), -ours(b), ours(b)), ours(a + b));
    }
  }
}

TEST(Integer, TakesEveryBuiltInValue) {
  EXPECT_EQ(Integer(std::numeric_limits<std::int64_t>::min()).to_string(), "-9223372036854775808");
  EXPECT_EQ(Integer(std::numeric_limits<std::uint64_t>::max()).to_string(), "18446744073709551615");
}

TEST(Rational, RoundsToTheNearestDouble) {
  for (const mpz_class& a : borders()) {
    for (const mpz_class& b : borders()) {
      if (b == 0) continue;
      const Rational value(ours(a), ours(b));
      const mpq_class exact(value.to_string());
      const double rounded = value.to_double();
      for (const double away : {-HUGE_VAL, HUGE_VAL}) {
        ASSERT_LE(abs(exact - rounded), abs(exact - std::nextafter(rounded, away))) << value;
      }
      ASSERT_EQ(exact_value(rounded).to_string(), mpq_class(rounded).get_str());
    }
  }
  EXPECT_EQ(Rational::parse("-1e400").to_double(), -HUGE_VAL);
  EXPECT_EQ(Rational::parse("1e-400").to_double(), 0);
}

TEST(Rational, ReadsDecimalsExactly) {
  EXPECT_EQ(Rational::parse("0.1") + Rational::parse(".2"), Rational::parse("3e-1"));
  EXPECT_EQ(Rational::parse("-1.50E+2/4"), Rational(-75, 2));
  EXPECT_EQ(Rational::parse("0.30000000000000004").to_string(), "7500000000000001/25000000000000000");
  for (const char* bad : {"", ".", "1e", "1.2.3", "--1", "1/0", "nan", "1e100001", "1 "}) {
    EXPECT_THROW(Rational::parse(bad), ModelError) << bad;
  }
}

TEST(Decimal, RoundsToSignificantDigits) {
  EXPECT_EQ(rounded_decimal(Rational(83, 47), 6), "1.76596");
  EXPECT_EQ(rounded_decimal(Rational(-2, 3000), 3), "-0.000667");
  EXPECT_EQ(rounded_decimal(Rational(9999, 1000), 3), "10");
  EXPECT_EQ(rounded_decimal(Rational(1234567, 2), 3), "617284");
  EXPECT_EQ(rounded_decimal(Rational::parse("9.9999e400"), 3), "1e401");
  EXPECT_EQ(readable(Rational(-1, 8)), "-0.125");
  EXPECT_EQ(readable(Rational(1, 3)), "1/3");
}

}  // namespace
}  // namespace paretio
