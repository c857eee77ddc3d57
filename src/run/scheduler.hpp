// How one thread divides its work among searches that have the same task. It decides no result.
//
// Each search has a rate: its recent progress for each second of its counted work. One search leads. For each
// second of the leader's, every other is owed its odds times the square of the ratio of their rates. That
// has a floor, so that a search can always show that it has become the faster one. A search that is clearly
// faster than the leader takes its place.
#pragma once

#include <cstddef>
#include <limits>
#include <vector>

#include "run/tuning.hpp"

namespace paretio {

/// What a search may claim while it does not lead.
struct Share {
  double first_cost;  // A guess of the seconds that its first result takes.
  double delay;       // It is owed nothing for so many seconds at the start.
  double turn;        // It waits until it is owed so many seconds.
  double odds;
  double floor;
  double ceiling;
  bool may_lead;
  /// Beside a slow leader, the first cost is guessed higher, but not above this.
  double longest_guess = std::numeric_limits<double>::infinity();

  static Share of_a_tree(const Tuning& tuning);
};

class Scheduler {
 public:
  Scheduler(const std::vector<Share>& shares, std::size_t leader, const Tuning& tuning);

  struct Turn {
    std::size_t search;
    double seconds;
  };
  Turn next() const;
  /// Progress is in closed zones, or in what is worth as much.
  void book(std::size_t search, double seconds, double progress);
  /// The search has no use for what it is owed.
  void waive(std::size_t search) { accounts_[search].owed = 0; }

  std::size_t leader() const { return leader_; }
  /// Whether the search has had over twice the work of the leader.
  bool does_most_work(std::size_t search) const;

 private:
  struct Account {
    Share share;
    double owed;
    double total_seconds = 0;
    // In these two sums the past fades. The progress starts with the benefit of the doubt.
    double seconds = 0;
    double progress = 1.4;

    double rate(double guess) const { return (progress + 0.6) / (seconds + guess); }
  };

  /// Its rate against the leader's.
  double ratio(const Account& account) const;

  const Tuning& tuning_;
  std::vector<Account> accounts_;
  std::size_t leader_;
  double total_seconds_ = 0;
};

}  // namespace paretio
