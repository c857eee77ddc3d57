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

  void begin(Batch& batch, const Listener& listener) override;
  /// Ends early with a solve. After false, new zones may give it work again.
  bool step(double seconds) override;
  void end() override { cancel(); }
  std::vector<ZoneId> pending() override;
  void skip(std::span<const ZoneId> zones) override { batch_->remove(open_, zones); }
  void note(const Point& point, const Listener& listener) override;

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
    double seconds = 0;      // Of counted work,
    double last_report = 0;  // and as many when it last reported.
  };
  /// A solution of the solver's, with its criteria.
  struct Hint {
    std::vector<double> x;
    std::vector<double> values;
  };

  bool work(double seconds);
  void cancel();
  bool holds_empty(ZoneId zone);
  bool has_solver();
  std::optional<ZoneId> next_zone() const;
  std::optional<ZoneProgram::Question> question_for(ZoneId zone);
  void start_solve(ZoneId zone);
  std::vector<double> start_for(const ZoneProgram::Question& question) const;
  bool is_report_due() const;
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
  std::size_t progress_ = 0;    // The points that it has found, and the zones that it has closed.
  double total_seconds_ = 0;    // Of the solves that have ended,
  double solves_ = 0;           // and how many those are.
  bool has_gained_ = false;     // By the last solve.

  Batch* batch_ = nullptr;
  const Listener* listener_ = nullptr;
  std::vector<ZoneState> states_;  // By the ids of the batch.
  std::vector<ZoneId> open_;
  std::optional<Solve> solve_;
};

}  // namespace paretio
