#include "exact/computed.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

#include "exact/arithmetic.hpp"
#include "exact/decimal.hpp"

namespace paretio {
namespace {

constexpr std::size_t kFewestComputedDigits = 15;
constexpr std::size_t kMostComputedDigits = 17;
constexpr std::size_t kShortDigits = 12;
constexpr std::int64_t kLargestDenominator = 1000;
constexpr std::int64_t kNumeratorLimit = 1'000'000'000;
constexpr std::int64_t kOneOverPrecision = 1'000'000'000'000'000;

/// The significant digits of a decimal, read as one whole number. So 1 is a unit of the last digit.
struct Significand {
  std::int64_t digits = 0;
  std::size_t count = 0;

  /// Whether a distance of miss / scale, in units of the last digit, is next to the number.
  bool is_next_to(DoubleWord miss, DoubleWord scale) const {
    if (miss < 0) miss = -miss;
    return 2 * miss <= scale || miss <= digits * scale / kOneOverPrecision;
  }
};

std::optional<Significand> computed_significand(std::string_view text) {
  Significand found;
  for (const char letter : text) {
    if (letter == 'e' || letter == 'E') break;
    if (letter < '0' || letter > '9' || (letter == '0' && found.count == 0)) continue;
    if (++found.count > kMostComputedDigits) return std::nullopt;
    found.digits = 10 * found.digits + (letter - '0');
  }
  return found.count >= kFewestComputedDigits ? std::optional(found) : std::nullopt;
}

std::optional<Rational> short_decimal_next_to(const Significand& written, const Rational& value) {
  std::int64_t step = 1;
  for (std::size_t digit = kShortDigits; digit < written.count; ++digit) step *= 10;
  const std::int64_t rounded = (written.digits + step / 2) / step * step;
  if (!written.is_next_to(rounded - written.digits, 1)) return std::nullopt;
  return value * Rational(rounded, written.digits);
}

/// So near a fraction is a convergent of the continued fraction. Doubles find it, and integers confirm it.
std::optional<Rational> short_fraction_next_to(const Significand& written, const Rational& value) {
  const double size = std::abs(value.to_double());
  if (size >= kNumeratorLimit || 2 * size * kLargestDenominator < 1) return std::nullopt;
  std::int64_t denominator = 1;
  std::int64_t earlier = 0;
  for (double rest = size - std::floor(size); rest * 2 * kLargestDenominator > 1;) {
    const double term = std::floor(1 / rest);
    const std::int64_t next = static_cast<std::int64_t>(term) * denominator + earlier;
    if (next > kLargestDenominator) break;
    earlier = std::exchange(denominator, next);
    rest = 1 / rest - term;
  }
  const std::int64_t numerator = std::llround(size * static_cast<double>(denominator));
  // The unit of the last digit is 1 / 10^places, with at most 20 places at this size.
  DoubleWord one = 1;
  while (static_cast<double>(one) * size * 2 < static_cast<double>(written.digits)) one *= 10;
  if (numerator >= kNumeratorLimit ||
      !written.is_next_to(numerator * one - DoubleWord{written.digits} * denominator, denominator))
    return std::nullopt;
  return Rational(value.sign() * numerator, denominator);
}

}  // namespace

std::optional<Rational> short_number(std::string_view text, const Rational& value) {
  if (text.size() <= kFewestComputedDigits || value.is_integer() || text.find('/') != std::string_view::npos)
    return std::nullopt;
  const std::optional<Significand> written = computed_significand(text);
  if (!written) return std::nullopt;
  std::optional<Rational> meant = short_decimal_next_to(*written, value);
  if (!meant) meant = short_fraction_next_to(*written, value);
  return meant == value ? std::nullopt : meant;
}

std::optional<std::string> decimal_meaning(const Rational& value) {
  // A decimal with the denominator 2^a 5^b has max(a, b) places.
  if (std::optional<std::string> own = exact_decimal(value, bit_length(value.denominator()))) {
    while (short_number(*own, value)) *own += '0';
    return own;
  }
  std::string near = rounded_decimal(value, kMostComputedDigits);
  // The rounded text has lost the zeros at its end, which count as digits.
  for (std::size_t zeros = 0; zeros < kMostComputedDigits && !computed_significand(near); ++zeros)
    near += '0';
  return short_number(near, Rational::parse(near)) == value ? std::optional(near) : std::nullopt;
}

}  // namespace paretio
