#include "io/table/table_words.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <span>
#include <string>

#include "io/text/text.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

using Words = std::span<const std::string_view>;

// All words are without letter case.
constexpr auto kTotals = std::to_array<std::string_view>(
    {"total",     "totals",        "subtotal",    "subtotals",      "sum",    "summe",     "gesamt",
     "insgesamt", "zwischensumme", "gesamtsumme", "gesamtergebnis", "totaal", "subtotaal", "eindtotaal",
     "totale",    "totales",       "totali",      "totaux",         "totalt", "somme",     "soma",
     "suma",      "summa",         "razem",       "celkem",         "spolu",  "ukupno",    "összesen",
     "yhteensä",  "toplam",        "σύνολο",      "итого",          "всего",  "разом",     "合計",
     "合计",      "小計",          "小计",        "总计",           "總計",   "総計",      "합계",
     "σ"});
constexpr auto kAverages =
    std::to_array<std::string_view>({"average", "averages", "avg", "mean", "median", "mittelwert",
                                     "durchschnitt", "moyenne", "promedio", "gemiddelde", "平均"});
constexpr auto kFooters = std::to_array<std::string_view>(
    {"all",       "overall",   "combined",   "altogether", "together",    "everything", "min",
     "max",       "minimum",   "maximum",    "stdev",      "std",         "count",      "budget",
     "limit",     "limits",    "cap",        "capacity",   "target",      "targets",    "goal",
     "available", "remaining", "difference", "threshold",  "weight",      "weights",    "selected",
     "chosen",    "required",  "ziel",       "objectif",   "presupuesto", "year"});
// They may follow a word for a total, and name no group.
constexpr auto kFillers =
    std::to_array<std::string_view>({"general", "général", "generale", "geral", "complessivo", "dev"});
constexpr auto kUnitHeadings =
    std::to_array<std::string_view>({"", "-", "unit", "units", "einheit", "unité", "unidad"});
constexpr auto kNoteHeadings = std::to_array<std::string_view>(
    {"source", "sources", "data source", "note",    "notes",   "footnote", "footnotes",
     "nb",     "n.b",     "remark",      "remarks", "comment", "comments", "legend",
     "quelle", "hinweis", "anmerkung",   "fuente",  "nota",    "fonte",    "bron"});
constexpr auto kAsterisks = std::to_array<std::string_view>({"*", "†", "‡"});
constexpr auto kSuperscripts =
    std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "ᵃ", "ᵇ", "ᶜ"});
constexpr auto kYes = std::to_array<std::string_view>(
    {"yes", "y",         "true",       "t",    "on",   "ja",  "j",  "wahr", "oui", "vrai", "si", "sí", "sì",
     "sim", "verdadero", "verdadeiro", "vero", "waar", "tak", "да", "是",   "✓",   "✔",    "☑",  "✅"});
constexpr auto kNo = std::to_array<std::string_view>(
    {"no",  "n",   "false", "f",      "off", "nein", "nee", "nej", "nei", "falsch", "non", "faux",
     "não", "nao", "falso", "onwaar", "nie", "нет",  "否",  "✗",   "✘",   "☐",      "❌"});

bool holds(Words list, std::string_view word) { return std::ranges::find(list, word) != list.end(); }
bool is_one_of(std::string_view text, Words words) {
  return holds(words, folded(text.substr(0, text.find_last_not_of(":. ") + 1)));
}

bool ends_in_letter(std::string_view text) {
  if (text.empty() || is_digit(text.back())) return false;
  std::size_t start = text.size() - 1;
  while (start > 0 && first_character(text.substr(start)).code == Character::kInvalid) --start;
  return starts_with_word(text.substr(start));
}

/// The length of the run of these signs at one end of the text.
std::size_t run_length(std::string_view text, Words signs, bool at_end) {
  std::size_t length = 0;
  while (true) {
    const auto sign = std::ranges::find_if(signs, [&](std::string_view each) {
      return at_end ? text.substr(0, text.size() - length).ends_with(each)
                    : text.substr(length).starts_with(each);
    });
    if (sign == signs.end()) return length;
    length += sign->size();
  }
}

/// Such as "[1]" or "(a)".
bool is_bracketed_mark(std::string_view text) {
  return text.size() == 3 && std::isalnum(static_cast<unsigned char>(text[1])) != 0 &&
         ((text[0] == '(' && text[2] == ')') || (text[0] == '[' && text[2] == ']'));
}

}  // namespace

bool starts_with_word(std::string_view text) {
  if (text.empty()) return false;
  // An accent that is spelt apart from its letter has no width.
  const char32_t code = first_character(text).code;
  return is_digit(text[0]) || code == '_' || is_letter(code) || (code > 0x7F && display_width(code) == 0);
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t start = 0, at = 0; at <= text.size();) {
    const std::size_t length = at < text.size() ? first_character(text.substr(at)).length : 1;
    if (!starts_with_word(text.substr(at)) || text[at] == '_') {
      if (at > start) words.push_back(text.substr(start, at - start));
      start = at + length;
    }
    at += length;
  }
  return words;
}

std::size_t find_phrase(std::string_view text, std::string_view phrase, std::size_t from) {
  if (phrase.empty()) return std::string_view::npos;
  std::size_t at = text.find(phrase, from);
  while (at != std::string_view::npos &&
         (ends_in_letter(text.substr(0, at)) || starts_with_word(text.substr(at + phrase.size()))))
    at = text.find(phrase, at + 1);
  return at;
}

Wording wording_of(std::string_view name) {
  // What stands in brackets at the end is a unit or a remark.
  const std::string text = folded(name.substr(0, name.find_first_of("([", 1)));
  std::vector<std::string_view> words = words_of(text);
  std::erase_if(words, [&](std::string_view word) { return is_digit(word[0]) || holds(kFillers, word); });
  std::size_t totals = 0;
  std::size_t averages = 0;
  std::size_t footers = 0;
  for (const std::string_view word : words) {
    totals += holds(kTotals, word) ? 1 : 0;
    averages += holds(kAverages, word) ? 1 : 0;
    footers += holds(kFooters, word) ? 1 : 0;
  }
  if (totals + averages + footers == 0) return name.ends_with(':') ? Wording::hint : Wording::plain;
  if (averages == 0 && holds(kTotals, words.back())) return Wording::total;
  if (averages == 0 && holds(kTotals, words.front())) return Wording::starts_with_total;
  if (totals + averages + footers == words.size()) return Wording::footer;
  return totals + averages > 0 ? Wording::summary : Wording::hint;
}

bool names_units(std::string_view name) {
  return is_one_of(name, kUnitHeadings) || (name.starts_with('(') && name.ends_with(')')) ||
         (name.starts_with('[') && name.ends_with(']'));
}

std::string_view leading_mark(std::string_view text) {
  if (is_bracketed_mark(text.substr(0, 3))) return text.substr(0, 3);
  return text.substr(0,
                     std::max(run_length(text, kAsterisks, false), run_length(text, kSuperscripts, false)));
}

std::string_view trailing_mark(std::string_view text) {
  if (text.size() > 3 && is_bracketed_mark(text.substr(text.size() - 3))) return text.substr(text.size() - 3);
  return text.substr(text.size() -
                     std::max(run_length(text, kAsterisks, true), run_length(text, kSuperscripts, true)));
}

std::string_view without_asterisks(std::string_view text) {
  return trim(text.substr(0, text.size() - run_length(text, kAsterisks, true)));
}

bool starts_as_note(std::string_view text) {
  const std::size_t colon = text.find(':');
  return text.starts_with("# ") ||
         (colon != std::string_view::npos && is_one_of(text.substr(0, colon), kNoteHeadings));
}

std::optional<bool> yes_or_no(std::string_view text) {
  text = without_asterisks(text);
  if (is_one_of(text, kYes)) return true;
  return is_one_of(text, kNo) ? std::optional(false) : std::nullopt;
}

}  // namespace paretio
