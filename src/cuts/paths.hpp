// Sums of rows along paths (Marchand and Wolsey, 2001). A path starts with one row of the problem. Each
// further row cancels a flow that lies far from its bounds, since rounding would lose that distance.
#pragma once

#include <functional>
#include <random>
#include <vector>

#include "cuts/fractional_point.hpp"
#include "cuts/row_sum.hpp"

namespace paretio {

class PathFinder {
 public:
  /// Gets each sum, and says whether that has given a cut.
  using Visit = std::function<bool(const RowSum&)>;

  explicit PathFinder(FractionalPoint& point);

  void for_each_path(const Visit& visit);

 private:
  void follow(RowId start, double sign, const Visit& visit);
  /// False where no flow can be cancelled.
  bool extend(bool prefers_negative);
  /// Picks a tight row of the flow that is not in the sum yet, at random and rather a short one. May be null.
  const Nonzero* choose_row(std::uint32_t flow);

  FractionalPoint& point_;
  std::vector<RowId> starts_;  // All rows but the variable bounds.
  PackedVectors rows_of_flows_;
  RowSum sum_;
  std::minstd_rand random_;
};

}  // namespace paretio
