#include "io/text/words.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/text.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

bool is_line_end(char byte) { return byte == '\n' || byte == '\r'; }
bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v'; }

}  // namespace

const std::vector<Word>& WordReader::next_line() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    ++line_;
    std::size_t at = 0;
    const auto goes_on = [&] { return at < rest_.size() && !is_line_end(rest_[at]); };
    for (std::size_t column = 1; goes_on();) {
      const std::size_t start = at;
      while (goes_on() && !is_blank(rest_[at])) ++at;
      const std::string_view word = rest_.substr(start, at - start);
      if (!word.empty()) words_.push_back({word, {line_, column}});
      column += character_count(word);
      for (; goes_on() && is_blank(rest_[at]); ++at) ++column;
    }
    text_ = rest_.substr(0, at);
    rest_.remove_prefix(at);
    if (!rest_.empty()) rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
  }
  return words_;
}

bool has_line(std::string_view text, std::string_view word) {
  while (!text.empty()) {
    const std::size_t start = text.find_last_of("\r\n") + 1;
    const std::string_view line = trim(text.substr(start));
    if (lower_case(line.substr(0, line.find_first_of(" \t\\"))) == word) return true;
    text = text.substr(0, start == 0 ? 0 : start - 1);
  }
  return false;
}

ModelError cut_short(std::string_view text, const std::string& source, std::string_view last_line) {
  const auto lines =
      static_cast<std::size_t>(std::ranges::count(text, '\n')) + (text.ends_with('\n') ? 0 : 1);
  return error_at(
      source, {lines, 1},
      fmt::format("the file ends without the line '{}', so it is probably cut off; write or copy it "
                  "again, or add that line if it is whole",
                  last_line));
}

}  // namespace paretio
