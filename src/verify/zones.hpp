// "Zones": the regions that must cover all that the points leave open.
#pragma once

#include <cstdint>
#include <vector>

#include "verify/points.hpp"

namespace paretio::checker {

/// For each objective, the place of a level among all different levels of that objective, from 1 for the
/// lowest. Ranks compare as their levels do. A zone has the rank 0 where it asks nothing.
using Ranks = std::vector<std::uint32_t>;

/// Whether each rank of `low` is at most that of `high`. Two zones are then such that `low` holds `high`.
bool all_at_most(const Ranks& low, const Ranks& high);
bool all_below(const Ranks& low, const Ranks& high);

struct Front {
  std::vector<std::vector<Fraction>> levels;  // By objective, in increasing order.
  std::vector<Ranks> points;                  // In decreasing lexicographic order.
  std::vector<Ranks> zones;                   // By their numbers.

  /// Needs a rank above 0.
  const Fraction& level(std::size_t objective, std::uint32_t rank) const {
    return levels[objective][rank - 1];
  }
};

/// Ranks the levels of the points, and reads the `zone` lines.
Front read_zones(Reader& reader, const Problem& problem, std::vector<Point> points, Budget& budget);

/// No point's levels may all be at most those of another.
void check_efficiency(const Front& front, Budget& budget);

/// All that no point matches must lie in a zone.
void check_cover(const Front& front, Budget& budget);

}  // namespace paretio::checker
