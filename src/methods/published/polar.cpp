#include "methods/published/polar.hpp"

#include <algorithm>
#include <set>

#include "exact/arithmetic.hpp"
#include "lp/exact/exact_system.hpp"
#include "methods/continuous/cone.hpp"

namespace paretio {
namespace {

using Vector = Projection::Vector;

/// The extreme rays of what the cuts leave of a simplicial cone.
std::vector<Vector> extreme_rays(std::vector<Vector> spanning, const std::vector<Vector>& cuts,
                                 SolveMonitor& monitor) {
  Cone cone(std::move(spanning), monitor);
  std::vector<Vector> rays;
  while (const std::optional<Cone::Ticket> ticket = cone.next()) {
    const Vector& ray = cone.rays()[ticket->ray].direction;
    const auto broken =
        std::ranges::find_if(cuts, [&](const Vector& cut) { return dot(cut, ray).sign() > 0; });
    if (broken == cuts.end()) {
      rays.push_back(ray);
    } else {
      cone.cut(*broken, ticket->ray);
    }
  }
  return rays;
}

bool holds_fewer(const Weighing& a, const Weighing& b) {
  return std::ranges::equal(a.holds, b.holds, std::less_equal());
}

}  // namespace

Vector multipliers_for(const std::vector<Vector>& rows, const Vector& target, WorkMeter& meter) {
  std::vector<SparseVector> gram;
  Vector right;
  for (const Vector& row : rows) {
    Vector products;
    products.reserve(rows.size());
    for (const Vector& other : rows) products.push_back(dot(row, other));
    gram.push_back(sparse(products));
    right.push_back(dot(row, target));
  }
  return ExactSystem::factor(std::move(gram), true, meter)
      ->solve(right, ExactSystem::Side::plain, meter)
      .numerators;
}

/// The multipliers of n independent rows follow from the weights and from the multipliers of the others.
std::vector<Weighing> polar_rows(const std::vector<Vector>& active, const std::vector<Vector>& objectives,
                                 SolveMonitor& monitor) {
  const std::size_t k = objectives.size();
  WorkMeter meter(monitor);
  Projection projection(objectives[0].size(), meter);
  std::vector<std::size_t> basics;
  std::vector<SparseVector> basis;
  std::vector<std::size_t> free_places = index_range(0, k);
  std::vector<Vector> cuts;
  for (std::size_t row = 0; row < active.size(); ++row) {
    if (!projection.add(active[row])) {
      free_places.push_back(k + row);
      continue;
    }
    basics.push_back(k + row);
    basis.push_back(sparse(active[row]));
    cuts.emplace_back(k + row + 1).back() = -1;
  }
  ExactSystem system = ExactSystem::factor(std::move(basis), true, meter).value();
  std::vector<Vector> spanning;
  for (const std::size_t place : free_places) {
    const Fractions u =
        system.solve(place < k ? objectives[place] : active[place - k], ExactSystem::Side::transposed, meter);
    Vector& ray = spanning.emplace_back(k + active.size());
    ray[place] = u.denominator;
    for (std::size_t at = 0; at < basics.size(); ++at)
      ray[basics[at]] = place < k ? u.numerators[at] : -u.numerators[at];
  }
  std::vector<Weighing> polar;
  for (Vector& ray : extreme_rays(std::move(spanning), cuts, monitor)) {
    std::vector<bool> holds(active.size());
    for (std::size_t row = 0; row < active.size(); ++row) holds[row] = ray[k + row].sign() > 0;
    ray.resize(k);
    polar.push_back({std::move(ray), std::move(holds)});
  }
  return polar;
}

std::vector<Weighing> positive_weighings(const std::vector<Weighing>& polar, WorkMeter& meter) {
  if (polar.empty()) return {};
  std::vector<Weighing> positive;
  std::vector<Weighing> waiting{{Vector(polar[0].weights.size()), std::vector<bool>(polar[0].holds.size())}};
  std::set<std::vector<bool>> seen;
  while (!waiting.empty()) {
    Weighing sum = std::move(waiting.back());
    waiting.pop_back();
    // Rows that hold nothing more add their weights for free.
    for (const Weighing& row : polar) {
      if (holds_fewer(row, sum))
        std::ranges::transform(sum.weights, row.weights, sum.weights.begin(), std::plus());
    }
    const auto missing = static_cast<std::size_t>(std::ranges::find(sum.weights, 0) - sum.weights.begin());
    meter.spend(20 * polar.size() * sum.holds.size());
    if (missing == sum.weights.size()) {
      positive.push_back(std::move(sum));
      continue;
    }
    for (const Weighing& row : polar) {
      if (row.weights[missing].sign() == 0) continue;
      std::vector<bool> holds = sum.holds;
      std::transform(holds.begin(), holds.end(), row.holds.begin(), holds.begin(), std::logical_or());
      if (std::ranges::count(holds, false) > 0 && seen.insert(holds).second)
        waiting.push_back({Vector(sum.weights.size()), std::move(holds)});
    }
  }
  std::vector<Weighing> least;
  for (const Weighing& sum : positive) {
    const auto is_smaller = [&](const Weighing& other) { return &other != &sum && holds_fewer(other, sum); };
    if (std::ranges::none_of(positive, is_smaller)) least.push_back(sum);
  }
  return least;
}

/// Leaving one of some independent rows, and keeping the others, spans a cone that the remaining rows cut
/// down.
std::vector<Vector> frame_of(const Projection& projection, const std::vector<Vector>& active,
                             SolveMonitor& monitor) {
  std::vector<const Vector*> independent;
  Projection rest = projection;
  for (const Vector& row : active) {
    if (rest.add(row)) independent.push_back(&row);
  }
  std::vector<Vector> spanning;
  for (const Vector* left : independent) {
    Projection line = projection;
    for (const Vector* kept : independent) {
      if (kept != left) line.add(*kept);
    }
    for (Integer& value : spanning.emplace_back(line.of(*left))) value = -value;
  }
  return extreme_rays(std::move(spanning), active, monitor);
}

}  // namespace paretio
