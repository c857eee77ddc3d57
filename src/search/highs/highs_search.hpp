// HiGHS as a search: it solves an integer program for one zone after another.
//
// Its solutions are hints, which are repaired and tested exactly before the listener sees them. Its bounds
// make zones "empty by HiGHS", which is never a proof. A zone that a solve neither cuts nor closes gets
// tighter tolerances, then wider margins, and at last is left to our own search.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "search/highs/mip_thread.hpp"
#include "search/highs/weighted_sums.hpp"
#include "search/highs/zone_program.hpp"
#include "search/prepared_problem.hpp"
#include "search/search.hpp"

namespace paretio {

class HighsSearch final : public Search {
 public:
  /// Costs nothing until there is work.
  HighsSearch(const PreparedProblem& prepared, SolveMonitor& monitor)
      : prepared_(prepared), monitor_(monitor) {}

  Evidence search(Batch& batch, const Listener& listener) override;

  // The same in parts, for a caller that has other things to do between them.
  void begin(Batch& batch, const Listener& listener);
  /// Goes on with these live zones for about so long, or to the end of a solve. False where there is nothing
  /// that it can do.
  bool work(std::vector<ZoneId> zones, double seconds);
  /// After search(): whether that has ended because the solver is stuck. work() then goes on with its solve.
  bool is_in_a_solve() const { return solve_.has_value(); }
  bool holds_empty(ZoneId zone);
  /// Whether it is just after a solve that has made progress, with more zones than it needs.
  bool can_spare_zones() const { return !solve_ && has_gained_ && open_.size() > 1; }
  /// Tells it of a point that another search has found.
  void note(const Point& point);
  void cancel();

  /// How many points it has found, and how many zones it has closed.
  std::size_t progress() const { return progress_; }

 private:
  struct ZoneState {
    bool is_empty = false;
    bool has_had_sum = false;
    int failures = 0;
    int postponements = 0;
    PresumedBounds::Seen seen;
  };
  struct Solve {
    ZoneId zone;
    ZoneProgram::Question question;
    std::unique_ptr<MipThread> thread;
    double next_report;  // On the monitor.
    double seconds = 0;  // That it has run.
  };
  /// A solution of the solver's, with its criteria.
  struct Hint {
    std::vector<double> x;
    std::vector<double> values;
  };

  bool has_solver();
  std::optional<ZoneId> next_zone() const;
  std::optional<ZoneProgram::Question> question_for(ZoneId zone);
  void start_solve(ZoneId zone);
  std::vector<double> start_for(const ZoneProgram::Question& question) const;
  double next_report() const;
  void collect_hints();
  std::optional<Point> repaired(const Hint& hint, std::optional<double> bound) const;
  /// Reports the hints of the solve, the best first, as far as they lie in open zones.
  void report(std::optional<double> bound);
  /// Drops the open zones that have become empty.
  void count_closed();
  void finish();
  /// Whether the solve keeps other zones waiting for too long.
  bool is_overdue() const;
  void postpone();

  const PreparedProblem& prepared_;
  SolveMonitor& monitor_;
  std::optional<ZoneProgram> program_;
  std::optional<MipProfile> profile_;
  std::shared_ptr<MipSolver> solver_;
  bool is_beyond_solver_ = false;
  WeightedSums sums_;
  std::deque<Hint> hints_;      // The latest first,
  std::size_t unreported_ = 0;  // of which so many are from the solve in hand.
  std::size_t progress_ = 0;
  double total_seconds_ = 0;  // Of the solves that have ended,
  double solves_ = 0;         // and how many those are.
  bool has_gained_ = false;   // By the last solve.

  Batch* batch_ = nullptr;
  const Listener* listener_ = nullptr;
  std::vector<ZoneState> states_;  // By the ids of the batch.
  std::vector<ZoneId> open_;
  std::optional<Solve> solve_;
};

}  // namespace paretio
