#include "search/gallop.hpp"

#include <algorithm>

namespace paretio {

constexpr std::size_t kTrails = 32;
constexpr int kCrawl = 4;
// An open box has no end to leap to.
constexpr int kMostLeaps = 128;

std::optional<Point> Gallop::overtake(const Corner& find, const Probe& probe) {
  const auto is_dominated = [&](const Trail& trail) {
    return find.size() == trail.last.size() && meets(find, trail.last) && find != trail.last;
  };
  const auto trail = std::ranges::find_if(trails_, is_dominated);
  Trail longer{find, trail == trails_.end() ? 0 : trail->length + 1};
  std::optional<Point> best;
  Rational factor = 1;
  for (int leap = 0; longer.length >= kCrawl && leap < kMostLeaps; ++leap, factor *= 2) {
    std::vector<Rational> target;
    target.reserve(find.size());
    for (std::size_t i = 0; i < find.size(); ++i) {
      target.push_back(longer.last[i].value() + factor * (find[i].value() - trail->last[i].value()));
    }
    std::optional<Point> farther = probe(corner_at(std::move(target)));
    if (!farther) break;
    best = std::move(farther);
    longer.last = head(best->levels, find.size());
  }
  if (longer.length >= kCrawl) longer.length = 0;
  if (trail != trails_.end()) trails_.erase(trail);
  trails_.push_front(std::move(longer));
  if (trails_.size() > kTrails) trails_.pop_back();
  return best;
}

}  // namespace paretio
