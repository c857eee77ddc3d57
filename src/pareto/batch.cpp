#include "pareto/batch.hpp"

namespace paretio {

Batch::Batch(std::vector<Corner> zones) {
  zones_.reserve(zones.size());
  for (Corner& corner : zones) add(std::move(corner));
}

void Batch::add(Corner corner) {
  are_plain_ = are_plain_ && is_plain(corner);
  for (const Level& level : corner) ranks_.push_back(level.rank());
  live_.push_back(static_cast<ZoneId>(zones_.size()));
  zones_.push_back({std::move(corner)});
}

const Split& Batch::split(const Corner& cut) {
  near_.clear();
  if (!are_plain_ || !is_plain(cut)) {
    std::vector<const Corner*> corners;
    for (const ZoneId zone : live_) {
      if (!meets(cut, corner(zone))) continue;
      near_.push_back(zone);
      corners.push_back(&corner(zone));
    }
    return splitter_.split(corners, cut);
  }
  // Each criterion thins out the list without a branch.
  near_ = live_;
  for (std::size_t i = 0; i < cut.size(); ++i) {
    const double top = cut[i].rank();
    std::size_t kept = 0;
    for (const ZoneId zone : near_) {
      near_[kept] = zone;
      kept += ranks_[zone * cut.size() + i] <= top ? 1 : 0;
    }
    near_.resize(kept);
  }
  near_ranks_.resize(near_.size());
  for (std::size_t at = 0; at < near_.size(); ++at) near_ranks_[at] = ranks_.data() + near_[at] * cut.size();
  return splitter_.split(near_ranks_, cut);
}

void Batch::cut(const Corner& cut) {
  const auto& [parents, children] = split(cut);
  if (parents.empty()) return;

  ++version_;
  for (const std::size_t parent : parents) zones_[near_[parent]].live = false;
  std::erase_if(live_, [&](ZoneId zone) { return !is_live(zone); });
  for (const auto& [index, j] : children) {
    Zone& parent = zones_[near_[index]];
    if (parent.children++ == 0) parent.first_child = static_cast<ZoneId>(zones_.size());
    Corner child = parent.corner;
    child[j] = cut[j];
    add(std::move(child));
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

void Batch::remove(std::vector<ZoneId>& zones, std::span<const ZoneId> unwanted) const {
  refresh(zones);
  std::erase_if(zones, [&](ZoneId zone) { return std::ranges::find(unwanted, zone) != unwanted.end(); });
}

}  // namespace paretio
