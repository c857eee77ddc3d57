#include "exact/computed.hpp"

#include <fmt/format.h>
#include <gmpxx.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>

#include "support/random_model.hpp"

namespace paretio {
namespace {

std::string meaning_of(const std::string& text) {
  const Rational value = Rational::parse(text);
  return short_number(text, value).value_or(value).to_string();
}

/// The rule as the docs state it, for digits / 10^places, by trying every denominator.
mpq_class meaning_by_trial(const std::string& digits, unsigned places) {
  const auto ten_to = [](std::size_t exponent) { return mpz_class("1" + std::string(exponent, '0')); };
  mpq_class value = mpq_class(mpz_class(digits)) / ten_to(places);
  if (digits.size() < 15 || digits.size() > 17 || value.get_den() == 1) return value;
  const mpq_class reach = std::max<mpq_class>(value / ten_to(15), mpq_class(1, 2) / ten_to(places));
  const auto nearest = [&](const mpq_class& step) -> mpq_class {
    return mpz_class(value / step + mpq_class(1, 2)) * step;
  };
  mpq_class decimal = nearest(mpq_class(ten_to(digits.size() - 12)) / ten_to(places));
  if (abs(decimal - value) <= reach) return decimal;
  for (int denominator = 1; denominator <= 1000; ++denominator) {
    mpq_class fraction = nearest(mpq_class(1, denominator));
    if (abs(fraction - value) <= reach && fraction.get_num() < 1'000'000'000) return fraction;
  }
  return value;
}

TEST(ComputedNumbers, MeanTheShortNumberNextToThem) {
  EXPECT_EQ(meaning_of("0.30000000000000004"), "3/10");
  EXPECT_EQ(meaning_of("-110.00000000000001"), "-110");
  EXPECT_EQ(meaning_of("33.333333333333336"), "100/3");
  EXPECT_EQ(meaning_of("0.333333333333333"), "1/3");
  EXPECT_EQ(meaning_of("9.9999999999999995e-07"), "1/1000000");
  EXPECT_EQ(meaning_of("0.99999999999999989"), "1");
}

TEST(ComputedNumbers, OthersMeanThemselves) {
  for (const char* text : {"0.33333333333333", "0.300000000000000040", "3.141592653589793",
                           "10000000000000001", "0.30000000000000004/1"})
    EXPECT_EQ(meaning_of(text), Rational::parse(text).to_string());
}

TEST(ComputedNumbers, AgreeWithTrialAndReadBack) {
  std::mt19937_64 random(1);
  for (unsigned trial = 0; trial < oracle::seeds(3000); ++trial) {
    const auto top = static_cast<double>(1 + random() % (std::uint64_t{1} << (1 + random() % 34)));
    const auto bottom = static_cast<double>(trial % 4 == 0 ? 10'000'000 : 1 + random() % 1100);
    const double near = top / bottom * (1 + 2e-16 * (static_cast<double>(random() % 15) - 7));
    const auto places = static_cast<unsigned>(12 + trial % 5 - std::floor(std::log10(near)));
    const std::string text = fmt::format("{:.{}f}", near, places);
    std::string digits = text;
    std::erase(digits, '.');
    digits.erase(0, digits.find_first_not_of('0'));
    ASSERT_EQ(meaning_of(text), meaning_by_trial(digits, places).get_str()) << text;
    for (const Rational& value : {Rational::parse(text), Rational::parse(meaning_of(text))})
      ASSERT_EQ(meaning_of(decimal_meaning(value).value()), value.to_string()) << text;
  }
  EXPECT_EQ(decimal_meaning({1, 1009}), std::nullopt);
}

}  // namespace
}  // namespace paretio
