#include "search/continuous/mixture_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/arithmetic.hpp"
#include "search/continuous/epsilon_constraint.hpp"

namespace paretio {
namespace {

// Beside the gap of the tuning, a mixture may lack this share of its own depth.
constexpr double kShareOfDepth = 0.25;
// Rounding a mixture's shares moves it by about 2^-this.
constexpr int kShareBits = 8;

bool asks_for_gain(const Level& level) { return level.is_strict() && !level.is_anything(); }

/// sum_j shares_j members_j / divisor_j, as a solution. Needs a point among them.
SparseVector mixture_of(const std::vector<std::pair<const CornerPool::Member*, Integer>>& parts) {
  Integer multiple = 1;
  for (const auto& [member, share] : parts) multiple = lcm(multiple, member->divisor);
  SparseVector x;
  Integer divisor = 0;
  for (const auto& [member, share] : parts) {
    const Integer factor = share * divide_exactly(multiple, member->divisor);
    x = combine(1, x, factor, member->generator.x);
    add_product(divisor, factor, member->generator.t);
  }
  if (divisor != 1) x.push_back({kDivisor, std::move(divisor)});
  return x;
}

}  // namespace

void MixtureSearch::begin(Batch& batch, const Listener& listener) {
  batch_ = &batch;
  listener_ = &listener;
  waiting_.clear();
  // A question that needs no extremes must not pay for them, nor fail where one does not exist.
  leaves_to_exact_ = listener.tolerance.empty() && !(pool_.has_one_denominator() && pool_.has_extremes());
  if (leaves_to_exact_) return exact_->begin(batch, listener);
  const std::vector<CornerPool::Extreme>& extremes = pool_.extremes(monitor_);
  if (extremes.empty()) return;
  typical_ = extremes.front().member;
  waiting_ = batch.live();
}

bool MixtureSearch::step(double seconds) {
  if (leaves_to_exact_) return exact_->step(seconds);
  monitor_.check();
  listener_->poll(*batch_);
  batch_->refresh(waiting_);
  if (waiting_.empty()) return false;
  ++monitor_.tally.nodes;
  const ZoneId zone = waiting_.back();
  const bool is_exact = listener_->tolerance.empty();
  const Corner& corner = batch_->corner(zone);
  const std::vector<double> zeros(corner.size());
  // Mixtures come only near to a best value, so they cannot end the rise beyond a strict level.
  const std::optional<Point> point = is_exact && std::ranges::any_of(corner, asks_for_gain)
                                         ? find_exactly(corner)
                                         : find(corner, is_exact ? zeros : listener_->tolerance);
  if (point) listener_->found(*point, *batch_);
  if (!point || (is_exact && batch_->is_live(zone))) waiting_.pop_back();
  return true;
}

std::vector<ZoneId> MixtureSearch::pending() {
  if (leaves_to_exact_) return exact_->pending();
  batch_->refresh(waiting_);
  return waiting_;
}

void MixtureSearch::skip(std::span<const ZoneId> zones) {
  if (leaves_to_exact_) return exact_->skip(zones);
  batch_->remove(waiting_, zones);
}

std::optional<Point> MixtureSearch::find(const Corner& zone, std::span<const double> tolerance) {
  const Demands demands = demands_of(zone, tolerance);
  if (demands.criteria.empty()) return point_of(prepared_.problem.criteria, typical_->solution());
  if (!std::ranges::all_of(demands.units, [](double unit) { return unit > 1e-200 && unit < 1e200; }))
    return find_exactly(zone);
  double deepest = kInfinity;  // A guess, from the half-spaces and the last pricing.
  std::vector<std::vector<double>> columns;
  for (bool is_stuck = false;;) {
    if (is_excluded(zone)) return std::nullopt;
    deepest = std::min(
        deepest, pool_.with_bound([&](const OuterBound& bound) { return bound.depth(zone, tolerance); }));
    pool_.update(members_);
    while (columns.size() < members_.size()) columns.push_back(margins(*members_[columns.size()], demands));
    const std::optional<GameSolution> game = solve_game(columns, monitor_);
    if (!game) return find_exactly(zone);
    if (is_stuck || (game->value > -kNearMiss &&
                     deepest - game->value < prepared_.tuning().mixture_gap + kShareOfDepth * game->value)) {
      std::optional<Point> point = mix(*game, columns);
      if (point && reaches(point->levels, zone, tolerance)) return point;
      if (is_stuck) return find_exactly(zone);
    }
    const Pricing priced = price(*game, demands);
    if (priced.proves_empty) return std::nullopt;
    const std::vector<double> column = margins(*priced.member, demands);
    deepest = std::inner_product(column.begin(), column.end(), game->weights.begin(), 0.0);
    is_stuck = !priced.is_new;
  }
}

bool MixtureSearch::is_excluded(const Corner& zone) const {
  return pool_.with_bound([&](const OuterBound& bound) { return bound.excludes(zone); });
}

const MixtureSearch::Member& MixtureSearch::nearest_member(const Corner& zone, std::size_t criterion) {
  const auto value = [&](const Member* member, std::size_t i) {
    return member->forms[i] / member->forms[pool_.bottom(i)];
  };
  const auto merit = [&](const Member* member) {
    const auto is_met = [&](std::size_t i) { return i == criterion || value(member, i) >= zone[i].key(); };
    return std::pair(std::ranges::count_if(index_range(0, zone.size()), is_met), value(member, criterion));
  };
  pool_.update(members_);
  return *std::ranges::max(members_, {}, merit);
}

std::optional<Point> MixtureSearch::find_exactly(const Corner& zone) {
  if (is_excluded(zone)) return std::nullopt;
  if (pool_.has_one_denominator() && std::ranges::count_if(zone, asks_for_gain) == 1) {
    const auto criterion = static_cast<std::size_t>(std::ranges::find_if(zone, asks_for_gain) - zone.begin());
    if (const std::optional<SparseVector> best = best_at_levels(
            prepared_.problem, zone, criterion, nearest_member(zone, criterion), pool_, monitor_)) {
      Point point = prepared_.point_at(*best).value();
      return meets(point.levels, zone) ? std::optional(std::move(point)) : std::nullopt;
    }
  }
  std::optional<Point> point;
  Batch alone({zone});
  exact_->run(alone, {[&](const Point& found, Batch& batch) {
                point = found;
                batch.clear();
              }});
  return point;
}

MixtureSearch::Demands MixtureSearch::demands_of(const Corner& zone,
                                                 std::span<const double> tolerance) const {
  Demands demands{zone, {}, {}};
  for (std::size_t i = 0; i < zone.size(); ++i) {
    if (zone[i].is_anything()) continue;
    demands.criteria.push_back(i);
    demands.units.push_back((tolerance[i] > 0 ? tolerance[i] : 1) * typical_->forms[pool_.bottom(i)]);
  }
  return demands;
}

double MixtureSearch::mass(const Member& member) const {
  const std::size_t criteria = prepared_.problem.criteria.size();
  double sum = 0;
  for (std::size_t i = 0; i < criteria; ++i)
    sum += member.forms[pool_.bottom(i)] / typical_->forms[pool_.bottom(i)];
  return sum / static_cast<double>(criteria);
}

std::vector<double> MixtureSearch::margins(const Member& member, const Demands& demands) const {
  const double own_mass = mass(member);
  std::vector<double> column;
  column.reserve(demands.criteria.size());
  for (const std::size_t i : demands.criteria) {
    const double excess = member.forms[i] - demands.zone[i].key() * member.forms[pool_.bottom(i)];
    column.push_back(excess / (demands.units[column.size()] * own_mass));
  }
  return column;
}

MixtureSearch::Pricing MixtureSearch::price(const GameSolution& game, const Demands& demands) {
  const std::size_t criteria = demands.zone.size();
  const bool is_shared = pool_.has_one_denominator();
  std::vector<Rational> factors(is_shared ? criteria : pool_.program().forms());
  for (std::size_t at = 0; at < demands.criteria.size(); ++at) {
    const std::size_t i = demands.criteria[at];
    factors[i] = exact_value(game.weights[at] / demands.units[at]);
    if (!is_shared) factors[pool_.bottom(i)] -= factors[i] * demands.zone[i].value();
  }
  Weights weights = whole_weights(factors);

  if (!optimizer_) optimizer_.emplace(pool_.program(), monitor_);
  const auto nearest = std::ranges::max_element(game.mixture) - game.mixture.begin();
  optimizer_->start_from(members_[static_cast<std::size_t>(nearest)]->basis);
  const Generator best =
      is_shared ? optimizer_->maximize_ratio(weights, criteria) : optimizer_->maximize(weights);
  const auto [member, is_new] = pool_.add(best, optimizer_->solution().basis());
  if (!is_shared) return {member, is_new, best.is_point() && dot(weights, best.forms).sign() < 0};
  // Each criterion has a maximum, so the denominator does not vanish along a direction that is best.
  Rational limit(dot(weights, best.forms), best.forms[criteria]);
  pool_.with_bound([&](OuterBound& bound) { bound.add(std::move(weights), std::move(limit)); });
  return {member, is_new, false};
}

std::optional<Point> MixtureSearch::mix(const GameSolution& game,
                                        const std::vector<std::vector<double>>& margins) const {
  const double enough = std::max(game.value - prepared_.tuning().corner_gap, std::min(game.value, 0.0));
  std::vector<std::pair<const Member*, double>> shares;
  double spread = 1;
  for (std::size_t j = 0; j < game.mixture.size(); ++j) {
    if (game.mixture[j] <= 0) continue;
    const auto [least, most] = std::ranges::minmax(margins[j]);
    if (least >= enough && members_[j]->generator.is_point())
      return prepared_.point_at(members_[j]->solution());
    shares.emplace_back(members_[j], game.mixture[j] / mass(*members_[j]));
    spread = std::max(spread, std::max(-least, most) * std::max(mass(*members_[j]), 1 / mass(*members_[j])));
  }
  const double unit = std::ldexp(1, kShareBits + std::ilogb(spread));
  std::vector<std::pair<const Member*, Integer>> parts;
  for (const auto& [member, share] : shares) {
    if (!std::isfinite(share * unit)) return std::nullopt;
    parts.emplace_back(member, ceil(exact_value(share * unit)));
  }
  if (std::ranges::none_of(parts, [](const auto& part) { return part.first->generator.is_point(); }))
    parts.emplace_back(typical_, 1);
  return prepared_.point_at(mixture_of(parts));
}

}  // namespace paretio
