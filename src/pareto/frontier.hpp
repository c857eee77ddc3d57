// What the threads of a zone search share: the points, the zones that they leave, and a log of finds.
#pragma once

#include <atomic>
#include <deque>
#include <limits>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "pareto/archive.hpp"
#include "pareto/batch.hpp"
#include "pareto/snapshot.hpp"
#include "pareto/zone_pool.hpp"
#include "run/monitor.hpp"
#include "run/spin_mutex.hpp"

namespace paretio {

/// Safe to use from several threads.
class Frontier {
 public:
  /// Some neighbouring zones on loan to one thread.
  struct Lease {
    ZonePool::GroupId group;
    std::vector<Corner> zones;
    std::size_t finds_seen;
    bool more_waiting;
    std::size_t steps = 0;
    bool was_cut = false;
    bool abandoned = false;
    bool is_for_highs = false;        // HiGHS takes zones one by one, so its lease is never abandoned.
    std::vector<Corner> proved = {};  // Moved zones that are empty, where the others may only be presumed.

    /// Whether this step is a time to offer the waiting zones to another thread.
    bool wants_worker() const { return more_waiting && steps % 256 == 0; }
  };
  /// Whether a zone holds the points that tie with those that made it.
  enum class Borders { excluded, included };

  /// Points may have more criteria than the objectives; those take no part in dominance.
  Frontier(std::size_t objectives, Borders borders, SolveMonitor& monitor);

  /// Takes over a search whose solutions have these criteria. Needs a new frontier.
  void restore(Snapshot snapshot, const Problem& problem);
  Snapshot snapshot();

  /// While no thread searches: lets all open zones wait, to be lent as the shift moves them. Zones that were
  /// closed or presumed with a wider one open again, and for a proof all presumed ones do.
  void begin_round(ZoneShift shift, bool is_proof);
  /// Needs no zone open.
  void end_round();
  const ZoneShift& shift() const { return shift_; }
  /// The shift of the last round that ended with all zones closed,
  const std::optional<Amounts>& proved() const { return proved_; }
  /// and of the last that ended with some presumed.
  const std::optional<Amounts>& unproved() const { return unproved_; }
  bool has_presumed();
  /// Notes a tolerance that these points meet according to HiGHS, without a proof.
  void presume(Amounts amounts);
  /// After this time on the monitor's clock, lend() gives no batch but the first.
  void lend_until(double seconds) { last_loan_ = seconds; }

  /// Where one tree proves many zones for little more than a few, large batches beat a balanced end.
  void prefer_large_batches() {
    batches_per_thread_ = 1;
    batch_unit_ = 4;
  }
  /// Small batches pay where the zones of a batch soon need different branches, and so share few nodes.
  void prefer_small_batches() { batch_unit_ = 1; }

  /// A new point cuts batches only after publish(), and the pool when that is next used. By then a better one
  /// may have replaced it.
  Archive::Standing offer(const Point& point, Archive::Handle* added = nullptr);
  void publish();

  /// Calls `use(archive)` while no other thread can.
  template <class Use>
  auto with_archive(const Use& use) {
    const std::scoped_lock lock(points_mutex_);
    return use(archive_);
  }

  std::optional<Lease> lend();
  /// For each step of the lease's search: makes in its batch the cuts published since. Where a search from
  /// scratch would then be faster, it abandons the lease and clears the batch.
  void catch_up(Lease& lease, Batch& batch);
  /// Ends a lease. Its zones are closed or presumed, or wait again if it was abandoned.
  void settle(const Lease& lease, Evidence evidence);

  /// For a search elsewhere: at most this many zones as they are, and no more than a share of the open ones.
  std::optional<ZonePool::Task> send(std::size_t most, std::size_t shares);
  /// Ends that search, whose solutions must have been published.
  void receive(ZonePool::GroupId group, const Snapshot& outcome);

  /// The points, each marked as far as closed zones prove it efficient.
  std::vector<FrontPoint> points();
  std::vector<Corner> open_zones();
  /// The published points from this place on, in all their criteria. Moves the place to the end.
  std::vector<Corner> finds_since(std::size_t& place);

 private:
  struct Find {
    Corner levels;
    Archive::Handle handle;
  };

  Corner cut_at(const Corner& find, std::size_t criteria) const;
  /// Needs the lock of the points.
  void log_unpublished();
  /// Cuts the pool by the finds that it has not seen. Needs its lock.
  void update_pool();

  std::size_t objectives_;
  Borders borders_;
  SolveMonitor& monitor_;
  double last_loan_ = std::numeric_limits<double>::infinity();

  SpinMutex pool_mutex_;          // Taken first, where both are.
  std::optional<ZonePool> pool_;  // Never empty. restore() builds it anew.
  std::size_t finds_in_pool_ = 0;
  double batch_size_ = 16;
  std::size_t batches_per_thread_ = 2;
  int batch_unit_ = 2;
  bool has_lent_ = false;
  ZoneShift shift_;  // These three change only between rounds.
  std::optional<Amounts> proved_;
  std::optional<Amounts> unproved_;

  SpinMutex points_mutex_;
  Archive archive_;
  std::vector<Find> unpublished_;
  std::deque<Find> finds_;  // An entry never moves or changes, so it can be read without the lock.
  std::atomic<std::size_t> find_count_ = 0;
};

}  // namespace paretio
