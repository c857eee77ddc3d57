#include "solve/continuous_result.hpp"

#include <algorithm>
#include <map>

#include "exact/arithmetic.hpp"
#include "prepare/extrema/restoration.hpp"

namespace paretio {
namespace {

/// Whole numbers without a common divisor, in the same proportions.
std::vector<Integer> primitive(const std::vector<Rational>& values) {
  std::vector<Integer> whole = whole_weights(values);
  make_primitive(whole);
  return whole;
}

/// The same for all solutions of one point.
std::vector<Integer> image_of(const Generator& point, std::size_t objectives) {
  std::vector<Integer> image(point.forms.begin(),
                             point.forms.begin() + static_cast<std::ptrdiff_t>(objectives) + 1);
  make_primitive(image);
  return image;
}

/// What turns a normal's entries into weights of the user's objectives.
std::vector<Integer> weight_factors(const Run& run) {
  std::vector<Rational> factors;
  factors.reserve(run.model().objectives.size());
  for (std::size_t i = 0; i < run.model().objectives.size(); ++i)
    factors.push_back(1 / abs(run.scaled().units[i].factor));
  return primitive(factors);
}

std::vector<Rational> weights_of(const Weights& normal, const std::vector<Integer>& factors) {
  const Integer sum = dot(normal, factors);
  std::vector<Rational> weights;
  weights.reserve(factors.size());
  for (std::size_t i = 0; i < factors.size(); ++i) weights.emplace_back(normal[i] * factors[i], sum);
  return weights;
}

}  // namespace

Solution to_solution(const Run& run, const Generator& point, bool proved_efficient) {
  const std::size_t k = run.model().objectives.size();
  const std::vector<Unit>& units = run.scaled().units;
  Solution solution{{}, {}, to_assignments(run.scaled(), point.x, point.t), proved_efficient};
  for (std::size_t i = 0; i < k; ++i)
    solution.objectives.push_back(units[i].to_user({point.forms[i], point.forms[k]}));
  for (std::size_t i = k; i < units.size(); ++i) {
    const std::size_t top = 2 * i - k + 1;
    solution.preferences.push_back(units[i].to_user({point.forms[top], point.forms[top + 1]}));
  }
  return solution;
}

std::vector<Rational> to_direction(const Run& run, const Generator& ray) {
  std::vector<Rational> direction;
  direction.reserve(run.model().objectives.size());
  for (std::size_t i = 0; i < run.model().objectives.size(); ++i)
    direction.push_back(run.scaled().units[i].factor * ray.forms[i]);
  const std::vector<Integer> whole = primitive(direction);
  return {whole.begin(), whole.end()};
}

std::vector<std::size_t> accept_points(Run& run, const std::vector<Hull::Member>& points) {
  std::vector<Solution> solutions;
  solutions.reserve(points.size());
  for (const Hull::Member& point : points)
    solutions.push_back(to_solution(run, point.generator, point.proved_efficient));
  std::vector<std::size_t> order = index_range(0, points.size());
  std::ranges::sort(order, [&](std::size_t first, std::size_t second) {
    return is_listed_before(run.model(), solutions[first], solutions[second]);
  });
  std::vector<std::size_t> places(points.size());
  for (const std::size_t index : order) {
    places[index] = run.result().solutions.size();
    run.result().solutions.push_back(std::move(solutions[index]));
  }
  return places;
}

void accept_front(Run& run, const std::vector<Hull::Member>& points, const Hull& hull,
                  const std::vector<EfficientFace>* faces) {
  const std::size_t k = hull.objectives;
  Result& result = run.result();
  const std::vector<std::size_t> places = accept_points(run, points);
  // For a corner, the places of its solutions. For a ray, its own.
  std::vector<std::vector<std::size_t>> places_of(hull.members.size());
  std::map<std::vector<Rational>, Cone::Id, std::greater<>> rays;
  for (const Cone::Id id : hull.rays) rays.emplace(to_direction(run, hull.members[id].generator), id);
  for (const auto& [direction, id] : rays) {
    places_of[id] = {result.rays.size()};
    result.rays.push_back(direction);
  }
  if (!faces) return;

  std::map<std::vector<Integer>, Cone::Id> corners;
  for (const Cone::Id id : hull.corners) corners.emplace(image_of(hull.members[id].generator, k), id);
  std::vector<std::size_t> inner_points;
  for (std::size_t at = 0; at < points.size(); ++at) {
    const auto corner = corners.find(image_of(points[at].generator, k));
    if (corner == corners.end()) {
      inner_points.push_back(at);
    } else {
      places_of[corner->second].push_back(places[at]);
    }
  }
  const std::vector<Integer> factors = weight_factors(run);
  WorkMeter meter(run.monitor());
  std::vector<Face> listed;
  listed.reserve(faces->size());
  for (const auto& [members, normal] : *faces) {
    meter.spend(k * (1000 + 20 * inner_points.size()));
    Face& face = listed.emplace_back(weights_of(normal, factors));
    for (const Cone::Id id : members) {
      std::ranges::copy(
          places_of[id],
          std::back_inserter(hull.members[id].generator.is_point() ? face.solutions : face.rays));
    }
    for (const std::size_t at : inner_points) {
      if (dot(normal, points[at].generator.forms).sign() == 0) face.solutions.push_back(places[at]);
    }
    std::ranges::sort(face.solutions);
    std::ranges::sort(face.rays);
  }
  std::ranges::sort(listed, {}, [](const Face& face) { return std::tie(face.solutions, face.rays); });
  result.faces = std::move(listed);
}

}  // namespace paretio
