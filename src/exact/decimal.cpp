#include "exact/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "exact/arithmetic.hpp"
#include "paretio/error.hpp"

namespace paretio {
namespace {

// A few characters of exponent must not be able to ask for gigabytes of digits.
constexpr long kLargestExponent = 100'000;
constexpr std::size_t kMostDigits = 10'000'000;

std::size_t skip_digits(std::string_view text, std::size_t at) {
  while (at < text.size() && text[at] >= '0' && text[at] <= '9') ++at;
  return at;
}

bool take_minus(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

Rational power_of_ten(long exponent) {
  const Integer scale = power(10, static_cast<std::size_t>(std::abs(exponent)));
  return exponent >= 0 ? Rational(scale) : Rational(1, scale);
}

long parse_exponent(std::string_view text) {
  const bool negative = take_minus(text);
  const Integer size = from_digits(text);
  if (size > kLargestExponent) {
    throw ModelError(fmt::format("the exponent of this number is beyond the limit of {}", kLargestExponent));
  }
  return negative ? -to_word(size) : to_word(size);
}

/// Most numbers in a file: a point, no exponent, and digits that fit a word.
std::optional<Rational> parse_short(std::string_view text) {
  constexpr std::size_t kLongest = 19;
  if (text.size() > kLongest) return std::nullopt;
  std::uint64_t digits = 0;
  std::int64_t scale = 0;
  for (const char letter : text) {
    if (letter == 'e' || letter == 'E') return std::nullopt;
    if (letter != '.') digits = 10 * digits + static_cast<std::uint64_t>(letter - '0');
    scale = letter == '.' ? 1 : 10 * scale;
  }
  return Rational(digits, std::max<std::int64_t>(scale, 1));
}

Rational parse_decimal(std::string_view text) {
  if (std::optional<Rational> value = parse_short(text)) return std::move(*value);
  if (text.size() > kMostDigits)
    throw ModelError(fmt::format("a number may have at most {} digits", kMostDigits));
  if (skip_digits(text, 0) == text.size()) return from_digits(text);
  const std::size_t mark = text.find_first_of("eE");
  long exponent = mark == std::string_view::npos ? 0 : parse_exponent(text.substr(mark + 1));
  std::string digits(text.substr(0, mark));
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    exponent -= static_cast<long>(digits.size() - point);
  }
  return from_digits(digits) * power_of_ten(exponent);
}

/// digits / 10^places, without zeros at the end of the fractional part.
std::string place_point(std::string digits, std::size_t places) {
  if (places == 0) return digits;
  if (digits.size() <= places) digits.insert(0, places + 1 - digits.size(), '0');
  digits.insert(digits.size() - places, ".");
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.ends_with('.')) digits.pop_back();
  return digits;
}

}  // namespace

std::size_t decimal_length(std::string_view text) {
  const std::size_t whole = skip_digits(text, 0);
  const std::size_t end = whole < text.size() && text[whole] == '.' ? skip_digits(text, whole + 1) : whole;
  if (whole == 0 && end <= 1) return 0;
  if (end == text.size() || (text[end] != 'e' && text[end] != 'E')) return end;
  const bool has_sign = end + 1 < text.size() && (text[end + 1] == '+' || text[end + 1] == '-');
  const std::size_t exponent = end + (has_sign ? 2 : 1);
  const std::size_t exponent_end = skip_digits(text, exponent);
  return exponent_end > exponent ? exponent_end : end;
}

std::size_t written_out_length(std::string_view text) {
  std::size_t length = text.size();
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != 'e' && text[at] != 'E') continue;
    const std::string_view rest = text.substr(at + 1);
    length += static_cast<std::size_t>(std::abs(parse_exponent(rest.substr(0, rest.find('/')))));
  }
  return length;
}

Rational Rational::parse(std::string_view text) {
  const auto part = [&](std::string_view digits) {
    if (digits.empty() || decimal_length(digits) != digits.size()) {
      throw ModelError(fmt::format("'{:.60}' is not a number", text));
    }
    return parse_decimal(digits);
  };
  std::string_view rest = text;
  const bool negative = take_minus(rest);
  const std::size_t slash = rest.find('/');
  Rational value = part(rest.substr(0, slash));
  if (slash != std::string_view::npos) {
    const Rational divisor = part(rest.substr(slash + 1));
    if (divisor.sign() == 0) throw ModelError(fmt::format("'{}' divides by zero", text));
    value /= divisor;
  }
  return negative ? -value : value;
}

std::optional<std::string> exact_decimal(const Rational& value, std::size_t max_places) {
  if (value.is_integer()) return value.to_string();
  const Integer unit = power(10, max_places);
  const Integer factor = floor_divide(unit, value.denominator());
  if (factor * value.denominator() != unit) return std::nullopt;
  const Integer scaled = abs(value.numerator()) * factor;
  return (value.sign() < 0 ? "-" : "") + place_point(scaled.to_string(), max_places);
}

std::string rounded_decimal(const Rational& value, std::size_t digits) {
  if (value.sign() == 0) return "0";
  const Rational size = abs(value);
  // Reducing a long fraction or writing out its digits would take far longer than all of this.
  const double bits =
      static_cast<double>(bit_length(size.numerator())) - static_cast<double>(bit_length(size.denominator()));
  auto exponent = static_cast<long>(std::floor(bits * std::log10(2.0))) + 1;
  while (size < power_of_ten(exponent)) --exponent;
  const bool plain = exponent >= -5 && exponent < 15;
  const long places = static_cast<long>(digits) - 1 - exponent;
  const long kept_places = plain ? std::max(places, 0L) : places;
  const Rational scale = power_of_ten(kept_places);
  const Integer divisor = size.denominator() * scale.denominator();
  const std::string kept =
      floor_divide(size.numerator() * scale.numerator() * 2 + divisor, divisor * 2).to_string();
  const std::string sign = value.sign() < 0 ? "-" : "";
  if (plain) return sign + place_point(kept, static_cast<std::size_t>(kept_places));
  return fmt::format("{}{}e{}", sign, place_point(kept, kept.size() - 1),
                     static_cast<long>(kept.size()) - 1 - places);
}

std::string decimal_above(const Rational& value) {
  constexpr std::size_t kDigits = 3;
  constexpr std::size_t kLongestExact = 7;
  if (std::string exact = exact_decimal(value, kLongestExact).value_or("");
      !exact.empty() && exact.size() <= kLongestExact)
    return exact;
  for (Rational above = value;; above *= Rational(1001, 1000)) {
    if (std::string text = rounded_decimal(above, kDigits); Rational::parse(text) >= value) return text;
  }
}

std::string readable(const Rational& value) { return exact_decimal(value, 20).value_or(value.to_string()); }

}  // namespace paretio
