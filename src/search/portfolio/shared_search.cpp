#include "search/portfolio/shared_search.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace paretio {
namespace {

constexpr double kSecondsBetweenLooks = 2e-4;
constexpr unsigned kMostNodesPerLook = 32;
constexpr double kSecondsBetweenCounts = 0.01;

}  // namespace

SharedSearch::SharedSearch(std::unique_ptr<Search> own, const PreparedProblem& prepared,
                           SolveMonitor& monitor, SearchMode mode)
    : own_(std::move(own)),
      highs_(prepared, monitor),
      monitor_(monitor),
      mode_(mode),
      share_(prepared.problem) {}

Evidence SharedSearch::search(Batch& batch, const Listener& listener) {
  const bool highs_leads = mode_.highs == SearchMode::Highs::leads;
  if (highs_leads) {
    const Evidence word = highs_.search(batch, listener);
    if (word == Evidence::proof || (word == Evidence::highs && mode_.trusts_highs)) return word;
  }
  batch_ = &batch;
  listener_ = &listener;
  has_begun_ = false;
  skipped_.clear();
  proved_count_ = 0;
  if (!highs_leads || !highs_.is_in_a_solve()) highs_.begin(batch, listener);
  counted_at_ = booked_until_ = monitor_.seconds();
  if (!run_highs()) run_own();
  highs_.cancel();
  return conclude();
}

void SharedSearch::run_own() {
  bool has_yielded = false;
  Listener sharing = *listener_;
  sharing.found = [&](const Point& point, Batch& batch) {
    highs_.note(point);
    listener_->found(point, batch);
    // A search that only replaces its own points makes no progress.
    const std::size_t points = monitor_.points;
    if (points > most_points_) own_progress_ += kWorthOfAFind;
    most_points_ = std::max(most_points_, points);
  };
  sharing.yield = [&] {
    if (++nodes_since_look_ < nodes_per_look_) return false;
    book_own();
    return has_yielded = run_highs();
  };
  has_begun_ = true;
  const Evidence evidence = own_->search(*batch_, sharing);
  if (has_yielded) return;
  if (evidence != Evidence::proof) throw std::logic_error("our own search ended without a proof");
  own_progress_ += static_cast<double>(batch_->live().size() -
                                       std::min(batch_->live().size(), proved_count_ + skipped_.size()));
  counted_at_ = monitor_.seconds();
  book_own();
}

std::vector<ZoneId> SharedSearch::pending_zones() const {
  return has_begun_ ? own_->pending(*batch_) : batch_->live();
}

void SharedSearch::book_own() {
  const double before = std::exchange(booked_until_, monitor_.seconds());
  const double seconds = booked_until_ - before;
  nodes_since_look_ = 0;
  nodes_per_look_ = seconds < kSecondsBetweenLooks ? std::min(2 * nodes_per_look_, kMostNodesPerLook) : 1;
  if (booked_until_ > counted_at_ + kSecondsBetweenCounts) {
    counted_at_ = booked_until_;
    batch_->refresh(skipped_);
    const std::size_t proved = batch_->live().size() - pending_zones().size() - skipped_.size();
    own_progress_ += static_cast<double>(proved - std::min(proved, proved_count_));
    proved_count_ = proved;
  }
  share_.book_own(seconds, std::exchange(own_progress_, 0));
}

bool SharedSearch::run_highs() {
  if (!share_.is_highs_due()) return false;
  while (share_.owed() > 0) {
    const std::size_t progress = highs_.progress();
    const bool has_work = highs_.work(pending_zones(), share_.owed());
    const double before = std::exchange(booked_until_, monitor_.seconds());
    share_.book_highs(booked_until_ - before, static_cast<double>(highs_.progress() - progress));
    if (highs_.can_spare_zones() && share_.is_mostly_highs()) listener_->spare(*batch_);
    has_work ? listener_->poll(*batch_) : share_.waive();
  }
  std::vector<ZoneId> empty = pending_zones();
  const std::size_t all = empty.size();
  std::erase_if(empty, [&](ZoneId zone) { return !mode_.trusts_highs || !highs_.holds_empty(zone); });
  if (empty.size() == all) {
    skipped_.insert(skipped_.end(), empty.begin(), empty.end());
    return true;
  }
  if (has_begun_ && own_->skip(empty)) skipped_.insert(skipped_.end(), empty.begin(), empty.end());
  return false;
}

Evidence SharedSearch::conclude() {
  batch_->refresh(skipped_);
  if (skipped_.empty()) return Evidence::proof;
  for (const ZoneId zone : batch_->live()) {
    if (listener_->proved && std::ranges::count(skipped_, zone) == 0) listener_->proved(batch_->corner(zone));
  }
  return Evidence::highs;
}

}  // namespace paretio
