// All zones of a search, and which of them wait, are being searched, or are closed. A zone that only HiGHS
// holds to be empty is neither open nor closed, but presumed.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "pareto/dominance_index.hpp"
#include "pareto/split.hpp"

namespace paretio {

/// Open zones form groups of neighbours. A child stays in its parent's group, so when a search of a group's
/// zones ends, everything that has become of them is closed.
class ZonePool {
 public:
  using GroupId = std::uint32_t;
  struct Task {
    GroupId group = 0;
    std::vector<Corner> zones;
  };

  /// Needs at least one zone.
  explicit ZonePool(const std::vector<Corner>& open, const std::vector<Corner>& closed = {},
                    const std::vector<Corner>& presumed = {});

  /// Takes away the points that meet none of the cut's levels.
  void cut(const Corner& cut);

  /// At most `most` neighbouring zones that nobody is searching.
  std::optional<Task> take(std::size_t most);
  void close(GroupId group);
  /// Closes the members for which `is_proved` holds, and presumes the others.
  void presume(GroupId group, const std::function<bool(const Corner&)>& is_proved);
  void put_back(GroupId group);
  /// Closes or presumes the members that lie in one of these zones, and puts the others back.
  void close_within(GroupId group, const std::vector<Corner>& closed, const std::vector<Corner>& presumed);
  /// Makes all open zones wait, whoever has taken them, and the others if asked to.
  void regroup(bool and_closed, bool and_presumed);

  bool has_waiting() const { return !waiting_.empty(); }
  std::size_t open_count() const { return open_count_; }
  /// About what a copy of all zones takes.
  std::size_t bytes() const {
    return group_of_.size() * (2 * sizeof(Corner) + criteria_ * (sizeof(Level) + 24));
  }
  std::vector<Corner> open_zones() const { return zones_in(0, kFree - 1); }
  std::vector<Corner> closed_zones() const { return zones_in(kClosed, kClosed); }
  std::vector<Corner> presumed_zones() const { return zones_in(kPresumed, kPresumed); }
  bool has_presumed() const;

  /// Whether closed zones hold everything that would dominate the point.
  bool proves_efficient(const Corner& point);

 private:
  using Id = DominanceIndex::Id;
  static constexpr GroupId kClosed = ~GroupId{0};
  static constexpr GroupId kPresumed = kClosed - 1;
  static constexpr GroupId kFree = kPresumed - 1;  // All groups are below it.

  Corner corner_of(Id id) const;
  const Level& level_of(Id id, std::size_t i) const { return levels_[level_ids_[id * criteria_ + i]]; }
  Id add_level(const Level& level, std::size_t criterion);
  /// A zone whose levels are still to be set.
  Id make_zone();
  void set_level(Id id, std::size_t i, Id level);
  void enter(Id id, GroupId group);
  /// Takes the parents out of the index. The split's indices are those of near_.
  const Split& split(const Corner& cut);
  void mark_within(GroupId group, const std::vector<Corner>& corners, GroupId mark);
  std::vector<Corner> zones_in(GroupId first, GroupId last) const;
  /// Drops the members that have been cut since they joined.
  std::vector<Id>& members(GroupId group);
  /// Moves the upper half of the group, in the criterion where it is widest, to a new one that waits.
  void halve(GroupId group);

  // A zone only refers to its levels, since a child shares all but one with its parent.
  std::size_t criteria_;
  std::vector<Level> levels_;
  bool are_plain_ = true;
  std::vector<Id> level_ids_;  // By zone and criterion,
  std::vector<double> ranks_;  // and so are these.
  std::vector<GroupId> group_of_;
  std::vector<Id> free_;
  DominanceIndex index_;
  std::vector<std::vector<Id>> groups_;
  std::deque<GroupId> waiting_;
  std::size_t open_count_ = 0;
  std::vector<double> least_;  // The extent of the finite levels, which makes widths comparable.
  std::vector<double> most_;

  Splitter splitter_;
  std::vector<Id> near_;
  std::vector<const double*> near_ranks_;
  std::vector<double> cut_ranks_;
  std::vector<float> keys_;
};

}  // namespace paretio
