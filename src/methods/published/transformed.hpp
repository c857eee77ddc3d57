// Tantawy's change of variables y = x / (d x + beta). It turns ratios with the denominator d x + beta over
// A x <= b into the linear objectives C y over G y <= g, with the same efficient extreme points:
//
//     C_i = c_i - (alpha_i / beta) d,   G = A + (b / beta) d,   g = b / beta,   x = beta y / (1 - d y).
//
// It needs beta to be non-zero. Where it is zero, x is measured from a feasible point instead.
#pragma once

#include <vector>

#include "methods/published/projection.hpp"
#include "model/problem.hpp"

namespace paretio {

class Transformed {
 public:
  using Vector = Projection::Vector;
  using Place = std::vector<Rational>;

  /// The forms are the numerators and then their denominator, which is positive on the bounded region.
  Transformed(const Box& box, const std::vector<Row>& rows, std::span<const Form> forms,
              const Place& feasible);

  Place to_y(const Place& x) const;
  Place to_x(const Place& y) const;

  /// The rows of G that hold with equality.
  std::vector<std::size_t> active_at(const Place& y) const;
  /// Moves along the direction as far as it can, and returns the first row in the way.
  std::size_t advance(Place& y, const Vector& direction) const;

  std::vector<Vector> objectives;  // C, times one positive number.
  std::vector<Vector> normals;     // The rows of G, each scaled to integers,
  std::vector<Rational> limits;    // and g with them.

 private:
  void add_side(const SparseVector& terms, const Integer& limit, int sign);
  /// The terms less `factor` times d, times the factor's denominator or a multiple of it.
  Vector less_denominator(const SparseVector& terms, const Rational& factor, const Integer& multiple) const;

  Place origin_;
  SparseVector d_;
  Rational beta_;
};

}  // namespace paretio
