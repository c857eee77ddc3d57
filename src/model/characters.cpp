#include "model/characters.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <new>

namespace paretio {
namespace {

bool is_ascii(char byte) { return (byte & 0x80) == 0; }

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

utf8proc_category_t category_of(char32_t code) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(code));
}

/// Text that is no UTF-8 stays as it is.
std::string composed(std::string_view text, int options) {
  utf8proc_uint8_t* mapped = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(bytes_of(text), std::ssize(text), &mapped,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options));
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(mapped, std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  if (length < 0) return std::string(text);
  return {reinterpret_cast<const char*>(mapped), static_cast<std::size_t>(length)};
}

}  // namespace

Character first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  const utf8proc_ssize_t length = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
  if (length <= 0) return {};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(length)};
}

std::size_t character_count(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count)
    text.remove_prefix(is_ascii(text.front()) ? 1 : first_character(text).length);
  return count;
}

std::size_t valid_length(std::string_view text) {
  std::size_t length = 0;
  while (true) {
    while (length < text.size() && is_ascii(text[length])) ++length;
    if (length == text.size()) return length;
    const Character next = first_character(text.substr(length));
    if (next.code == Character::kInvalid) return length;
    length += next.length;
  }
}

std::size_t display_width(char32_t code) {
  // A control character is shown as a question mark.
  if (code == Character::kInvalid || category_of(code) == UTF8PROC_CATEGORY_CC) return 1;
  return static_cast<std::size_t>(utf8proc_charwidth(static_cast<utf8proc_int32_t>(code)));
}

std::size_t display_width(std::string_view text) {
  if (std::ranges::all_of(text, is_ascii)) return text.size();
  std::size_t width = 0;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    width += display_width(code);
    text.remove_prefix(length);
  }
  return width;
}

bool is_letter(char32_t code) {
  return category_of(code) >= UTF8PROC_CATEGORY_LU && category_of(code) <= UTF8PROC_CATEGORY_LO;
}

bool is_invisible(char32_t code) {
  return category_of(code) >= UTF8PROC_CATEGORY_ZS && category_of(code) <= UTF8PROC_CATEGORY_CF;
}

bool is_currency_sign(char32_t code) { return category_of(code) == UTF8PROC_CATEGORY_SC; }

std::string normalized(std::string_view text) {
  return std::ranges::all_of(text, is_ascii) ? std::string(text) : composed(text, 0);
}

std::string folded(std::string_view text) {
  if (!std::ranges::all_of(text, is_ascii)) return composed(text, UTF8PROC_CASEFOLD | UTF8PROC_IGNORE);
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

}  // namespace paretio
