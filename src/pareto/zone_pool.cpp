#include "pareto/zone_pool.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

namespace paretio {

using Side = DominanceIndex::Side;
using Verdict = DominanceIndex::Verdict;

namespace {

std::size_t width_of(const std::vector<Corner>& open, const std::vector<Corner>& closed,
                     const std::vector<Corner>& presumed) {
  if (!open.empty()) return open.front().size();
  return (closed.empty() ? presumed : closed).front().size();
}

}  // namespace

ZonePool::ZonePool(const std::vector<Corner>& open, const std::vector<Corner>& closed,
                   const std::vector<Corner>& presumed)
    : criteria_(width_of(open, closed, presumed)),
      index_(criteria_),
      groups_(1),
      waiting_{0},
      least_(criteria_, std::numeric_limits<double>::infinity()),
      most_(criteria_, -std::numeric_limits<double>::infinity()),
      cut_ranks_(criteria_),
      keys_(criteria_) {
  for (const auto& [corners, group] :
       {std::pair(&open, GroupId{0}), {&closed, kClosed}, {&presumed, kPresumed}}) {
    for (const Corner& corner : *corners) {
      const Id id = make_zone();
      for (std::size_t i = 0; i < criteria_; ++i) set_level(id, i, add_level(corner[i], i));
      enter(id, group);
    }
  }
}

Corner ZonePool::corner_of(Id id) const {
  Corner corner;
  corner.reserve(criteria_);
  for (std::size_t i = 0; i < criteria_; ++i) corner.push_back(level_of(id, i));
  return corner;
}

ZonePool::Id ZonePool::add_level(const Level& level, std::size_t criterion) {
  levels_.push_back(level);
  are_plain_ = are_plain_ && level.is_plain();
  if (std::isfinite(level.key())) {
    least_[criterion] = std::min(least_[criterion], level.key());
    most_[criterion] = std::max(most_[criterion], level.key());
  }
  return static_cast<Id>(levels_.size() - 1);
}

ZonePool::Id ZonePool::make_zone() {
  if (!free_.empty()) {
    const Id id = free_.back();
    free_.pop_back();
    return id;
  }
  level_ids_.resize((group_of_.size() + 1) * criteria_);
  ranks_.resize(level_ids_.size());
  group_of_.push_back(kFree);
  return static_cast<Id>(group_of_.size() - 1);
}

void ZonePool::set_level(Id id, std::size_t i, Id level) {
  level_ids_[id * criteria_ + i] = level;
  ranks_[id * criteria_ + i] = levels_[level].rank();
}

void ZonePool::enter(Id id, GroupId group) {
  for (std::size_t i = 0; i < criteria_; ++i) keys_[i] = DominanceIndex::rounded(level_of(id, i).key());
  index_.insert(keys_, id);
  group_of_[id] = group;
  if (group > kFree) return;
  groups_[group].push_back(id);
  ++open_count_;
}

const Split& ZonePool::split(const Corner& cut) {
  near_.clear();
  if (!are_plain_ || !is_plain(cut)) {
    std::deque<Corner> corners;
    std::vector<const Corner*> near;
    index_.visit(Side::below, cut, [&](Id id) {
      Corner corner = corner_of(id);
      if (!meets(cut, corner)) return Verdict::keep;
      near_.push_back(id);
      near.push_back(&corners.emplace_back(std::move(corner)));
      return std::ranges::equal(*near.back(), cut, std::less()) ? Verdict::remove : Verdict::keep;
    });
    return splitter_.split(near, cut);
  }
  std::ranges::transform(cut, cut_ranks_.begin(), &Level::rank);
  near_ranks_.clear();
  index_.visit(Side::below, cut, [&](Id id) {
    const double* own = ranks_.data() + id * criteria_;
    bool is_near = true;
    bool is_parent = true;
    for (std::size_t i = 0; i < criteria_; ++i) {
      is_near &= own[i] <= cut_ranks_[i];
      is_parent &= own[i] < cut_ranks_[i];
    }
    if (!is_near) return Verdict::keep;
    near_.push_back(id);
    near_ranks_.push_back(own);
    return is_parent ? Verdict::remove : Verdict::keep;
  });
  return splitter_.split(near_ranks_, cut);
}

void ZonePool::cut(const Corner& cut) {
  const auto& [parents, children] = split(cut);
  if (parents.empty()) return;
  const auto first_level = static_cast<Id>(levels_.size());
  for (std::size_t i = 0; i < criteria_; ++i) add_level(cut[i], i);
  for (const auto& [index, j] : children) {
    const Id parent = near_[index];
    const Id id = make_zone();
    for (std::size_t i = 0; i < criteria_; ++i) {
      level_ids_[id * criteria_ + i] = level_ids_[parent * criteria_ + i];
      ranks_[id * criteria_ + i] = ranks_[parent * criteria_ + i];
    }
    set_level(id, j, first_level + static_cast<Id>(j));
    enter(id, group_of_[parent]);
  }
  for (const std::size_t parent : parents) {
    if (std::exchange(group_of_[near_[parent]], kFree) < kFree) --open_count_;
    free_.push_back(near_[parent]);
  }
}

std::vector<ZonePool::Id>& ZonePool::members(GroupId group) {
  std::vector<Id>& ids = groups_[group];
  // An id that was given out again may be listed twice, so each leaves the group when it is first met.
  std::size_t kept = 0;
  for (const Id id : ids) {
    if (group_of_[id] != group) continue;
    group_of_[id] = kFree;
    ids[kept++] = id;
  }
  ids.resize(kept);
  for (const Id id : ids) group_of_[id] = group;
  return ids;
}

void ZonePool::halve(GroupId group) {
  constexpr std::size_t kSample = 64;
  const auto upper = static_cast<GroupId>(groups_.size());
  groups_.emplace_back();
  std::vector<Id>& ids = groups_[group];
  std::size_t axis = 0;
  double widest = 0;
  for (std::size_t i = 0; i < criteria_; ++i) {
    double low = most_[i];
    double high = least_[i];
    for (std::size_t at = 0; at < ids.size(); at += 1 + ids.size() / kSample) {
      low = std::min(low, ranks_[ids[at] * criteria_ + i]);
      high = std::max(high, ranks_[ids[at] * criteria_ + i]);
    }
    if (const double width = (high - std::max(low, least_[i])) / (most_[i] - least_[i]); width > widest) {
      widest = width;
      axis = i;
    }
  }
  const auto middle = ids.begin() + std::ssize(ids) / 2;
  std::ranges::nth_element(ids, middle, {}, [&](Id id) { return ranks_[id * criteria_ + axis]; });
  groups_[upper].assign(middle, ids.end());
  ids.erase(middle, ids.end());
  for (const Id id : groups_[upper]) group_of_[id] = upper;
  waiting_.push_front(upper);
}

std::optional<ZonePool::Task> ZonePool::take(std::size_t most) {
  while (!waiting_.empty()) {
    Task task{waiting_.front(), {}};
    waiting_.pop_front();
    if (members(task.group).empty()) continue;
    // Groups that follow each other are halves of one, and so neighbours.
    while (!waiting_.empty() && groups_[task.group].size() + groups_[waiting_.front()].size() <= most) {
      for (const Id id : members(waiting_.front())) {
        group_of_[id] = task.group;
        groups_[task.group].push_back(id);
      }
      groups_[waiting_.front()] = std::vector<Id>();
      waiting_.pop_front();
    }
    while (groups_[task.group].size() > most) halve(task.group);
    task.zones.reserve(groups_[task.group].size());
    for (const Id id : groups_[task.group]) task.zones.push_back(corner_of(id));
    return task;
  }
  return std::nullopt;
}

void ZonePool::close(GroupId group) { presume(group, {}); }

void ZonePool::presume(GroupId group, const std::function<bool(const Corner&)>& is_proved) {
  for (const Id id : members(group))
    group_of_[id] = !is_proved || is_proved(corner_of(id)) ? kClosed : kPresumed;
  open_count_ -= groups_[group].size();
  groups_[group] = std::vector<Id>();
}

void ZonePool::put_back(GroupId group) { waiting_.push_front(group); }

void ZonePool::close_within(GroupId group, const std::vector<Corner>& closed,
                            const std::vector<Corner>& presumed) {
  mark_within(group, closed, kClosed);
  if (!presumed.empty()) mark_within(group, presumed, kPresumed);
  put_back(group);
}

void ZonePool::mark_within(GroupId group, const std::vector<Corner>& corners, GroupId mark) {
  DominanceIndex index(criteria_);
  for (Id id = 0; id < corners.size(); ++id) index.insert(corners[id], id);
  for (const Id id : members(group)) {
    const Corner zone = corner_of(id);
    const auto judge = [&](Id other) { return meets(zone, corners[other]) ? Verdict::stop : Verdict::keep; };
    if (index.visit(Side::below, zone, judge)) continue;
    group_of_[id] = mark;
    --open_count_;
  }
}

void ZonePool::regroup(bool and_closed, bool and_presumed) {
  groups_.assign(1, {});
  waiting_.assign(1, 0);
  for (Id id = 0; id < group_of_.size(); ++id) {
    const GroupId group = group_of_[id];
    if (group == kFree || (group == kClosed && !and_closed) || (group == kPresumed && !and_presumed))
      continue;
    group_of_[id] = 0;
    groups_[0].push_back(id);
  }
  open_count_ = groups_[0].size();
}

std::vector<Corner> ZonePool::zones_in(GroupId first, GroupId last) const {
  std::vector<Corner> zones;
  for (Id id = 0; id < group_of_.size(); ++id) {
    if (group_of_[id] >= first && group_of_[id] <= last) zones.push_back(corner_of(id));
  }
  return zones;
}

bool ZonePool::has_presumed() const { return std::ranges::find(group_of_, kPresumed) != group_of_.end(); }

bool ZonePool::proves_efficient(const Corner& point) {
  // What dominates the point is as good in all criteria and better in one: one zone for each.
  std::vector<bool> covered(point.size());
  const Corner above = strictly(point);
  index_.visit(Side::below, point, [&](Id id) {
    if (group_of_[id] != kClosed) return Verdict::keep;
    const Corner zone = corner_of(id);
    if (!meets(above, zone)) return Verdict::keep;
    std::size_t misses = 0;
    for (std::size_t i = 0; i < point.size(); ++i) misses += point[i] < zone[i] ? 1 : 0;
    for (std::size_t i = 0; i < point.size(); ++i) {
      if (misses == (point[i] < zone[i] ? 1U : 0U)) covered[i] = true;
    }
    return Verdict::keep;
  });
  return std::find(covered.begin(), covered.end(), false) == covered.end();
}

}  // namespace paretio
