// The update of a union of zones when a down-set leaves it (Klamroth, Lacour and Vanderpooten, 2015).
//
// A cut t removes the points that meet none of its levels; for a new point p it is "above p" in every
// criterion. A zone u loses something exactly when u < t in every criterion, and what is left of it is the
// union of its children (t_j, u_-j). A child is redundant when it lies in another zone b or in b's child in
// the same criterion. Both need b <= t, and then say b_-j <= u_-j.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "pareto/level.hpp"

namespace paretio {

struct Split {
  struct Child {
    std::size_t parent;  // An index into the zones given.
    Corner corner;
  };
  std::vector<std::size_t> parents;
  std::vector<Child> children;  // In the order of their parents.
};

/// `near` must hold every zone that the cut touches, and only zones whose corner is nowhere above the cut.
Split split_zones(std::span<const Corner* const> near, const Corner& cut);

/// The same for a short list, in place.
void cut_zones(std::vector<Corner>& zones, const Corner& cut);

}  // namespace paretio
