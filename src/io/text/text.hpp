// From a file's bytes to UTF-8. Every reader starts here.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <string>
#include <string_view>

#include "model/characters.hpp"
#include "paretio/number.hpp"

namespace paretio {

/// Both stop a little beyond kLargestFile, and throw ModelError where the file cannot be read.
std::string read_bytes(std::istream& in, const std::string& source);
std::string read_bytes(const std::filesystem::path& file);

inline bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }
/// Whether the bytes are UTF-8 text, which holds no zero byte.
bool is_utf8(std::string_view bytes);

/// Unpacks gzip and bzip2, and converts from the encoding that a byte-order mark, the caller or CPLEX's
/// comment states. Throws ModelError on what is too large, and on other bytes that are not UTF-8.
std::string decode(std::string_view bytes, const std::string& source, const std::string& encoding);

/// In lower case, and without ".gz" or ".bz2": its ending names the format.
std::string uncompressed_name(std::string_view file_name);

/// Without a byte-order mark, and with ASCII for no-break spaces, minus signs and line ends.
std::string with_plain_signs(std::string text);

/// Changes only ASCII letters, for keywords and endings. Names are compared by folded().
std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
/// With one blank for each run of blanks, and none at the ends.
std::string squeezed(std::string_view text);
void replace_all(std::string& text, std::string_view old_part, std::string_view new_part);

/// What `spell` makes of each item, with the separator between them.
std::string joined(const auto& items, const auto& spell, std::string_view separator = ", ") {
  std::string text;
  for (const auto& item : items) text.append(&item == &*items.begin() ? "" : separator).append(spell(item));
  return text;
}

inline bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
/// The value of decimal digits, and else the largest size_t.
std::size_t to_index(std::string_view digits);

/// 1 or -1 for "inf" or "infinity", with any sign and letter case; 0 for any other word.
int infinity_sign(std::string_view word);
/// 1e30: a bound of this size means none in LP and MPS files.
const Rational& no_limit();

}  // namespace paretio
