#include "methods/zones/frontier.hpp"

#include <algorithm>

namespace paretio {

// A tree that was grown for one zone finds poor points for its children. While it is this small, or once its
// zones have doubled, it is better begun again.
constexpr std::size_t kStepsWorthKeeping = 100;

Frontier::Frontier(std::size_t objectives, Watch& watch)
    : objectives_(objectives), watch_(watch), archive_(objectives), pool_({whole_space(objectives)}) {}

Archive::Standing Frontier::offer(const Point& point) {
  const std::scoped_lock lock(mutex_);
  const Archive::Standing standing = archive_.offer(point.levels, point.x);
  if (standing == Archive::Standing::nondominated) unpublished_.push_back(point.levels);
  watch_.points = archive_.size();
  return standing;
}

void Frontier::publish() {
  const std::scoped_lock lock(mutex_);
  while (!unpublished_.empty()) {
    watch_.check();
    if (archive_.find(unpublished_.back())) {
      cuts_.push_back(strictly(std::move(unpublished_.back())));
      pool_.cut(cuts_.back());
    }
    unpublished_.pop_back();
    watch_.open_zones = pool_.open_count();
  }
  cut_count_ = cuts_.size();
}

std::optional<Frontier::Lease> Frontier::lend() {
  // Zones have more neighbours in more dimensions. Towards the end, batches shrink so that threads end
  // together.
  std::size_t most = std::size_t{4} << 2 * std::clamp<std::size_t>(objectives_, 2, 5);
  const std::scoped_lock lock(mutex_);
  const auto threads = static_cast<std::size_t>(watch_.threads());
  if (threads > 1) most = std::min(most, 1 + pool_.open_count() / (2 * threads));
  std::optional<ZonePool::Task> task = pool_.take(most);
  if (!task) return std::nullopt;
  return Lease{task->group, std::move(task->zones), cuts_.size(), pool_.has_waiting()};
}

void Frontier::catch_up(Lease& lease, Batch& batch) {
  ++lease.steps;
  if (lease.cuts_seen == cut_count_) return;
  const std::uint64_t version = batch.version();
  const std::scoped_lock lock(mutex_);
  while (lease.cuts_seen < cuts_.size()) {
    batch.cut(cuts_[lease.cuts_seen++]);
    if (batch.version() == version) continue;
    if (lease.steps < kStepsWorthKeeping || batch.live().size() > 2 * lease.zones.size() + 8) {
      lease.abandoned = true;
      lease.cuts_seen = cuts_.size();
      batch.clear();
    }
  }
}

void Frontier::settle(const Lease& lease) {
  const std::scoped_lock lock(mutex_);
  lease.abandoned ? pool_.put_back(lease.group) : pool_.close(lease.group);
  watch_.open_zones = pool_.open_count();
}

std::vector<FrontPoint> Frontier::points() {
  const std::scoped_lock lock(mutex_);
  std::vector<FrontPoint> points = archive_.points();
  for (FrontPoint& point : points) {
    point.proved_efficient = pool_.open_count() == 0 || pool_.proves_efficient(point.levels);
  }
  return points;
}

}  // namespace paretio
