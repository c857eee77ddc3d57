#include "pareto/outer_bound.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <random>

#include "exact/arithmetic.hpp"
#include "pareto/zone_pool.hpp"

namespace paretio {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();
// A tolerance is wanted just after a stop. Fewer points only make it wider.
constexpr std::size_t kMostLevels = 4000;
constexpr std::size_t kMostPoints = 4000;
constexpr std::size_t kGridBits = 20;

/// Zones that hold all that the points do not match, with short numbers where the span is not 0.
std::vector<Corner> coarse_zones(std::vector<Corner> points, const Amounts& spans) {
  std::ranges::shuffle(points, std::minstd_rand());
  for (std::size_t i = 0; i < std::min(spans.size(), points.size()); ++i) {
    const auto rest = points.begin() + static_cast<std::ptrdiff_t>(i);
    std::iter_swap(rest,
                   std::ranges::max_element(rest, points.end(), {}, [&](const Corner& z) { return z[i]; }));
  }
  points.resize(std::min(points.size(), kMostPoints));
  ZonePool pool({whole_space(spans.size())});
  for (Corner& point : points) {
    if (pool.open_count() * spans.size() > kMostLevels) break;
    for (std::size_t i = 0; i < spans.size(); ++i) {
      if (spans[i].sign() == 0) continue;
      const Rational grid = grid_for(spans[i], kGridBits);
      point[i] = Level::at_least(grid * floor(point[i].value() / grid));
    }
    pool.cut(strictly(std::move(point)));
  }
  return pool.open_zones();
}

}  // namespace

void OuterBound::add(std::vector<Integer> weights, Rational limit) {
  std::size_t bits = 0;
  for (const Integer& weight : weights) bits = std::max(bits, bit_length(weight));
  Support support{std::move(weights), std::move(limit), {}};
  for (const Integer& weight : support.weights)
    support.rough_weights.push_back(shifted_double(weight, static_cast<long>(bits)));
  support.rough_limit =
      nearest_double(support.limit.numerator(), support.limit.denominator() * power(2, bits));
  supports_.push_back(std::move(support));
}

bool OuterBound::Support::applies_to(const Corner& zone) const {
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].sign() != 0 && zone[i].is_anything()) return false;
  }
  return true;
}

Rational OuterBound::Support::slack(const Corner& corner) const {
  Rational sum = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].sign() != 0) sum += weights[i] * corner[i].value();
  }
  return limit - sum;
}

double OuterBound::Support::rough_slack(const Corner& corner) const {
  double slack = rough_limit;
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (rough_weights[i] != 0) slack -= rough_weights[i] * corner[i].key();
  }
  return slack;
}

double OuterBound::Support::rough_noise(const Corner& corner) const {
  double size = std::abs(rough_limit);
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (rough_weights[i] != 0) size += std::abs(rough_weights[i] * corner[i].key());
  }
  return 1e-12 * size;
}

bool OuterBound::excludes(const Corner& zone) const {
  return std::ranges::any_of(supports_, [&](const Support& support) {
    if (support.rough_slack(zone) > support.rough_noise(zone) || !support.applies_to(zone)) return false;
    const int slack = support.slack(zone).sign();
    const auto asks_for_more = [&](std::size_t i) {
      return support.weights[i].sign() > 0 && zone[i].is_strict();
    };
    return slack < 0 || (slack == 0 && std::ranges::any_of(index_range(0, zone.size()), asks_for_more));
  });
}

bool OuterBound::proves_efficient(const Corner& point) const {
  return std::ranges::any_of(supports_, [&](const Support& support) {
    return !(support.rough_slack(point) > support.rough_noise(point)) &&
           std::ranges::min(support.weights).sign() > 0 && support.slack(point).sign() == 0;
  });
}

const OuterBound::Support* OuterBound::tightest(const Corner& zone, std::span<const double> amounts,
                                                double& depth) const {
  const Support* best = nullptr;
  depth = kEndless;
  for (const Support& support : supports_) {
    const double rate =
        std::inner_product(amounts.begin(), amounts.end(), support.rough_weights.begin(), 0.0);
    const double own = support.rough_slack(zone) / rate;
    if (!(rate > 0 && own < depth) || !support.applies_to(zone)) continue;
    depth = own;
    best = &support;
  }
  return best;
}

double OuterBound::depth(const Corner& zone, std::span<const double> amounts) const {
  double depth = 0;
  tightest(zone, amounts, depth);
  return depth;
}

std::optional<Rational> OuterBound::best_value(std::size_t criterion) const {
  for (const Support& support : supports_) {
    const auto zeros = static_cast<std::size_t>(std::ranges::count(support.weights, 0));
    if (support.weights[criterion].sign() != 0 && zeros + 1 == support.weights.size())
      return support.limit / support.weights[criterion];
  }
  return std::nullopt;
}

/// A point that is not matched within t s lies beyond u + t s for some zone u, which a half-space rules out
/// once t w . s reaches its slack at u.
std::optional<Amounts> OuterBound::tolerance_of(std::vector<Corner> points) const {
  if (points.empty()) return std::nullopt;
  Amounts spans;
  std::vector<double> rough_spans;
  for (std::size_t i = 0; i < points.front().size(); ++i) {
    const std::optional<Rational> best = best_value(i);
    if (!best) return std::nullopt;
    const Corner& worst =
        *std::ranges::min_element(points, {}, [&](const Corner& point) { return point[i]; });
    const Rational span = *best - worst[i].value();
    spans.push_back(span.sign() == 0 ? span
                                     : grid_for(span, kGridBits) * ceil(span / grid_for(span, kGridBits)));
    rough_spans.push_back(spans.back().to_double());
  }
  const Integer unit = power(2, kGridBits);
  Integer share = 0;
  for (const Corner& zone : coarse_zones(std::move(points), spans)) {
    const auto is_past_best = [&](std::size_t i) { return spans[i].sign() == 0 && !zone[i].is_anything(); };
    if (std::ranges::any_of(index_range(0, zone.size()), is_past_best)) continue;
    double depth = 0;
    const Support* support = tightest(zone, rough_spans, depth);
    if (!support) return spans;  // Each point is that near to the best values.
    Rational rate = 0;
    for (std::size_t i = 0; i < spans.size(); ++i) rate += support->weights[i] * spans[i];
    share = std::max(share, ceil(support->slack(zone) * unit / rate));
  }
  for (Rational& span : spans) span *= Rational(std::min(share, unit), unit);
  return spans;
}

}  // namespace paretio
