#include "io/workbook/number_format.hpp"

#include <fmt/format.h>

#include <charconv>
#include <chrono>
#include <cmath>

#include "exact/decimal.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

constexpr double kLastDay = 2'958'465;  // 31 December 9999.

std::string date_text(double serial, bool counts_from_1904) {
  using namespace std::chrono;
  constexpr long long kSecondsPerDay = 86'400;
  const long long all_seconds = std::llround(std::abs(serial) * kSecondsPerDay);
  // What lies in the first two months of 1900 is a time or a duration.
  const bool is_duration = all_seconds < 61 * kSecondsPerDay;
  const long long rest = is_duration ? all_seconds : all_seconds % kSecondsPerDay;
  std::string time = fmt::format("{:02}:{:02}:{:02}", rest / 3600, rest / 60 % 60, rest % 60);
  if (is_duration) return time;
  const sys_days first = counts_from_1904 ? 1904y / 1 / 1 : 1899y / 12 / 30;
  const year_month_day date(first + days(all_seconds / kSecondsPerDay));
  return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()), rest == 0 ? "" : " " + time);
}

}  // namespace

NumberFormat built_in_format(std::size_t id) {
  if (id == 9 || id == 10) return {NumberFormat::Kind::percent};
  if ((id >= 5 && id <= 8) || id == 42 || id == 44) return {NumberFormat::Kind::plain, "$"};
  const bool is_east_asian_date = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return {(id >= 14 && id <= 22) || (id >= 45 && id <= 47) || is_east_asian_date ? NumberFormat::Kind::date
                                                                                 : NumberFormat::Kind::plain};
}

NumberFormat format_of_code(std::string_view code) {
  // Quotes and brackets hold text, colours and currencies. Only [h], [m] and [s] are fields.
  std::string fields;
  NumberFormat format;
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char sign = code[at];
    if (sign == '"' || sign == '[') {
      const std::size_t end = std::min(code.find(sign == '[' ? ']' : '"', at + 1), code.size());
      const std::string_view inside = code.substr(at + 1, end - at - 1);
      if (sign == '[' && inside.find_first_not_of("hmsHMS") == std::string_view::npos) fields += inside;
      if (sign == '[' && inside.starts_with('$') && !inside.starts_with("$-"))
        format.currency = inside.substr(1);
      if (sign == '"') format.literal += inside;
      at = end;
    } else if ((sign == '\\' || sign == '_' || sign == '*') && at + 1 < code.size()) {
      const std::string_view next = code.substr(at + 1, first_character(code.substr(at + 1)).length);
      if (sign == '\\') format.literal += next;
      at += next.size();
    } else {
      fields += sign;
      format.literal += std::string_view("0#?.,").find(sign) == std::string_view::npos ? sign : ' ';
    }
  }
  fields = lower_case(fields);
  if (fields.find('%') != std::string::npos) return {NumberFormat::Kind::percent};
  // Some writers leave a unit without quotes, as in "0.0 km". Only the seconds of a time have such digits.
  const bool has_digits = fields.find_first_of("0#?") < fields.find("s.0");
  const bool is_general =
      fields.find("general") != std::string::npos || fields.find("standard") != std::string::npos;
  if (!has_digits && !is_general && fields.find_first_of("ymdhs") != std::string::npos)
    return {NumberFormat::Kind::date};
  return format;
}

std::optional<std::string> stored_text(std::string_view value, const NumberFormat& format,
                                       bool counts_from_1904) {
  value = trim(value);
  if (value.starts_with('+')) value.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), number);
  if (error != std::errc() || end != value.data() + value.size() || !std::isfinite(number))
    return std::nullopt;
  if (format.kind == NumberFormat::Kind::date && std::abs(number) <= kLastDay)
    return date_text(number, counts_from_1904);
  // A program may write a whole number that no double holds.
  const bool is_whole = value.find_first_not_of("-0123456789") == std::string_view::npos;
  std::string text = is_whole ? std::string(value) : fmt::format("{}", number);
  if (format.kind != NumberFormat::Kind::percent) return text;
  constexpr std::size_t kMostPlaces = 400;
  return exact_decimal(Rational::parse(text) * 100, kMostPlaces).value_or("") + "%";
}

}  // namespace paretio
