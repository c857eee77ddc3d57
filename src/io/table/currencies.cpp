#include "io/table/currencies.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

// ISO 4217.
constexpr std::string_view kCurrencyCodes =
    "AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD "
    "CAD CDF CHF CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD "
    "GNF GTQ GYD HKD HNL HRK HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD "
    "KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK "
    "NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD "
    "SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XCG "
    "XOF XPF YER ZAR ZMW ZWG ";

using Spelling = std::pair<std::string_view, std::string_view>;
constexpr auto kCurrencySpellings = std::to_array<Spelling>(
    {{"€", "EUR"},   {"Euro", "EUR"}, {"euro", "EUR"}, {"euros", "EUR"}, {"£", "GBP"},   {"US$", "USD"},
     {"R$", "BRL"},  {"A$", "AUD"},   {"AU$", "AUD"},  {"C$", "CAD"},    {"CA$", "CAD"}, {"HK$", "HKD"},
     {"NZ$", "NZD"}, {"S$", "SGD"},   {"MX$", "MXN"},  {"NT$", "TWD"},   {"CN¥", "CNY"}, {"JP¥", "JPY"},
     {"RMB", "CNY"}, {"元", "CNY"},   {"円", "JPY"},   {"원", "KRW"},    {"₩", "KRW"},   {"₹", "INR"},
     {"₽", "RUB"},   {"руб", "RUB"},  {"₴", "UAH"},    {"грн", "UAH"},   {"₺", "TRY"},   {"TL", "TRY"},
     {"₪", "ILS"},   {"zł", "PLN"},   {"Kč", "CZK"},   {"Ft", "HUF"},    {"lei", "RON"}, {"лв", "BGN"},
     {"Fr", "CHF"},  {"SFr", "CHF"},  {"Rp", "IDR"},   {"RM", "MYR"},    {"R", "ZAR"},   {"S/", "PEN"},
     {"Rs", "Rs"},   {"kr", "kr"},    {"Kr", "kr"},    {"￥", "¥"}});

}  // namespace

std::string currency_named(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  if (word.empty()) return {};
  const auto* spelling = std::ranges::find(kCurrencySpellings, word, &Spelling::first);
  if (spelling != kCurrencySpellings.end()) return std::string(spelling->second);
  const Character first = first_character(word);
  const bool is_sign = first.length == word.size() && is_currency_sign(first.code);
  const bool is_code =
      word.size() == 3 && kCurrencyCodes.find(std::string(word) + ' ') != std::string_view::npos;
  return std::string(is_sign || is_code ? word : "");
}

std::string currency_in(std::string_view text) {
  if (std::string whole = currency_named(trim(text)); !whole.empty()) return whole;
  for (std::string_view rest = text; !rest.empty();) {
    const Character next = first_character(rest);
    if (is_currency_sign(next.code)) return currency_named(rest.substr(0, next.length));
    rest.remove_prefix(next.length);
  }
  for (const std::string_view word : words_of(text)) {
    // In a title such as "R&D", one letter is no currency.
    if (std::string currency = currency_named(word); !currency.empty() && word.size() > 1) return currency;
  }
  return {};
}

std::string currency_of(const NumberFormat& format) {
  if (format.currency.empty()) return currency_in(with_plain_signs(format.literal));
  const std::size_t dash = std::min(format.currency.find('-'), format.currency.size());
  std::string sign = format.currency.substr(0, dash);
  const std::string currency = currency_named(sign);
  if (currency.empty()) return sign;
  const bool is_code = currency.size() == 3 && std::isupper(static_cast<unsigned char>(currency[0])) != 0;
  return is_code ? currency : currency + format.currency.substr(dash);
}

bool is_same_currency(std::string_view one, std::string_view other) {
  return one == other || one == other.substr(0, other.find('-')) || other == one.substr(0, one.find('-'));
}

}  // namespace paretio
