#include "pareto/frontier.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {

// Looking up the proofs among millions of zones must not hold up a stop. Points not reached stay unmarked.
constexpr double kSecondsToMark = 0.25;

Frontier::Frontier(std::size_t objectives, Borders borders, SolveMonitor& monitor)
    : objectives_(objectives),
      borders_(borders),
      monitor_(monitor),
      pool_(std::vector<Corner>(1, whole_space(objectives))),
      archive_(objectives) {}

void Frontier::restore(Snapshot snapshot, const Problem& problem) {
  pool_.emplace(snapshot.open, snapshot.closed, snapshot.presumed);
  shift_ = ZoneShift(problem, std::move(snapshot.shift));
  proved_ = std::move(snapshot.proved);
  unproved_ = std::move(snapshot.unproved);
  for (SparseVector& x : snapshot.solutions) {
    const Point point = point_of(problem.criteria, std::move(x));
    archive_.offer(head(point.levels, objectives_), point.x);
    pool_->cut(cut_at(point.levels, objectives_));
  }
  monitor_.memory.note_answer(archive_.bytes());
  monitor_.memory.note_zones(pool_->bytes());
}

Snapshot Frontier::snapshot() {
  const std::scoped_lock pool_lock(pool_mutex_);
  Snapshot snapshot{{}, pool_->open_zones(), pool_->closed_zones(), shift_.amounts(), proved_};
  snapshot.presumed = pool_->presumed_zones();
  snapshot.unproved = unproved_;
  const std::scoped_lock lock(points_mutex_);
  snapshot.solutions = archive_.solutions_above({whole_space(objectives_)});
  return snapshot;
}

void Frontier::begin_round(ZoneShift shift, bool is_proof) {
  publish();
  const std::scoped_lock lock(pool_mutex_);
  const bool is_finer = !is_within(shift_.amounts(), shift.amounts());
  pool_->regroup(is_finer, is_finer || is_proof);
  shift_ = std::move(shift);
  monitor_.tally.open_zones = pool_->open_count();
  monitor_.tally.points = with_archive([](const Archive& archive) { return archive.size(); });
}

void Frontier::end_round() {
  const std::scoped_lock lock(pool_mutex_);
  (pool_->has_presumed() ? unproved_ : proved_) = shift_.amounts();
}

bool Frontier::has_presumed() {
  const std::scoped_lock lock(pool_mutex_);
  return pool_->has_presumed();
}

void Frontier::presume(Amounts amounts) {
  const std::scoped_lock lock(pool_mutex_);
  unproved_ = std::move(amounts);
}

Archive::Standing Frontier::offer(const Point& point, Archive::Handle* added) {
  const std::scoped_lock lock(points_mutex_);
  const Archive::Standing standing = point.levels.size() == objectives_
                                         ? archive_.offer(point.levels, point.x)
                                         : archive_.offer(head(point.levels, objectives_), point.x);
  if (standing != Archive::Standing::nondominated) return standing;
  unpublished_.push_back({point.levels, archive_.last_added()});
  if (added != nullptr) *added = archive_.last_added();
  monitor_.tally.points = archive_.size();
  monitor_.memory.note_answer(archive_.bytes());
  return standing;
}

Corner Frontier::cut_at(const Corner& find, std::size_t criteria) const {
  Corner cut = borders_ == Borders::excluded ? strictly(head(find, objectives_)) : head(find, objectives_);
  cut.resize(criteria, Level::unreachable());
  return cut;
}

void Frontier::publish() {
  const std::scoped_lock lock(points_mutex_);
  log_unpublished();
}

void Frontier::log_unpublished() {
  for (; !unpublished_.empty(); unpublished_.pop_back()) {
    if (archive_.holds(unpublished_.back().handle)) finds_.push_back(std::move(unpublished_.back()));
  }
  find_count_ = finds_.size();
}

void Frontier::update_pool() {
  for (; finds_in_pool_ < find_count_; ++finds_in_pool_) {
    monitor_.check();
    std::unique_lock lock(points_mutex_);
    const auto& [find, handle] = finds_[finds_in_pool_];
    if (!archive_.holds(handle)) {
      log_unpublished();  // So that the point that replaced it cuts in its stead.
      continue;
    }
    lock.unlock();
    pool_->cut(cut_at(find, objectives_));
    monitor_.tally.open_zones = pool_->open_count();
    monitor_.memory.note_zones(pool_->bytes());
  }
}

std::optional<Frontier::Lease> Frontier::lend() {
  const std::scoped_lock lock(pool_mutex_);
  if (std::exchange(has_lent_, true) && monitor_.seconds() > last_loan_) return std::nullopt;
  update_pool();
  // Zones have more neighbours in more dimensions.
  batch_size_ =
      std::clamp<double>(batch_size_, 1, batch_unit_ << 2 * std::clamp<std::size_t>(objectives_, 2, 5));
  auto most = static_cast<std::size_t>(batch_size_);
  const auto threads = static_cast<std::size_t>(monitor_.useful_threads());
  // Towards the end, batches shrink so that the threads end together.
  if (threads > 1) most = std::min(most, 1 + pool_->open_count() / (batches_per_thread_ * threads));
  std::optional<ZonePool::Task> task = pool_->take(most);
  if (!task) return std::nullopt;
  for (Corner& zone : task->zones) zone = shift_.moved(std::move(zone));
  return Lease{task->group, std::move(task->zones), finds_in_pool_, pool_->has_waiting()};
}

void Frontier::catch_up(Lease& lease, Batch& batch) {
  ++lease.steps;
  if (lease.finds_seen == find_count_) return;
  const std::uint64_t version = batch.version();
  std::vector<const Corner*> news;
  for (const std::scoped_lock lock(points_mutex_); lease.finds_seen < finds_.size();) {
    news.push_back(&finds_[lease.finds_seen++].levels);
  }
  for (const Corner* find : news) {
    batch.cut(shift_.moved(cut_at(*find, lease.zones.front().size())));
    if (batch.version() == version) continue;
    lease.was_cut = true;
    if (lease.is_for_highs) continue;
    // Branches that were chosen for a few zones suit their many children badly. And a tree that finds far
    // more points than it has zones may gain only a little with each.
    if (batch.live().size() > 2 * lease.zones.size() + 8 || batch.version() > 8 * lease.zones.size() + 24) {
      lease.abandoned = true;
      return batch.clear();
    }
  }
}

void Frontier::settle(const Lease& lease, Evidence evidence) {
  const std::scoped_lock lock(pool_mutex_);
  update_pool();
  // Large batches pay in proofs, and small ones while points are still being found.
  batch_size_ *= lease.was_cut ? 0.7 : 2;
  if (lease.abandoned) {
    pool_->put_back(lease.group);
  } else if (evidence == Evidence::proof) {
    pool_->close(lease.group);
  } else {
    pool_->presume(lease.group, [&](const Corner& zone) {
      const Corner moved = shift_.moved(zone);
      return std::ranges::any_of(lease.proved, [&](const Corner& empty) { return meets(moved, empty); });
    });
  }
  monitor_.tally.open_zones = pool_->open_count();
}

std::optional<ZonePool::Task> Frontier::send(std::size_t most, std::size_t shares) {
  const std::scoped_lock lock(pool_mutex_);
  update_pool();
  return pool_->take(std::min(most, 1 + pool_->open_count() / shares));
}

void Frontier::receive(ZonePool::GroupId group, const Snapshot& outcome) {
  const std::scoped_lock lock(pool_mutex_);
  update_pool();
  if (outcome.open.empty() && outcome.presumed.empty()) {
    pool_->close(group);
  } else {
    pool_->close_within(group, outcome.closed, outcome.presumed);
  }
  monitor_.tally.open_zones = pool_->open_count();
}

std::vector<Corner> Frontier::open_zones() {
  const std::scoped_lock lock(pool_mutex_);
  return pool_->open_zones();
}

std::vector<Corner> Frontier::finds_since(std::size_t& place) {
  const std::scoped_lock lock(points_mutex_);
  std::vector<Corner> finds;
  finds.reserve(finds_.size() - place);
  while (place < finds_.size()) finds.push_back(finds_[place++].levels);
  return finds;
}

std::vector<FrontPoint> Frontier::points() {
  const std::scoped_lock pool_lock(pool_mutex_);
  const std::scoped_lock lock(points_mutex_);
  std::vector<FrontPoint> points = archive_.points();
  if (!shift_.is_none() || monitor_.memory.may_be_inconsistent()) return points;
  const bool was_stopped = pool_->open_count() > 0;
  const double deadline = was_stopped ? monitor_.seconds() + kSecondsToMark : HUGE_VAL;
  const bool is_complete = !was_stopped && !pool_->has_presumed();
  for (FrontPoint& point : points) {
    point.proved_efficient =
        is_complete || (monitor_.seconds() < deadline && pool_->proves_efficient(point.levels));
  }
  return points;
}

}  // namespace paretio
