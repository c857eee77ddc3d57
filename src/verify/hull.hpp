// The facets of all that mixtures of the points and rays match, by the double description method.
//
// A point z is the generator (z, 1), and a ray or a loss in one objective is (r, 0). A facet h has h . g <= 0
// for each. A new generator removes the facets that it breaks, and joins each with each neighbour that stays.
// Two facets are neighbours if no third holds all the generators that both hold.
#pragma once
#include <numeric>

#include "verify/reader.hpp"

namespace paretio::checker {
using Vector = std::vector<mpz_class>;

/// The first generator is a point. The facets come sorted, without the one that holds no point.
inline std::vector<Vector> facets_of(const std::vector<Vector>& generators, Reader& limits) {
  struct Facet {
    Vector normal;
    mpz_class holds, side = 0;  // Bit i for the loss in objective i, and bit k + g for generator g.
  };
  const std::size_t k = generators.at(0).size() - 1, held = limits.held;
  const auto bit = [](std::size_t at) { return mpz_class(mpz_class(1) << at); };
  std::vector<Facet> facets, next;
  const auto keep = [&](Facet facet, std::size_t g) {
    mpz_class divisor = 0;
    for (const mpz_class& value : facet.normal) divisor = gcd(divisor, value);
    for (mpz_class& value : facet.normal) limits.hold(2 * bytes_of(value /= divisor) + g / 4);
    if (facet.side == 0) facet.holds |= bit(k + g);
    next.push_back(std::move(facet));
  };
  for (std::size_t i = 0; i <= k; ++i) {
    Vector normal(k + 1);
    normal[i] = generators[0][k];
    normal[k] = -generators[0][i];
    keep({normal, bit(k + 1) - 1 - bit(i), i == k ? -1 : 0}, 0);
  }
  mpz_class common, shared;
  for (std::size_t g = 1; facets = std::exchange(next, {}), g < generators.size(); ++g) {
    limits.held = held;
    const auto own = generators[g].begin();
    for (auto& [h, holds, side] : facets) side = std::inner_product(h.begin(), h.end(), own, mpz_class());
    for (const Facet& out : facets) {
      if (out.side <= 0) keep(out, g);
      for (auto in = facets.begin(); in != facets.end() && out.side > 0; ++in) {
        const auto is_third = [&](const Facet& each) {
          limits.spend(4 + g / 64);
          return &each != &out && &each != &*in && (shared = each.holds & common) == common;
        };
        limits.spend(4 + g / 64);
        if (in->side >= 0 || mpz_popcount((common = out.holds & in->holds).get_mpz_t()) + 1 < k) continue;
        if (ranges::any_of(facets, is_third)) continue;
        Vector normal(k + 1);
        for (std::size_t i = 0; i <= k; ++i) normal[i] = out.side * in->normal[i] - in->side * out.normal[i];
        keep({normal, common}, g);
      }
    }
  }
  for (std::size_t g = 0; g < generators.size(); ++g) {
    common = bit(k + generators.size()) - 1;
    for (auto& [h, holds, side] : facets) common &= mpz_tstbit(holds.get_mpz_t(), k + g) ? holds : common;
    require(common == bit(k + g), "a point or a ray is no corner: a mixture of the others matches it");
  }
  std::vector<Vector> normals;
  for (const Facet& each : facets) normals.push_back(each.normal);
  std::erase_if(normals, [&](const Vector& h) { return Vector(h.begin(), h.end() - 1) == Vector(k); });
  ranges::sort(normals);
  return normals;
}
}  // namespace paretio::checker
