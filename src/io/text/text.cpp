#include "io/text/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <fstream>
#include <system_error>

#include "exact/arithmetic.hpp"
#include "io/text/bzip2.hpp"
#include "io/text/gzip.hpp"
#include "model/printable.hpp"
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
                               printable(encoding)));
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
                  printable(encoding)));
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
  std::string unzipped;
  if (bytes.size() <= kLargestFile && (is_gzip(bytes) || is_bzip2(bytes)))
    bytes = unzipped = (is_gzip(bytes) ? gunzip : bunzip2)(bytes, kLargestFile, source);
  if (bytes.size() > kLargestFile) throw error_at(source, {}, "a file may hold at most 256 MiB of text");
  refuse_archives(bytes, source);
  std::string stated = marked_encoding(bytes);
  if (stated.empty()) stated = encoding;
  if (stated.empty() && is_utf8(bytes)) return std::string(bytes);
  if (stated.empty()) stated = declared_encoding(bytes);
  if (!stated.empty()) return converted(bytes, stated, source);
  throw error_at(source, end_of(bytes.substr(0, std::min(valid_length(bytes), bytes.find('\0')))),
                 "this is not UTF-8. Save the file as UTF-8, or name its encoding, as in --encoding "
                 "windows-1252 (Western European), windows-1250 (Central European) or utf-16le");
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
