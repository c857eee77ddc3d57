// The words and signs that mean something in a table: of totals, of footers and notes, and for yes and no.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace paretio {

/// Whether a letter or a digit starts the text.
bool starts_with_word(std::string_view text);
/// The runs of letters and digits.
std::vector<std::string_view> words_of(std::string_view text);
/// Where the phrase stands in the text, and not inside a longer word. A number may stand before it, as in
/// "2cost".
std::size_t find_phrase(std::string_view text, std::string_view phrase, std::size_t from = 0);
inline bool mentions_phrase(std::string_view text, std::string_view phrase) {
  return find_phrase(text, phrase) != std::string_view::npos;
}

/// What the name of a row says about it.
enum class Wording : unsigned char {
  plain,
  hint,               // It holds a word of footers, as "Spending limit" and "Budget hotel" do.
  summary,            // It holds a word for a total or an average.
  footer,             // It has only such words, as "Budget 2030" and "Average" do.
  starts_with_total,  // As "Total Coast" and "Total Energies" do.
  total,              // As in "Total", "Coast total" and "Total (2030)".
};
Wording wording_of(std::string_view name);
/// Whether a row of units could have this in the place of a name.
bool names_units(std::string_view name);

/// The footnote mark at the start of a note, or at the end of a cell, such as "*", "[1]" or "(a)". Empty for
/// none.
std::string_view leading_mark(std::string_view text);
std::string_view trailing_mark(std::string_view text);
/// Without asterisks and daggers at its end, which can be nothing but footnote marks.
std::string_view without_asterisks(std::string_view text);
/// Whether it starts with a heading such as "Source:", or as a comment.
bool starts_as_note(std::string_view text);

std::optional<bool> yes_or_no(std::string_view text);

}  // namespace paretio
