#include "io/lp/misspelt_names.hpp"

#include <algorithm>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <utility>

#include "io/text/text.hpp"
#include "model/spelling.hpp"

namespace paretio {
namespace {

// Beyond these counts, standing once or being near another name is the file's way of naming.
constexpr std::size_t kMostFamilies = 100'000;
constexpr std::size_t kMostNeighbours = 2;
constexpr std::size_t kLargestFamily = 4;

constexpr std::size_t kShortestWord = 4;
constexpr std::size_t kLongestName = 255;
// Anagrams share their keys, and must not make the search quadratic.
constexpr std::size_t kMostPerKey = 4;

bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }
bool is_small(char byte) { return (byte >= 'a' && byte <= 'z') || (byte & 0x80) != 0; }

std::uint64_t mixed(std::uint64_t hash, char byte) {
  hash = (hash + static_cast<unsigned char>(byte)) * 0x9E3779B97F4A7C15;
  return hash ^ hash >> 29;
}

/// With one byte for each character, so that an accent is one edit and has one spelling.
std::string narrowed(std::string_view name) {
  if (std::ranges::none_of(name, [](unsigned char byte) { return byte >= 0x80; })) return std::string(name);
  const std::string composed = normalized(name);
  std::string narrow;
  for (std::string_view rest = composed; !rest.empty(); rest.remove_prefix(first_character(rest).length)) {
    const char32_t code = first_character(rest).code;
    narrow += static_cast<char>(code < 0x80 ? code : 0x80 | code % 0x80);
  }
  return narrow;
}

/// Equal for names that differ only in their numbers.
std::uint64_t family_of(std::string_view name) {
  std::uint64_t hash = 0;
  for (const char byte : name) hash = is_digit(byte) ? hash : mixed(hash, byte);
  return hash;
}

struct Suspect {
  std::size_t name;
  bool has_family;
};

/// The names that stand once, as do the few others that differ from them only by a number.
std::vector<Suspect> suspects_among(std::span<const CountedName> names) {
  std::unordered_map<std::uint64_t, std::size_t> sizes;
  for (const CountedName& name : names) {
    if (name.uses == 1) sizes.try_emplace(family_of(name.text), 0);
    if (sizes.size() > kMostFamilies) return {};
  }
  if (sizes.empty()) return {};
  for (const CountedName& name : names) {
    if (const auto family = sizes.find(family_of(name.text)); family != sizes.end())
      family->second += name.uses == 1 ? 1 : kLargestFamily;
  }
  std::vector<Suspect> suspects;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (names[at].uses != 1) continue;
    const std::size_t size = sizes[family_of(names[at].text)];
    if (size <= kLargestFamily) suspects.push_back({at, size > 1});
  }
  return suspects;
}

/// Hashes of the name, and of the name less each letter, that ignore the order and the case of the letters.
/// Names with the same digits that are one edit apart share one of them.
void for_each_key(std::string_view text, const auto& visit) {
  if (text.size() > kLongestName) return;
  const std::string name = narrowed(text);
  const auto weight = [](char byte) {
    return mixed(1, is_capital(byte) ? static_cast<char>(byte + 32) : byte);
  };
  std::uint64_t digits = 0;
  std::uint64_t letters = 0;
  for (const char byte : name) {
    if (is_digit(byte)) digits = mixed(digits, byte);
    if (!is_digit(byte)) letters += weight(byte);
  }
  visit(digits + letters);
  for (const char byte : name) {
    if (!is_digit(byte)) visit(digits + letters - weight(byte));
  }
}

/// The length of the word around a position. In "slackA", the capital starts a word of its own.
std::size_t word_length(std::string_view name, std::size_t at) {
  const auto is_letter = [&](std::size_t i) {
    return i < name.size() && (is_small(name[i]) || is_capital(name[i]));
  };
  const auto goes_on = [&](std::size_t i) {
    return is_letter(i - 1) && is_letter(i) && !(is_small(name[i - 1]) && is_capital(name[i]));
  };
  if (!is_letter(at)) return 0;
  std::size_t first = at;
  std::size_t end = at + 1;
  while (first > 0 && goes_on(first)) --first;
  while (goes_on(end)) ++end;
  return end - first;
}

/// A change within a short word, as from "x_a" to "x_b", makes another name rather than a slip.
bool is_slip(std::string a, std::string b) {
  if (a.size() < b.size()) std::swap(a, b);
  const std::string small_a = lower_case(a);
  const std::string small_b = lower_case(b);
  if (small_a == small_b) return true;
  if (edit_distance(small_a, small_b) != 1) return false;
  const auto at = static_cast<std::size_t>(std::ranges::mismatch(small_a, small_b).in1 - small_a.begin());
  if (a.size() > b.size() && (a[at] == '_' || a[at] == '-' || a[at] == '.'))
    return at + 1 < a.size() && !(at > 0 && is_digit(a[at - 1]) && is_digit(a[at + 1]));
  if (a.size() == 3 && word_length(a, at) == 3) return std::ranges::is_permutation(small_a, small_b);
  return word_length(a, at) >= kShortestWord;
}

}  // namespace

std::vector<Misspelling> find_misspellings(std::span<const CountedName> names) {
  const std::vector<Suspect> suspects = suspects_among(names);
  if (suspects.empty()) return {};
  std::unordered_map<std::uint64_t, std::vector<std::size_t>> by_key;
  for (std::size_t s = 0; s < suspects.size(); ++s) {
    for_each_key(names[suspects[s].name].text, [&](std::uint64_t key) {
      std::vector<std::size_t>& sharing = by_key[key];
      if (sharing.size() < kMostPerKey && (sharing.empty() || sharing.back() != s)) sharing.push_back(s);
    });
  }
  std::vector<std::vector<std::size_t>> neighbours(suspects.size());
  std::vector<std::size_t> last_compared(suspects.size(), names.size());
  for (std::size_t at = 0; at < names.size(); ++at) {
    for_each_key(names[at].text, [&](std::uint64_t key) {
      const auto sharing = by_key.find(key);
      if (sharing == by_key.end()) return;
      for (const std::size_t s : sharing->second) {
        if (at == suspects[s].name || std::exchange(last_compared[s], at) == at) continue;
        if (neighbours[s].size() <= kMostNeighbours &&
            is_slip(narrowed(names[suspects[s].name].text), narrowed(names[at].text)))
          neighbours[s].push_back(at);
      }
    });
  }
  std::vector<Misspelling> found;
  for (std::size_t s = 0; s < suspects.size(); ++s) {
    if (neighbours[s].empty() || neighbours[s].size() > kMostNeighbours) continue;
    const std::size_t meant =
        std::ranges::max(neighbours[s], {}, [&](std::size_t at) { return names[at].uses; });
    const auto [written, has_family] = suspects[s];
    // Of two single suspects, the later one is taken for the slip.
    const bool is_meant =
        has_family ? names[meant].uses > 1
                   : meant < written || !std::ranges::binary_search(suspects, meant, {}, &Suspect::name);
    if (is_meant) found.push_back({written, meant});
  }
  if (found.size() > kMostMisspellings) found.clear();
  return found;
}

}  // namespace paretio
