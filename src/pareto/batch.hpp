// The zones that one search tree works on.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "pareto/split.hpp"

namespace paretio {

using ZoneId = std::uint32_t;

/// A zone that is cut keeps its id and points to its children. They lie within it, so whatever the tree has
/// proved of the zone holds for them.
class Batch {
 public:
  explicit Batch(std::vector<Corner> zones);

  /// Takes away the points that meet none of the cut's levels.
  void cut(const Corner& cut);
  /// Takes everything away, which ends the search.
  void clear();

  /// Replaces the zones that have been cut by what is left of them.
  void refresh(std::vector<ZoneId>& zones) const;
  /// The same, and then takes out some live zones.
  void remove(std::vector<ZoneId>& zones, std::span<const ZoneId> unwanted) const;

  const std::vector<ZoneId>& live() const { return live_; }
  bool is_live(ZoneId zone) const { return zones_[zone].live; }
  const Corner& corner(ZoneId zone) const { return zones_[zone].corner; }
  /// The number of ids given out.
  std::size_t size() const { return zones_.size(); }
  /// Grows with every cut that changes something.
  std::uint64_t version() const { return version_; }

 private:
  struct Zone {
    Corner corner;
    bool live = true;
    ZoneId first_child = 0;
    ZoneId children = 0;
  };

  void add(Corner corner);
  /// Its indices are those of near_.
  const Split& split(const Corner& cut);

  std::vector<Zone> zones_;
  std::vector<double> ranks_;  // Of every corner in turn, for a scan that stays in the cache.
  bool are_plain_ = true;
  std::vector<ZoneId> live_;
  std::uint64_t version_ = 0;
  Splitter splitter_;
  std::vector<ZoneId> near_;
  std::vector<const double*> near_ranks_;
};

/// Why the zones that are left hold no solution which was not reported. Weakest first.
enum class Evidence { highs, proof };

}  // namespace paretio
