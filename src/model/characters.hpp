// What Unicode says of UTF-8 text. No other file sees utf8proc.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace paretio {

struct Character {
  /// The code of a byte that is no UTF-8.
  static constexpr char32_t kInvalid = 0x110000;

  char32_t code = kInvalid;
  std::size_t length = 1;  ///< In bytes.
};

/// The text must not be empty.
Character first_character(std::string_view text);
std::size_t character_count(std::string_view text);
/// The number of bytes at the start of the text that are valid UTF-8.
std::size_t valid_length(std::string_view text);

/// The columns of a terminal that it takes: two for an East Asian character or an emoji, none for an accent.
std::size_t display_width(char32_t code);
std::size_t display_width(std::string_view text);

bool is_letter(char32_t code);
/// A blank, a control character or a mark of format.
bool is_invisible(char32_t code);
bool is_currency_sign(char32_t code);

/// In the composed normal form, so that the two spellings of an accent are one.
std::string normalized(std::string_view text);
/// The same without letter case and invisible marks, for comparing: "Zürich" and "ZÜRICH" give one text.
std::string folded(std::string_view text);

}  // namespace paretio
