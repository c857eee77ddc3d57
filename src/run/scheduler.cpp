#include "run/scheduler.hpp"

#include <algorithm>

namespace paretio {
namespace {

constexpr double kShortestMemory = 0.2;  // In seconds. Later a search remembers a third of its past.
constexpr double kSecondsOfAnyTurn = 1e-6;
constexpr double kProgressToLead = 2;

}  // namespace

Share Share::of_a_tree(const Tuning& tuning) {
  return {.first_cost = std::max(tuning.tree_turn, kSecondsOfAnyTurn),
          .delay = tuning.seconds_alone,
          .turn = tuning.tree_turn,
          .odds = tuning.tree_odds,
          .floor = tuning.tree_floor,
          .ceiling = 2,
          .may_lead = true};
}

Scheduler::Scheduler(const std::vector<Share>& shares, std::size_t leader, const Tuning& tuning)
    : tuning_(tuning), leader_(leader) {
  for (const Share& share : shares)
    accounts_.push_back({share, std::min(share.turn - share.first_cost, 0.0)});
}

Scheduler::Turn Scheduler::next() const {
  for (std::size_t search = 0; search < accounts_.size(); ++search) {
    const Account& account = accounts_[search];
    if (search != leader_ && account.owed > account.share.turn) return {search, account.owed};
  }
  return {leader_, tuning_.leader_turn};
}

double Scheduler::ratio(const Account& account) const {
  const double leaders_rate = accounts_[leader_].rate(account.share.first_cost);
  // Until it shows more, a search is taken to be no faster than the leader.
  const double guess = std::min(2 / leaders_rate, account.share.longest_guess);
  return account.rate(std::max(account.share.first_cost, guess)) / leaders_rate;
}

void Scheduler::book(std::size_t search, double seconds, double progress) {
  seconds += kSecondsOfAnyTurn;
  total_seconds_ += seconds;
  Account& own = accounts_[search];
  own.total_seconds += seconds;
  const double kept = 1 / (1 + seconds / std::max(kShortestMemory, own.total_seconds / 3));
  own.seconds = kept * own.seconds + seconds;
  own.progress = kept * own.progress + progress;

  if (search != leader_) {
    own.owed -= seconds;
    if (own.share.may_lead && own.progress > kProgressToLead && ratio(own) > tuning_.clear_lead) {
      accounts_[leader_].owed = 0;
      leader_ = search;
    }
  } else {
    for (Account& other : accounts_) {
      if (&other == &own || total_seconds_ <= other.share.delay) continue;
      const double odds = other.share.odds * ratio(other) * ratio(other);
      other.owed += seconds * std::max(std::min(odds, other.share.ceiling), other.share.floor);
    }
  }
}

bool Scheduler::does_most_work(std::size_t search) const {
  return accounts_[search].total_seconds > 2 * accounts_[leader_].total_seconds;
}

}  // namespace paretio
