#include "io/table/cell_number.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>

#include "exact/decimal.hpp"
#include "io/table/table_words.hpp"
#include "io/text/text.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

bool take(std::string_view& text, std::string_view part, bool at_end) {
  if (!(at_end ? text.ends_with(part) : text.starts_with(part))) return false;
  text = trim(at_end ? text.substr(0, text.size() - part.size()) : text.substr(part.size()));
  return true;
}

bool is_digits(std::string_view text) {
  return text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// The digits of a whole part whose groups are right: threes, or in India twos before the last three.
std::optional<std::string> ungrouped(std::string_view text, char other_mark) {
  const std::size_t first = text.find_first_not_of("0123456789");
  if (first == std::string_view::npos) return std::string(text);
  const char separator = text[first];
  if (first == 0 || first > 3 || text[0] == '0' ||
      (separator != other_mark && separator != ' ' && separator != '\''))
    return std::nullopt;
  std::string digits(text.substr(0, first));
  for (text.remove_prefix(first); !text.empty();) {
    const std::string_view group = text.substr(1, text.find(separator, 1) - 1);
    text.remove_prefix(group.size() + 1);
    if (!is_digits(group) || (group.size() != 3 && (group.size() != 2 || text.empty() || separator != ',')))
      return std::nullopt;
    digits += group;
  }
  return digits;
}

/// As a plain decimal; empty where it is no number with this mark.
std::string unsigned_decimal(std::string_view text, char mark) {
  const std::size_t end = std::min(text.find_first_of(std::string{mark, 'e', 'E'}), text.size());
  std::optional<std::string> digits = ungrouped(text.substr(0, end), mark == '.' ? ',' : '.');
  if (!digits || text.substr(end).find(mark == '.' ? ',' : '.') != std::string_view::npos) return {};
  digits->append(text.substr(end));
  std::ranges::replace(*digits, ',', '.');
  return decimal_length(*digits) == digits->size() ? *digits : std::string();
}

/// Takes the unit off either end. It reaches up to a digit, a sign or a bracket.
void take_unit(std::string_view& text, std::string& unit) {
  constexpr std::string_view kAroundUnits = "0123456789-+()";
  for (const bool at_end : {true, false}) {
    const std::string_view word = trim(at_end ? text.substr(text.find_last_of(kAroundUnits) + 1)
                                              : text.substr(0, text.find_first_of(kAroundUnits)));
    // The point of "$.50" is a decimal one, and that of "kr.50" ends the word.
    const bool has_point =
        !at_end && word.ends_with('.') &&
        (word.ends_with(" .") || word.ends_with("$.") || !is_letter(first_character(word).code));
    const std::string_view own = trim(word.substr(0, word.size() - (has_point ? 1 : 0)));
    if (!unit.empty() || own.empty()) continue;
    unit = own == "%" ? "%" : currency_named(own);
    if (!unit.empty()) take(text, own, at_end);
  }
}

/// Takes the sign and the unit off both ends. False where there are several signs.
bool take_sign_and_unit(std::string_view& text, CellDigits& number) {
  int signs = 0;
  // The sign may stand outside the currency or inside it.
  for (int round = 0; round < 2; ++round) {
    const bool is_bracketed = text.starts_with('(') && take(text, ")", true) && take(text, "(", false);
    const bool has_minus = is_bracketed || take(text, "-", false) || take(text, "-", true);
    signs += has_minus || take(text, "+", false) ? 1 : 0;
    number.is_negative = number.is_negative || has_minus;
    take_unit(text, number.unit);
  }
  return signs <= 1;
}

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

CellDigits read_cell_digits(std::string_view cell) {
  if (is_digits(cell)) return {std::string(cell), std::string(cell)};
  if (cell.find_first_of("0123456789-\u2013") == std::string_view::npos) return {};
  std::string plain(without_asterisks(cell));
  for (const auto& [fancy, ascii] : {std::pair{"\u2019", "'"}, {"\u2013", "-"}, {"\u2009", " "}})
    replace_all(plain, fancy, ascii);
  std::string_view text = plain;
  CellDigits number;
  const bool is_bare = text.find_first_not_of("0123456789.,") == std::string_view::npos;
  if (text.find_first_of("0123456789-") == std::string_view::npos ||
      (!is_bare && !take_sign_and_unit(text, number)))
    return number;
  // Accounting formats show zero as a currency and a dash.
  if (text.empty() && number.is_negative && !number.unit.empty()) text = "0";
  number.with_point = unsigned_decimal(text, '.');
  number.with_comma = unsigned_decimal(text, ',');
  return number;
}

CellDigits read_cell_digits(const Cell& cell) {
  CellDigits digits = read_cell_digits(cell.text);
  if (cell.kind == Cell::Kind::number) digits.with_comma = digits.with_point;
  return digits;
}

char proved_mark(std::span<const SheetRow> rows, std::size_t column) {
  for (const SheetRow& row : rows) {
    if (row.text(column).find_first_of(".,") == std::string_view::npos ||
        row.cells[column].kind != Cell::Kind::text)
      continue;
    if (const char mark = read_cell_digits(row.cells[column]).mark()) return mark;
  }
  return 0;
}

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
