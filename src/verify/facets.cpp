// The double description method builds a cone from one generator after another. A new generator removes the
// facets that it lies beyond, and each of those gives a new facet with each neighbour that it lies within.
// Two facets are neighbours if no third one touches all the generators that both touch.
#include "verify/facets.hpp"

#include <algorithm>

namespace paretio::checker {
namespace {

/// A set of generators. With k objectives, bit i is the loss in objective i, and bit k + p is point p.
using Generators = mpz_class;

Generators only(std::size_t generator) { return Generators(1) << generator; }

/// (z, 1) for a point and (z, 0) for a ray, scaled to integers.
Vector generator_of(const Point& point) {
  mpz_class scale = 1;
  for (const mpq_class& value : point.values) scale = lcm(scale, value.get_den());
  Vector generator;
  generator.reserve(point.values.size() + 1);
  for (const mpq_class& value : point.values) generator.push_back(round_down(value * scale));
  generator.push_back(point.is_ray ? mpz_class(0) : scale);
  return generator;
}

Vector without_common_divisor(Vector vector) {
  mpz_class divisor = 0;
  for (const mpz_class& value : vector) divisor = gcd(divisor, value);
  for (mpz_class& value : vector) value /= divisor;
  return vector;
}

class Cone {
 public:
  /// The cone of the first point, and of the loss in each objective. Each facet touches all of these but one.
  Cone(const Vector& point, Budget& budget)
      : objectives_(point.size() - 1), budget_(budget), held_before_(budget.held()) {
    for (std::size_t missed = 0; missed <= objectives_; ++missed) {
      Vector normal(objectives_ + 1);
      normal[missed] = point[objectives_];
      normal[objectives_] = -point[missed];
      facets_.push_back({without_common_divisor(normal), only(objectives_ + 1) - 1 - only(missed)});
      count(facets_.back());
    }
    points_ = 1;
  }

  void add(const Vector& generator) {
    for (Facet& facet : facets_) {
      facet.side = 0;
      for (std::size_t at = 0; at <= objectives_; ++at)
        mpz_addmul(facet.side.get_mpz_t(), facet.normal[at].get_mpz_t(), generator[at].get_mpz_t());
    }
    budget_.release_to(held_before_);
    std::vector<Facet> joined;
    for (const Facet& facet : facets_) {
      if (facet.side > 0) {
        join_with_neighbours(facet, joined);
      } else {
        count(facet);
      }
    }
    std::erase_if(facets_, [](const Facet& facet) { return facet.side > 0; });
    for (Facet& facet : joined) facets_.push_back(std::move(facet));
    for (Facet& facet : facets_) {
      if (facet.side == 0) facet.touched |= only(objectives_ + points_);
    }
    ++points_;
  }

  /// A generator is an extreme ray, and repeats no other, if no other touches all the facets that it touches.
  void check_corners() const {
    for (std::size_t generator = objectives_; generator < objectives_ + points_; ++generator) {
      budget_.count_comparisons(facets_.size());
      Generators common = only(objectives_ + points_) - 1;
      for (const Facet& facet : facets_) {
        if (mpz_tstbit(facet.touched.get_mpz_t(), generator) != 0) common &= facet.touched;
      }
      require(common == only(generator), "a point or a ray is no corner: a mixture of the others matches it");
    }
  }

  /// In increasing lexicographic order, and without the one whose weights are all 0.
  std::vector<Vector> normals() const {
    std::vector<Vector> all;
    for (const Facet& facet : facets_) {
      const auto is_nonzero = [](const mpz_class& weight) { return weight != 0; };
      if (std::any_of(facet.normal.begin(), facet.normal.end() - 1, is_nonzero)) all.push_back(facet.normal);
    }
    std::ranges::sort(all);
    return all;
  }

 private:
  struct Facet {
    Vector normal;       // Its product with each generator so far is at most 0,
    Generators touched;  // and with these it is 0.
    mpz_class side = 0;  // Its product with the generator that is being added.
  };

  /// Adds the facets through the new generator that take the place of one that it lies beyond.
  void join_with_neighbours(const Facet& beyond, std::vector<Facet>& joined) const {
    Generators common;
    for (const Facet& within : facets_) {
      count_comparison();
      if (within.side >= 0) continue;
      common = beyond.touched & within.touched;
      if (!are_neighbours(beyond, within, common)) continue;
      Vector normal(objectives_ + 1);
      for (std::size_t at = 0; at <= objectives_; ++at)
        normal[at] = beyond.side * within.normal[at] - within.side * beyond.normal[at];
      joined.push_back({without_common_divisor(std::move(normal)), common});
      count(joined.back());
    }
  }

  /// `common` is what both touch. With k objectives, neighbours touch at least k - 1 generators together.
  bool are_neighbours(const Facet& first, const Facet& second, const Generators& common) const {
    if (mpz_popcount(common.get_mpz_t()) + 1 < objectives_) return false;
    Generators shared;
    for (const Facet& third : facets_) {
      count_comparison();
      if (&third == &first || &third == &second) continue;
      shared = third.touched & common;
      if (shared == common) return false;
    }
    return true;
  }

  // A set of generators takes memory and time in proportion to the points so far.
  void count(const Facet& facet) const {
    for (const mpz_class& value : facet.normal) budget_.hold(2 * bytes_of(value) + points_ / 4);
    budget_.count_comparisons(objectives_ * bytes_of(facet.normal.back()));
  }
  void count_comparison() const { budget_.count_comparisons(4 + points_ / 64); }

  std::size_t objectives_;
  std::size_t points_ = 0;  // With the rays.
  std::vector<Facet> facets_;
  Budget& budget_;
  std::size_t held_before_;
};

}  // namespace

std::vector<Vector> facets_around(const std::vector<Point>& points, Budget& budget) {
  Cone cone(generator_of(points.front()), budget);
  for (std::size_t point = 1; point < points.size(); ++point) cone.add(generator_of(points[point]));
  cone.check_corners();
  return cone.normals();
}

}  // namespace paretio::checker
