// The corners of a continuous front, by inner approximation in objective space (Csirmaz, 2021).
//
// The program's forms are the k numerators N and then the shared denominator D > 0. The vectors (N(x), D(x))
// and (-e_i, 0) span a cone, whose section at D = 1 is everything that some solution is as good as. We keep
// the facets h of the part found so far. Each asks one linear program, max h . (N(x), D(x)): either that is
// at most 0 and the facet is final, or its solution is a generator beyond it. No change of variables is
// needed.
//
// A direction of the region is a generator too. With D = 0 it is a ray of the front. With D > 0 it is a limit
// of the ratios, which a solution may or may not attain.
#pragma once

#include <vector>

#include "lp/exact/optimizer.hpp"
#include "methods/continuous/cone.hpp"
#include "pareto/outer_bound.hpp"

namespace paretio {

struct Hull {
  enum class Shape {
    corners,  // Corners and rays describe the front.
    stopped,
    endless,  // An objective improves without end.
    limit,    // As `corners`, but some corner is not attained.
    line,     // The front, if it has any point, holds a line.
  };
  struct Member {
    Generator generator;
    bool proved_efficient = false;
    Cone::Ids facets = {};
  };

  std::size_t objectives = 0;
  Shape shape = Shape::corners;
  /// Members 0 to k - 1 are the -e_i. After a stop, only the members and `outer` are set.
  std::vector<Member> members = {};
  Cone::Ids corners = {};
  Cone::Ids rays = {};  // For Shape::line, the direction of one.
  /// The direction of each is its h. Its cuts are the corners, rays and -e_i on it.
  std::vector<Cone::Ray> facets = {};
  /// What the first linear programs have proved, also after a stop.
  OuterBound outer = {};

  /// An h that is 0 on what these facets have in common, and on nothing else.
  Weights normal_within(const Cone::Ids& some_facets) const;
};

/// The optimizer must be at a feasible point.
Hull find_hull(const Program& program, std::size_t objectives, Optimizer& optimizer, SolveMonitor& monitor);

}  // namespace paretio
