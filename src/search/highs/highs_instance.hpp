// One object of the HiGHS library, with a model and the rows of the last query. No other module sees the
// library.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "search/highs/mip_solver.hpp"

namespace paretio {

class HighsInstance {
 public:
  enum class Outcome { optimal, infeasible, other };

  struct Callbacks {
    std::function<void(std::span<const double>)> found;
    /// Gets the bound so far, and the seconds of counted work since the last call. False stops the run.
    std::function<bool(double, double)> goes_on;
  };

  /// Without integers, each run starts from the last basis.
  HighsInstance(const MipModel& model, bool with_integers, Callbacks callbacks);
  HighsInstance(const HighsInstance&) = delete;
  HighsInstance& operator=(const HighsInstance&) = delete;

  /// Takes the rows and the costs.
  void load(const MipQuery& query);
  void set_bounds(std::span<const double> lower, std::span<const double> upper);

  struct Limits {
    double cutoff;
    double gap;
    int nodes;
    bool is_strict;  // Asks for the tightest tolerances.
    bool is_hard;    // Allows restarts and heuristics that pay on a long solve, but double a short one.
  };
  /// For the next run with integers. The start may be empty.
  void prepare(const Limits& limits, std::span<const double> start);
  /// Once HiGHS has refused any part of the model, the outcome is always `other`.
  Outcome run();

  /// These need an optimal outcome, and the bound needs integers.
  std::vector<double> solution() const;
  double bound() const;

 private:
  void* get() const { return highs_.get(); }
  void choose_options() const;
  /// Counts the work up to so many simplex iterations of this run, and tells the callback.
  bool goes_on(double bound, double iterations);
  void expect(long long status);
  void update_row(std::size_t at, const MipRow& row);

  std::unique_ptr<void, void (*)(void*)> highs_;
  Callbacks callbacks_;
  std::size_t columns_;
  std::size_t first_row_;  // Of a query.
  bool has_integers_;
  double entries_ = 0;
  double iterations_ = 0;  // Those of this run that have been counted.
  bool has_counted_start_ = false;
  bool is_sound_ = true;
  std::vector<MipRow> held_;  // The entries of those rows.
  std::vector<double> costs_;
};

}  // namespace paretio
