// The listed points, and the zones that must cover all that they leave open.
#pragma once
#include "verify/problem.hpp"

namespace paretio::checker {
using Point = std::vector<mpq_class>;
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
    for (auto point = points.begin(); point != points.end() && is_complete; ++point)
      require(!has_one_below(point + 1, points.end(), *point), "a point dominates or repeats another");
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
}  // namespace paretio::checker
