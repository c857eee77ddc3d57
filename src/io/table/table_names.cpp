#include "io/table/table_names.hpp"

#include <algorithm>
#include <array>

#include "exact/decimal.hpp"
#include "io/table/table_words.hpp"
#include "model/characters.hpp"

namespace paretio {
namespace {

constexpr auto kQuotes = std::to_array<std::pair<std::string_view, std::string_view>>(
    {{"", ""}, {"\"", "\""}, {"'", "'"}, {"`", "`"}, {"[", "]"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}});

}  // namespace

void TableNames::add(const std::string& name, std::size_t index) {
  if (name.empty()) return;
  by_folded_[folded(name)].emplace_back(name, index);
  longest_ = std::max(longest_, name.size());
}

std::size_t TableNames::length_at_start(std::string_view text) const {
  std::size_t longest = 0;
  for (const auto& [open, close] : kQuotes) {
    if (!text.starts_with(open)) continue;
    // Another spelling of a name may take three times its bytes.
    const std::size_t marks = open.size() + close.size();
    for (std::size_t whole = std::min(text.size(), 3 * longest_ + marks); whole > std::max(longest, marks);
         --whole) {
      const std::string_view phrase = text.substr(0, whole);
      if (phrase.ends_with(close) && !starts_with_word(text.substr(whole)) &&
          decimal_length(phrase) < whole &&
          by_folded_.contains(folded(phrase.substr(open.size(), whole - marks))))
        longest = whole;
    }
  }
  return longest;
}

std::vector<std::size_t> TableNames::find(std::string_view name) const {
  for (const auto& [open, close] : kQuotes) {
    const std::size_t marks = open.size() + close.size();
    if (name.size() <= marks || !name.starts_with(open) || !name.ends_with(close)) continue;
    const std::string_view bare = name.substr(open.size(), name.size() - marks);
    const auto entry = by_folded_.find(folded(bare));
    if (entry == by_folded_.end()) continue;
    std::vector<std::size_t> exact;
    std::vector<std::size_t> alike;
    for (const auto& [spelling, index] : entry->second) (spelling == bare ? exact : alike).push_back(index);
    return exact.empty() ? alike : exact;
  }
  return {};
}

}  // namespace paretio
