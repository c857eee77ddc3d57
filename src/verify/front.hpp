// The listed points, and what they leave open: zones that must cover it, or the facets around corners.
#pragma once
#include <numeric>
#include "verify/problem.hpp"

namespace paretio::checker {
using Point = std::vector<mpq_class>;
using Vector = std::vector<mpz_class>;
using Signs = std::vector<int>;

/// Checks the solution x / t, or with t = 0 the direction x. Returns each objective's top / bottom.
/// `signs` keeps those of the denominators at the last solution, from which a direction starts.
inline Point evaluate(const Problem& problem, std::vector<Number> x, const Number& t, Signs& signs) {
  const auto at = [&](const Form& form) { return form.at(x, t); };
  for (std::size_t j = 0; j < x.size(); ++j) {
    const auto& [lower, upper] = problem.box[j];
    x[j] = x[j] * Number(problem.units[j]);
    if (j >= problem.first_helper) x[j] = -at(ranges::min(problem.gaps[j - problem.first_helper], {}, at));
    require((!lower || *lower * t <= x[j]) && (!upper || x[j] <= *upper * t), "a bound is broken");
    require(!problem.whole[j] || t == 0 || x[j] / t * t == x[j], "a value is not whole");
  }
  Point values;
  for (std::size_t i = 0; i < problem.functions.size(); ++i) {
    const auto& [lower, upper] = problem.functions[i].limits;
    const mpz_class top = at(problem.functions[i].top).gmp(), bottom = at(problem.functions[i].bottom).gmp();
    const auto side = [&](auto& u) { return signs[i] * sgn(top * u.get_den() - u.get_num() * bottom); };
    if (t > 0) signs[i] = sgn(bottom);
    require(signs[i] != 0 && sgn(bottom) != -signs[i], "a denominator reaches zero");
    require((!lower || side(*lower) >= 0) && (!upper || side(*upper) <= 0), "a constraint is broken");
    require(t > 0 || bottom == 0 || i >= problem.objectives, "a denominator changes along the ray");
    if (i < problem.objectives) values.emplace_back(mpq_class(top) / (t > 0 ? bottom : signs[i]));
  }
  return values;
}

/// For each objective, the place of a level among all of that objective, from 1. A zone has 0 for none.
using Ranks = std::vector<std::uint32_t>;
inline bool is_at_most(const Ranks& a, const Ranks& b) { return ranges::equal(a, b, std::less_equal()); }

struct Front {
  /// Takes the points' values, moved by the tolerance.
  Front(const Problem& problem, std::vector<Point> moved) : points(moved.size()) {
    for (std::size_t i = 0; i < problem.objectives; ++i) {
      const bool is_whole = !problem.functions[i].is_ratio() && problem.is_whole(problem.functions[i]);
      std::map<mpq_class, std::uint32_t> places;
      for (auto& point : moved) places[is_whole ? point[i] = floor(point[i]).gmp() : point[i]];
      levels.emplace_back(1);
      for (auto& [level, place] : places) {
        place = static_cast<std::uint32_t>(levels[i].size());
        levels[i].emplace_back(level.get_num(), level.get_den());
      }
      for (std::size_t at = 0; at < moved.size(); ++at) points[at].push_back(places[moved[at][i]]);
    }
  }

  /// Needs the points best first in objective 0, so only an earlier one can dominate. Of those, one that the
  /// next matches in all other objectives need not be kept.
  void check_efficient(Reader& limits) const {
    const auto is_below = [](const Ranks* a, const Ranks* b) {
      return std::equal(a->begin() + 1, a->end(), b->begin() + 1, std::less_equal());
    };
    std::vector<const Ranks*> kept;
    for (const Ranks& point : points) {
      limits.spend(kept.size());
      const auto is_above = [&](const Ranks* earlier) { return is_below(&point, earlier); };
      require(ranges::none_of(kept, is_above), "a point dominates or repeats another");
      std::erase_if(kept, [&](const Ranks* earlier) { return is_below(earlier, &point); });
      kept.push_back(&point);
    }
  }

  /// Cuts the whole space by one point after another (Klamroth, Lacour and Vanderpooten, 2015). They come
  /// best first in objective 0, so no later point cuts a part that has a level there.
  void check_cover(bool is_complete, Reader& limits) {
    std::vector<Ranks> listed = zones, open{Ranks(levels.size())};
    ranges::sort(points, std::greater());
    ranges::sort(listed, std::greater());
    const auto has_one_below = [&](auto first, auto last, const Ranks& part) {
      const auto found = std::find_if(first, last, [&](const Ranks& each) { return is_at_most(each, part); });
      limits.spend(static_cast<std::size_t>(found - first));
      return found != last;
    };
    const auto require_listed = [&](const Ranks& part) {
      const auto first = ranges::lower_bound(listed, part, std::greater());
      require(has_one_below(first, listed.end(), part), "the zones do not cover what the points leave open");
    };
    if (is_complete) check_efficient(limits);
    if (!listed.empty() && listed.back() == open.back()) return;
    for (const Ranks& point : points) {
      const auto misses = [&](const Ranks& part) { return !ranges::equal(part, point, std::less()); };
      const std::vector<Ranks> cut(std::partition(open.begin(), open.end(), misses), open.end());
      open.resize(open.size() - cut.size());
      for (std::size_t i = 0; i < point.size(); ++i) {
        std::vector<Ranks> children = cut, rivals;
        for (Ranks& child : children) child[i] = point[i];
        ranges::sort(children);
        ranges::copy_if(open, std::back_inserter(rivals), [&](auto& part) { return part[i] == point[i]; });
        for (const Ranks& child : children) {
          if (has_one_below(rivals.begin(), rivals.end(), child)) continue;
          rivals.push_back(child);
          i == 0 ? require_listed(child) : open.push_back(child);
        }
        limits.spend(open.size());
        require(open.size() <= 2 * zones.size() + 1000, "the zones are too few for these points");
      }
    }
    ranges::for_each(open, require_listed);
  }

  std::vector<std::vector<std::pair<Number, Number>>> levels;  // Each p / q, by objective and rank.
  std::vector<Ranks> points, zones;
};

/// The sorted facets h, with h . g <= 0 for each generator g: a point (z, 1), which must come first, a ray
/// (r, 0), or a loss in one objective. By the double description method: a new generator removes the facets
/// that it breaks, and joins each with its neighbours. Two are such if no third holds all that both hold.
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
    limits.spend(k * bytes_of(facet.normal[k]));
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
        if (in->side >= 0) continue;
        common = out.holds & in->holds;
        if (mpz_popcount(common.get_mpz_t()) + 1 < k || ranges::any_of(facets, is_third)) continue;
        Vector normal(k + 1);
        for (std::size_t i = 0; i <= k; ++i) normal[i] = out.side * in->normal[i] - in->side * out.normal[i];
        keep({normal, common}, g);
      }
    }
  }
  for (std::size_t g = 0; g < generators.size(); ++g) {
    limits.spend(facets.size());
    common = bit(k + generators.size()) - 1;
    for (auto& [h, holds, side] : facets) common &= mpz_tstbit(holds.get_mpz_t(), k + g) ? holds : common;
    require(common == bit(k + g), "a point or a ray is no corner: a mixture of the others matches it");
  }
  std::vector<Vector> normals(facets.size());
  ranges::transform(facets, normals.begin(), &Facet::normal);
  std::erase_if(normals, [&](const Vector& h) { return Vector(h.begin(), h.end() - 1) == Vector(k); });
  ranges::sort(normals);
  return normals;
}
}  // namespace paretio::checker
