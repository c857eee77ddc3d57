#include "io/words.hpp"

#include "io/text.hpp"

namespace paretio {

const std::vector<Word>& WordReader::next_line() {
  constexpr std::string_view kBlanks = " \t\f\v\x1A";
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    const std::string_view line = rest_.substr(0, rest_.find_first_of("\r\n"));
    rest_.remove_prefix(line.size());
    rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest_.size(), 1));
    ++line_;
    std::size_t column = 1;
    std::size_t counted = 0;
    for (std::size_t start = line.find_first_not_of(kBlanks); start != std::string_view::npos;) {
      const std::size_t end = line.find_first_of(kBlanks, start);
      column += character_count(line.substr(counted, start - counted));
      counted = start;
      words_.push_back({line.substr(start, end - start), {line_, column}});
      start = line.find_first_not_of(kBlanks, end);
    }
  }
  return words_;
}

}  // namespace paretio
