#include "io/table/table_faults.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "model/validation.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostFaultsShown = 20;

}  // namespace

void TableFaults::add(Place place, const std::string& cause, const std::string& remedy) {
  std::vector<Fault>& kept = remedy.empty() ? faults_ : with_remedy_;
  if (kept.size() < kMostFaultsShown) kept.push_back({place, cause});
  if (!remedy.empty()) add_remedy(remedy);
  ++count_;
}

ModelError TableFaults::error() const {
  std::vector<Fault> shown = faults_;
  shown.insert(shown.end(), with_remedy_.begin(), with_remedy_.end());
  shown.resize(std::min(shown.size(), kMostFaultsShown));
  std::ranges::stable_sort(shown, {}, [](const Fault& fault) { return fault.place.line; });
  std::vector<std::string> lines;
  lines.reserve(shown.size());
  for (const Fault& fault : shown) lines.emplace_back(error_at(source_, fault.place, fault.cause).what());
  if (count_ > shown.size())
    lines.push_back(fmt::format("The table has {} more faults.", count_ - shown.size()));
  for (const std::string& remedy : remedies_) lines.push_back(printable(remedy));
  return ModelError(fmt::format("{}", fmt::join(lines, "\n")));
}

std::string quoted_list(const std::vector<std::string>& texts) {
  constexpr std::size_t kMostShown = 8;
  std::string list;
  for (std::size_t at = 0; at < std::min(texts.size(), kMostShown); ++at) {
    if (at > 0) list += at + 1 == texts.size() ? " and " : ", ";
    list += fmt::format("'{}'", texts[at]);
  }
  return texts.size() > kMostShown ? fmt::format("{} and {} more", list, texts.size() - kMostShown) : list;
}

}  // namespace paretio
