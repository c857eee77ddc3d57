#include "io/text/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdint>
#include <fstream>
#include <system_error>

#include "exact/arithmetic.hpp"
#include "io/text/compression.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

using namespace std::string_view_literals;

/// The place that follows the text.
Place end_of(std::string_view text) {
  return {static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1,
          character_count(text.substr(text.rfind('\n') + 1)) + 1};
}

std::string converted(std::string_view bytes, const std::string& encoding, const std::string& source) {
  // A slash would let iconv drop or replace what it cannot convert.
  iconv_t converter = iconv_open("UTF-8", encoding.substr(0, encoding.find('/')).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw error_at(source, {},
                   fmt::format("there is no encoding '{:.40}'; give one such as --encoding windows-1252. The "
                               "command iconv --list shows all",
                               encoding));
  }
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it.
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv(converter, nullptr, nullptr, &out, &out_left);  // Some encodings hold a letter back for its accent.
  iconv_close(converter);
  text.resize(text.size() - out_left);
  if (in_left == 0) return text;
  throw error_at(
      source, end_of(text),
      fmt::format("this is not {}; save the file as UTF-8, or name its encoding with --encoding NAME",
                  encoding));
}

/// The encoding that a byte-order mark states, or none.
std::string marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  return bytes.starts_with("\xEF\xBB\xBF") ? "UTF-8" : "";
}

/// The encoding that CPLEX states among the comments at the top of an LP or MPS file, or none.
std::string declared_encoding(std::string_view bytes) {
  constexpr std::string_view kKey = "ENCODING=";
  while (bytes.starts_with('\\') || bytes.starts_with('*')) {
    const std::string_view line = bytes.substr(0, bytes.find_first_of("\r\n"));
    if (const std::string_view comment = trim(line.substr(1)); comment.starts_with(kKey))
      return std::string(comment.substr(kKey.size()));
    bytes.remove_prefix(std::min(bytes.find_first_not_of("\r\n", line.size()), bytes.size()));
  }
  return "";
}

}  // namespace

std::string read_bytes(std::istream& in, const std::string& source) {
  std::string bytes;
  std::vector<char> chunk(std::size_t{1} << 16);
  while (bytes.size() <= kLargestFile && in) {
    in.read(chunk.data(), std::ssize(chunk));
    bytes.append(chunk.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (in.bad()) throw error_at(source, {}, "cannot be read: " + std::generic_category().message(errno));
  return bytes;
}

std::string read_bytes(const std::filesystem::path& file) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) {
    throw error_at(file.string(), {}, "this is a folder, not a file");
  }
  std::ifstream in(file, std::ios::binary);
  if (!in) throw error_at(file.string(), {}, "cannot be read: " + std::generic_category().message(errno));
  return read_bytes(in, file.string());
}

bool is_utf8(std::string_view bytes) {
  return valid_length(bytes) == bytes.size() && bytes.find('\0') == std::string_view::npos;
}

std::string decode(std::string_view bytes, const std::string& source, const std::string& encoding) {
  std::string text;
  if (bytes.size() <= kLargestFile && is_compressed(bytes))
    bytes = text = unpacked(bytes, kLargestFile, source);
  if (bytes.size() > kLargestFile) throw error_at(source, {}, "a file may hold at most 256 MiB of text");
  if (is_zip(bytes) || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw error_at(
        source, {},
        "this is a workbook or a zip archive, not text. Of these, only an .xlsx workbook without a "
        "password is read, and only as a table with an objective; else save the sheet as CSV");
  }
  std::string stated = marked_encoding(bytes);
  if (stated.empty()) stated = encoding;
  if (stated.empty() && !is_utf8(bytes)) stated = declared_encoding(bytes);
  if (!stated.empty()) bytes = text = converted(bytes, stated, source);
  if (is_utf8(bytes)) return text.empty() ? std::string(bytes) : std::move(text);
  throw error_at(source, end_of(bytes.substr(0, std::min(valid_length(bytes), bytes.find('\0')))),
                 "this is not UTF-8. Save the file as UTF-8, or name its encoding, as in --encoding "
                 "windows-1252 (Western European), windows-1250 (Central European) or utf-16le. If it is an "
                 "archive, unpack it");
}

std::string uncompressed_name(std::string_view file_name) {
  std::string name = lower_case(file_name);
  if (name.ends_with(".gz") || name.ends_with(".bz2")) name.resize(name.rfind('.'));
  return name;
}

std::string with_plain_signs(std::string text) {
  using Pair = std::pair<std::string_view, std::string_view>;
  for (const auto& [fancy, plain] : {Pair{"\uFEFF", ""},
                                     {"\u00A0", " "},
                                     {"\u202F", " "},
                                     {"\u2212", "-"},
                                     {"\r\n", "\n"},
                                     {"\r", "\n"},
                                     {"\x1A", ""}})
    replace_all(text, fancy, plain);
  return text;
}

void replace_all(std::string& text, std::string_view old_part, std::string_view new_part) {
  std::string replaced;
  std::size_t from = 0;
  for (std::size_t at = text.find(old_part); at != std::string::npos; at = text.find(old_part, from)) {
    replaced.append(text, from, at - from).append(new_part);
    from = at + old_part.size();
  }
  if (from > 0) text = std::move(replaced.append(text, from));
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::string squeezed(std::string_view text) {
  std::string plain(trim(text));
  std::ranges::replace_if(plain, [](char byte) { return byte == '\t' || byte == '\n'; }, ' ');
  plain.erase(std::unique(plain.begin(), plain.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
              plain.end());
  return plain;
}

std::size_t to_index(std::string_view digits) {
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return error == std::errc() && end == digits.data() + digits.size() ? value : std::string::npos;
}

int infinity_sign(std::string_view word) {
  const int sign = word.starts_with('-') ? -1 : 1;
  if (word.find_first_of("+-") == 0) word.remove_prefix(1);
  if (word.find_first_of("iI") != 0) return 0;
  return lower_case(word) == "inf" || lower_case(word) == "infinity" ? sign : 0;
}

const Rational& no_limit() {
  static const Rational kNoLimit = power(10, 30);
  return kNoLimit;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

}  // namespace paretio
