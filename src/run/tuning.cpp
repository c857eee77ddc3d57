#include "run/tuning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace paretio {
namespace {

struct TuningEntry {
  std::string_view name;
  double least;
  double most;
  void (*assign)(Tuning&, double);
};

#define PARETIO_ROW(type, name, initial, least, most, meaning) \
  TuningEntry{#name, least, most,                              \
              [](Tuning& tuning, double value) { tuning.name = static_cast<type>(value); }},
constexpr std::array kTuningEntries{PARETIO_TUNING(PARETIO_ROW)};
#undef PARETIO_ROW

}  // namespace

void Tuning::set(std::string_view name, double value) {
  const auto* const entry = std::ranges::find(kTuningEntries, name, &TuningEntry::name);
  if (entry == kTuningEntries.end())
    throw std::invalid_argument(fmt::format("no constant is named {}", name));
  if (!(entry->least <= value && value <= entry->most))
    throw std::invalid_argument(fmt::format("{} must be from {} to {}", name, entry->least, entry->most));
  entry->assign(*this, value);
}

}  // namespace paretio
