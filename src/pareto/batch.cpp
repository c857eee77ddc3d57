#include "pareto/batch.hpp"

#include "pareto/split.hpp"

namespace paretio {

Batch::Batch(std::vector<Corner> zones) {
  for (Corner& corner : zones) add(std::move(corner));
}

void Batch::add(Corner corner) {
  for (const Level& level : corner) keys_.push_back(level.key());
  live_.push_back(static_cast<ZoneId>(zones_.size()));
  zones_.push_back({std::move(corner)});
}

void Batch::cut(const Corner& cut) {
  std::vector<ZoneId> near;
  std::vector<const Corner*> corners;
  for (const ZoneId zone : live_) {
    bool below = true;
    for (std::size_t i = 0; i < cut.size(); ++i) below &= keys_[zone * cut.size() + i] <= cut[i].key();
    if (!below || !meets(cut, corner(zone))) continue;
    near.push_back(zone);
    corners.push_back(&corner(zone));
  }
  Split split = split_zones(corners, cut);
  if (split.parents.empty()) return;

  ++version_;
  for (const std::size_t parent : split.parents) zones_[near[parent]].live = false;
  std::erase_if(live_, [&](ZoneId zone) { return !is_live(zone); });
  for (Split::Child& child : split.children) {
    Zone& parent = zones_[near[child.parent]];
    if (parent.children++ == 0) parent.first_child = static_cast<ZoneId>(zones_.size());
    add(std::move(child.corner));
  }
}

void Batch::clear() {
  ++version_;
  for (const ZoneId zone : live_) zones_[zone].live = false;
  live_.clear();
}

void Batch::refresh(std::vector<ZoneId>& zones) const {
  std::size_t kept = 0;
  for (std::size_t at = 0; at < zones.size(); ++at) {
    const Zone& zone = zones_[zones[at]];
    if (zone.live) zones[kept++] = zones[at];
    for (ZoneId child = 0; child < zone.children; ++child) zones.push_back(zone.first_child + child);
  }
  zones.resize(kept);
}

}  // namespace paretio
