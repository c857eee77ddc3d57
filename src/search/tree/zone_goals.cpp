#include "search/tree/zone_goals.hpp"

#include <cmath>

namespace paretio {
namespace {

Goal goal_for(const Level& level, double floor, bool has_step) {
  // A lower goal loses no solution of the zone, and neither does the floor, which every solution reaches.
  constexpr double kHighest = 0x1p280;
  constexpr double kSmallest = 0x1p-300;  // A smaller key may have lost its relative accuracy.
  if (level.key() < floor) return {floor, 0};
  if (level.key() > kHighest) return {kHighest, 0};
  if (std::abs(level.key()) < kSmallest && level.value().sign() != 0) return {-kSmallest, 0};
  return {level.key(), level.is_strict() && has_step ? 1 / level.value().denominator().to_double() : 0};
}

}  // namespace

void ZoneGoals::begin(Batch& batch) {
  batch_ = &batch;
  goals_.clear();
  if (prepared_.open_ends) open_zones_.emplace(*prepared_.open_ends);
  add_new_zones();
}

void ZoneGoals::add_new_zones() {
  const std::size_t criteria = prepared_.floors.size();
  for (auto zone = static_cast<ZoneId>(goals_.size() / criteria); zone < batch_->size(); ++zone) {
    for (std::size_t i = 0; i < criteria; ++i)
      goals_.push_back(goal_for(batch_->corner(zone)[i], prepared_.floors[i], prepared_.has_steps[i]));
    if (open_zones_) open_zones_->add(batch_->corner(zone), of(zone), monitor_);
  }
}

bool ZoneGoals::is_below_precision(const Node& node) const {
  const Subproblem& subproblem = *node.subproblem;
  const std::span<const Goal> goals = of(node.lead());
  for (std::size_t i = 0; i < goals.size(); ++i) {
    if (!prepared_.has_steps[i] && batch_->corner(node.lead())[i].is_strict()) return true;
    const double magnitude =
        subproblem.lines()[subproblem.numerator(i)].magnitude +
        std::abs(goals[i].level) * subproblem.lines()[subproblem.denominator(i)].magnitude;
    if (goals[i].step > 0 && goals[i].step < 16 * subproblem.roundoff() * magnitude) return true;
  }
  return false;
}

}  // namespace paretio
