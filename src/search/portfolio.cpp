#include "search/portfolio.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace paretio {
namespace {

constexpr double kTurnOfAFirstSearch = 0.001;  // In seconds.

std::vector<Share> shares_of(const std::vector<Contender>& contenders) {
  std::vector<Share> shares;
  shares.reserve(contenders.size());
  for (const Contender& contender : contenders) shares.push_back(contender.share);
  return shares;
}

/// The zones that are not among the others, in their order.
std::vector<ZoneId> zones_without(std::vector<ZoneId> zones, std::vector<ZoneId> others) {
  std::ranges::sort(others);
  std::erase_if(zones, [&](ZoneId zone) { return std::ranges::binary_search(others, zone); });
  return zones;
}

}  // namespace

Portfolio::Portfolio(const PreparedProblem& prepared, SolveMonitor& monitor, SearchMode mode,
                     std::size_t stack_bytes)
    : prepared_(prepared),
      monitor_(monitor),
      // Where doubles cannot hold the numbers, the word of HiGHS is worth nothing.
      trusts_highs_(mode.trusts_highs && (prepared.subproblem || prepared.corners)),
      contenders_(contenders_for(prepared, monitor, mode, stack_bytes)),
      scheduler_(shares_of(contenders_), 0, prepared.tuning()) {
  if (contenders_.front().word != Evidence::proof)
    throw std::logic_error("the leading search must give proofs");
}

Evidence Portfolio::search(Batch& batch, const Listener& listener) {
  if (batch.live().empty()) return Evidence::proof;
  if (contenders_.size() == 1) {
    contenders_.front().search->run(batch, listener);
    return Evidence::proof;
  }
  begin(batch, listener);
  try {
    take_turns();
  } catch (const Stopped&) {
    end();
    throw;
  }
  end();
  batch.refresh(presumed_);
  if (presumed_.empty()) return Evidence::proof;
  if (listener.proved) {
    for (const ZoneId zone : zones_without(batch.live(), presumed_)) listener.proved(batch.corner(zone));
  }
  return Evidence::highs;
}

void Portfolio::begin(Batch& batch, const Listener& listener) {
  batch_ = &batch;
  standings_.assign(contenders_.size(), {});
  done_.clear();
  presumed_.clear();
  is_done_ = false;
  listener_ = listener;
  listener_.found = [this, &listener](const Point& point, Batch& its_batch) {
    listener.found(point, its_batch);
    note_find(point);
  };
  listener_.spare = [this, &listener](Batch& its_batch) {
    if (contenders_[running_].goes_first || scheduler_.does_most_work(running_)) listener.spare(its_batch);
  };
}

void Portfolio::take_turns() {
  for (std::size_t search = 0; search < contenders_.size(); ++search) {
    bool goes_on = contenders_[search].goes_first;
    while (goes_on && !is_done_) goes_on = take_turn({search, kTurnOfAFirstSearch});
  }
  while (!is_done_) take_turn(scheduler_.next());
}

bool Portfolio::take_turn(Scheduler::Turn turn) {
  running_ = turn.search;
  Search& search = *contenders_[running_].search;
  Standing& standing = standings_[running_];
  const WorkClock clock;
  if (!std::exchange(standing.has_begun, true)) search.begin(*batch_, listener_);
  if (std::exchange(standing.has_news, false)) {
    batch_->refresh(done_);
    search.skip(done_);
  }
  bool goes_on = search.step(turn.seconds);
  while (goes_on && clock.seconds() < turn.seconds) goes_on = search.step(turn.seconds - clock.seconds());

  const auto closed = static_cast<double>(collect_closed(!goes_on));
  const std::size_t leader = scheduler_.leader();
  scheduler_.book(running_, clock.seconds(), closed + std::exchange(worth_of_finds_, 0));
  if (!goes_on && !is_done_) scheduler_.waive(running_);
  if (scheduler_.leader() != leader) prepared_.note_fastest(contenders_[scheduler_.leader()].kind);
  return goes_on;
}

std::size_t Portfolio::collect_closed(bool has_ended) {
  const Contender& contender = contenders_[running_];
  const bool proves = contender.word == Evidence::proof;
  batch_->refresh(done_);
  if (proves && has_ended) {
    require_finished(*contender.search);
    is_done_ = true;
    return batch_->live().size() - done_.size();
  }
  const std::vector<ZoneId> closed =
      zones_without(zones_without(batch_->live(), done_), contender.search->pending());
  std::size_t count = closed.size();
  if (proves || trusts_highs_) {
    done_.insert(done_.end(), closed.begin(), closed.end());
    if (!proves) presumed_.insert(presumed_.end(), closed.begin(), closed.end());
    for (Standing& other : standings_) other.has_news |= count > 0 && &other != &standings_[running_];
  } else {
    std::vector<ZoneId>& known = standings_[running_].closed;
    batch_->refresh(known);
    count = zones_without(closed, std::exchange(known, closed)).size();
  }
  // A search that proves ends the batch by its own last step, which lets it save what it has proved.
  is_done_ = !proves && done_.size() == batch_->live().size();
  return count;
}

void Portfolio::note_find(const Point& point) {
  for (const Contender& contender : contenders_) {
    if (&contender != &contenders_[running_]) contender.search->note(point, listener_);
  }
  // HiGHS finds the best point of a zone. A tree that only replaces its own points makes no progress.
  const std::size_t points = monitor_.tally.points;
  if (contenders_[running_].word == Evidence::highs) {
    worth_of_finds_ += 1;
  } else if (points > most_points_) {
    worth_of_finds_ += prepared_.tuning().worth_of_a_find;
  }
  most_points_ = std::max(most_points_, points);
}

void Portfolio::end() {
  for (std::size_t search = 0; search < contenders_.size(); ++search) {
    if (standings_[search].has_begun) contenders_[search].search->end();
  }
}

}  // namespace paretio
