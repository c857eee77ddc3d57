// One solve of a MipSolver that can be paused and given up.
//
// It runs on a thread of its own, but only while the caller waits for it, so the two never use more than one
// core. The solver can be paused or stopped only in its callback, and may not reach that for seconds, or
// ever. The caller therefore watches the limits itself, and goes on without a solver that is stuck: one that
// has been silent for longer than the size of its model explains. That is the only decision here that goes by
// the clock.
#pragma once

#include <memory>
#include <optional>
#include <thread>
#include <vector>

#include "run/monitor.hpp"
#include "search/highs/mip_solver.hpp"

namespace paretio {

/// What a solve needs to know of its model.
struct MipProfile {
  /// A small model allows so many seconds of silence.
  MipProfile(const MipModel& model, double silence);

  std::size_t hash = 0;
  double patience = 0;  // The seconds of silence after which a solver is stuck.
};

class MipThread {
 public:
  enum class Turn { paused, ended, stuck };

  /// Whether a solver that was left behind is stuck on this model. Another would only take one more core.
  static bool is_stuck_on(const MipProfile& profile);

  MipThread(std::shared_ptr<MipSolver> solver, MipQuery query, const MipProfile& profile);
  MipThread(const MipThread&) = delete;
  MipThread& operator=(const MipThread&) = delete;
  /// Unless the solve has ended, the solver is of no more use after this.
  ~MipThread();

  /// Lets it do about so much work, which counts for the caller. One that is stuck may yet come back for a
  /// later turn. Throws Stopped.
  Turn resume(double seconds, SolveMonitor& monitor);
  /// Makes it end, unless it is stuck. Throws Stopped.
  Turn cancel(SolveMonitor& monitor);

  /// The solutions since the last call, each better than the one before.
  std::vector<std::vector<double>> take_solutions();
  /// Needs a solve that has ended. See MipSolver::solve().
  std::optional<double> bound() const;

 private:
  class Exchange;
  class Abandoned;

  Turn wait(SolveMonitor& monitor);

  std::shared_ptr<Exchange> exchange_;
  std::thread thread_;
};

}  // namespace paretio
