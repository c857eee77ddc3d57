#include "model/spelling.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "model/characters.hpp"

namespace paretio {

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 0; i < a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i + 1;
    for (std::size_t j = 0; j < b.size(); ++j) {
      row[j + 1] = std::min({row[j] + 1, above[j + 1] + 1, above[j] + (a[i] == b[j] ? 0 : 1)});
      if (i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j])
        row[j + 1] = std::min(row[j + 1], two_above[j - 1] + 1);
    }
  }
  return row.back();
}

std::string nearest_remark(std::string_view typed, std::span<const std::string_view> names) {
  const auto compared = [](std::string_view name) {
    constexpr std::size_t kLongestCompared = 100;
    return folded(name.substr(0, kLongestCompared));
  };
  constexpr std::size_t kShortestStart = 4;
  const std::string own = compared(typed);
  std::string remark;
  std::size_t least = std::string::npos;
  for (const std::string_view name : names) {
    const std::string other = compared(name);
    // A name that is cut short, such as "--tol", is as near as one with a wrong letter.
    const bool is_cut_short = own.size() >= kShortestStart && other.starts_with(own);
    const std::size_t distance =
        is_cut_short ? std::min<std::size_t>(other.size() - own.size(), 1) : edit_distance(own, other);
    if (distance >= least) continue;
    least = distance;
    remark = "; the nearest is '" + std::string(name) + "'";
  }
  return remark;
}

}  // namespace paretio
