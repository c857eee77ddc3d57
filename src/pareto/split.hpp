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
#include "simd/kernels.hpp"

namespace paretio {

struct Split {
  struct Child {
    std::size_t parent;     // An index into the zones given.
    std::size_t criterion;  // In which the child has the cut's level.
  };
  std::vector<std::size_t> parents;
  std::vector<Child> children;  // In the order of their parents.
};

/// Keeps its memory from one cut to the next. `near` must hold every zone that the cut touches, and only
/// zones whose corner is nowhere above the cut. The result lasts until the next call.
class Splitter {
 public:
  const Split& split(std::span<const Corner* const> near, const Corner& cut);
  /// The same from the ranks of each zone's levels. Needs these levels and the cut's to be plain.
  const Split& split(std::span<const double* const> near, const Corner& cut);

 private:
  void reshape(std::size_t zones, std::size_t criteria);
  double& rank(std::size_t zone, std::size_t criterion) { return ranks_[criterion * stride_ + zone]; }
  void find_children(const Corner& cut);
  /// Marks the parent's children that lie in this zone, or in its children.
  void compare(std::size_t parent, std::size_t rival);

  const simd::Kernels* kernels_ = &simd::kernels();
  std::size_t stride_ = 0;
  std::vector<double> ranks_;  // They order the zones exactly in each criterion.
  std::vector<char> is_parent_;
  std::vector<char> is_covered_;
  std::vector<std::uint32_t> rivals_;
  Split split_;
};

/// The same for a short list, in place.
void cut_zones(std::vector<Corner>& zones, const Corner& cut);

}  // namespace paretio
