#include "model/printable.hpp"

#include <algorithm>
#include <utility>

#include "model/characters.hpp"

namespace paretio {
namespace {

bool is_control(char32_t code) {
  const auto within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
  return code < ' ' || within(0x7F, 0x9F) || code == 0x61C || within(0x200E, 0x200F) ||
         within(0x2028, 0x202E) || within(0x2066, 0x2069) || within(0xFFF9, 0xFFFB) ||
         code == Character::kInvalid;
}

}  // namespace

std::string with_controls_replaced(std::string text, const std::function<std::string(char32_t)>& spell) {
  if (std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; })) return text;
  std::string safe;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, length] = first_character(rest);
    if (is_control(code)) {
      safe += spell(code == Character::kInvalid ? U'\uFFFD' : code);
    } else {
      safe += rest.substr(0, length);
    }
    rest.remove_prefix(length);
  }
  return safe;
}

std::string printable(std::string text) {
  return with_controls_replaced(std::move(text), [](char32_t /*code*/) { return "?"; });
}

std::string printable_lines(std::string text) {
  return with_controls_replaced(std::move(text), [](char32_t code) {
    return code == '\n' ? "\n" : code == '\t' ? "\t" : "?";
  });
}

}  // namespace paretio
