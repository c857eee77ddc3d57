#include "io/text/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <fstream>
#include <optional>
#include <system_error>

#include "exact/arithmetic.hpp"
#include "io/text/bzip2.hpp"
#include "io/text/gzip.hpp"
#include "model/validation.hpp"
#include "paretio/io.hpp"

namespace paretio {
namespace {

using namespace std::string_view_literals;

std::optional<std::string> convert(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());  // iconv does not write to it.
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

/// Without a mark, the zero bytes of the first character tell: a model starts with an ASCII one.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.size() < 4) return nullptr;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.substr(1, 3) == "\0\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE") || bytes[1] == '\0') return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
  return nullptr;
}

void refuse_archives(std::string_view bytes, const std::string& source) {
  if (is_gzip(bytes) || is_bzip2(bytes))
    throw error_at(source, {}, "this archive is compressed twice; unpack it once");
  if (bytes.starts_with("PK\x03\x04")) {
    throw error_at(
        source, {},
        "this is a zip archive or a workbook, not text; unpack it, or read it as a table with an objective");
  }
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw error_at(source, {},
                   "this is an old .xls workbook, or one with a password; save it as .xlsx without a "
                   "password, or save the sheet as CSV");
  }
  struct Signature {
    std::string_view format;
    std::string_view mark;
    std::size_t offset = 0;
  };
  for (const auto& [format, mark, offset] : {Signature{"xz", "\3757zXZ"},
                                             {"zstd", "\x28\xB5\x2F\xFD"},
                                             {"lz4", "\x04\x22\x4D\x18"},
                                             {"7z", "7z\xBC\xAF"},
                                             {"rar", "Rar!\x1A"},
                                             {"compress (.Z)", "\x1F\x9D"},
                                             {"tar", "\0ustar"sv, 256}}) {
    if (bytes.size() < offset || !bytes.substr(offset).starts_with(mark)) continue;
    throw error_at(
        source, {},
        fmt::format("this is an archive in the {} format; unpack it, since only gzip and bzip2 are read",
                    format));
  }
}

}  // namespace

std::string read_bytes(const std::filesystem::path& file) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored)) {
    throw error_at(file.string(), {}, "this is a folder, not a file");
  }
  std::ifstream in(file, std::ios::binary);
  if (!in) throw error_at(file.string(), {}, "cannot be read: " + std::generic_category().message(errno));
  std::string bytes;
  std::vector<char> chunk(std::size_t{1} << 16);
  while (bytes.size() <= kLargestFile && in) {
    in.read(chunk.data(), std::ssize(chunk));
    bytes.append(chunk.data(), static_cast<std::size_t>(in.gcount()));
  }
  if (in.bad())
    throw error_at(file.string(), {}, "cannot be read: " + std::generic_category().message(errno));
  return bytes;
}

std::string decode(std::string_view bytes, const std::string& source, std::vector<std::string>& warnings) {
  std::string unzipped;
  if (bytes.size() <= kLargestFile && (is_gzip(bytes) || is_bzip2(bytes)))
    bytes = unzipped = (is_gzip(bytes) ? gunzip : bunzip2)(bytes, kLargestFile, source);
  if (bytes.size() > kLargestFile) throw error_at(source, {}, "a file may hold at most 256 MiB of text");
  refuse_archives(bytes, source);
  if (const char* encoding = wide_encoding(bytes)) {
    if (std::optional<std::string> text = convert(bytes, encoding)) return std::move(*text);
  } else if (std::ranges::none_of(bytes, [](char byte) { return (byte & 0x80) != 0; })) {
    return std::string(bytes);
  } else if (std::optional<std::string> utf8 = convert(bytes, "UTF-8")) {
    return std::move(*utf8);
  } else if (std::optional<std::string> legacy = convert(bytes, "WINDOWS-1252")) {
    warnings.push_back(source + ": the file is not UTF-8, and was read as Windows-1252");
    return std::move(*legacy);
  }
  throw error_at(source, {}, "this is not text in a known encoding; save it as UTF-8");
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
                                     {"\x1A", ""}}) {
    if (text.find(fancy) == std::string::npos) continue;
    std::string replaced;
    std::size_t from = 0;
    for (std::size_t at = text.find(fancy); at != std::string::npos; at = text.find(fancy, from)) {
      replaced.append(text, from, at - from).append(plain);
      from = at + fancy.size();
    }
    text = std::move(replaced.append(text, from));
  }
  return text;
}

std::size_t character_count(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kBlanks = " \t\n";
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

int infinity_sign(std::string_view word) {
  const int sign = word.starts_with('-') ? -1 : 1;
  if (word.find_first_of("+-") == 0) word.remove_prefix(1);
  return word.find_first_of("iI") == 0 && (lower_case(word) == "inf" || lower_case(word) == "infinity") ? sign
                                                                                                        : 0;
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
