// Finds names that stand once and are one slip of the hand away from another, in time linear in all names.
#pragma once

#include <cstddef>
#include <span>
#include <string_view>
#include <vector>

namespace paretio {

/// More near misses than this are the file's way of naming.
inline constexpr std::size_t kMostMisspellings = 10;

struct CountedName {
  std::string_view text;
  std::size_t uses = 0;
};

/// Two indices into the names.
struct Misspelling {
  std::size_t written;
  std::size_t meant;
};

/// At most a few. Names that a program numbers or letters, such as x12 and x13, give none.
std::vector<Misspelling> find_misspellings(std::span<const CountedName> names);

}  // namespace paretio
