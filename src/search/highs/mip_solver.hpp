// A solver of mixed-integer programs in doubles. Nothing that it says is trusted without being marked so.
#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "run/tuning.hpp"

namespace paretio {

inline constexpr double kNoLimit = std::numeric_limits<double>::infinity();

struct MipRow {
  std::vector<int> columns = {};
  std::vector<double> values = {};
  double lower = -kNoLimit;
  double upper = kNoLimit;
};

struct MipModel {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<bool> is_integer;
  std::vector<MipRow> rows;
};

/// Maximise costs . x over the model and some more rows.
struct MipQuery {
  /// As many in each query. A row keeps its columns, unless it has none and no limits.
  std::vector<MipRow> rows = {};
  std::vector<double> costs = {};
  double cutoff = -kNoLimit;       // Solutions below it are of no interest.
  double target = -kNoLimit;       // The solve may end once its bound is below this,
  double gap = 0;                  // or within this of a solution.
  std::vector<double> start = {};  // Any values to begin from, or none.
  bool is_retry = false;           // Asks for the tightest tolerances.
};

class MipMonitor {
 public:
  virtual ~MipMonitor() = default;

  /// Gets each solution that is better than those before.
  virtual void found(std::span<const double> x) = 0;
  /// To be asked often, with the seconds of counted work since the last call. It may keep the solver waiting.
  virtual bool goes_on(double seconds) = 0;
};

class MipSolver {
 public:
  virtual ~MipSolver() = default;

  /// A value that no solution exceeds, and no less than the cutoff. Nothing after a failure or a stop.
  virtual std::optional<double> solve(const MipQuery& query, MipMonitor& monitor) = 0;
};

std::unique_ptr<MipSolver> make_highs_solver(const MipModel& model, const Tuning& tuning = {});

}  // namespace paretio
