// What all questions share: it checks the input, prepares the model, makes a plan, and turns limits into a
// status.
#pragma once

#include <functional>

#include "prepare/prepared_model.hpp"
#include "run/monitor.hpp"
#include "search/solve_context.hpp"
#include "solve/plan.hpp"
#include "solve/result_builder.hpp"

namespace paretio {

class Run {
 public:
  /// Throws ModelError on a bad model or bad options.
  Run(Question question, const Model& stated, const Options& options, Cluster* cluster = nullptr);

  /// Calls `question` and returns the result. A limit met anywhere makes it partial.
  Result conclude(const std::function<void()>& question);

  /// The same for the zone and listing engines. Calls `question` with the pieces, whose criteria are the
  /// objectives and then the preferences, unless the model proves infeasible first.
  Result ask(const std::function<void(Pieces)>& question);

  /// Closes open boxes, as paretio::enclose() does. False, with the status set, where the pieces turn out
  /// infeasible. Throws NoMaximum.
  bool enclose(Pieces& pieces, bool all, std::size_t preferences = 0);

  /// Tries listing, as try_listing() does, on all the criteria of the pieces.
  std::optional<Answer> list(const Pieces& pieces, bool all);
  /// The front in all the criteria of the pieces, by the method asked for.
  Answer front(const Pieces& pieces, bool all, const std::string& name = stage::kFront);
  Pieces without_preferences(Pieces pieces) const;
  /// Tells the progress report what is proved.
  void note_tolerance(const Amounts& amounts) {
    monitor_.reporter.note_tolerance(builder_.in_user_units(amounts));
  }

  bool is_continuous() const { return plan_.route == Plan::Route::corners; }
  bool is_mixed() const { return plan_.route == Plan::Route::mixed; }
  const std::vector<Tolerance>& tolerance() const { return plan_.tolerance; }
  SearchMode mode() const { return plan_.mode; }
  const SearchSettings& settings() const { return settings_; }
  LongRunServices services() { return {checkpoint_ ? &*checkpoint_ : nullptr, cluster_}; }
  const PreparedModel& prepared() const { return prepared_; }
  const Model& model() const { return prepared_.model(); }
  const std::optional<Rule>& rule() const { return plan_.rule; }
  /// The value of every variable of model(), for check(). Throws ModelError unless the point is feasible.
  const std::vector<Rational>& take_point(const std::vector<Assignment>& x);
  const Options& options() const { return options_; }
  /// After ask() has begun, its problem holds only the marks of the continuous variables.
  const ScaledModel& scaled() const { return prepared_.scaled(); }
  SolveMonitor& monitor() { return monitor_; }
  ResultBuilder& builder() { return builder_; }
  Result& result() { return builder_.result; }

 private:
  void check_rounding(const Model& stated);
  void warn_of_unused_wishes();
  /// Says why an answer is partial, and takes back what a failed allocation may have falsified.
  void mark_out_of_memory();
  /// Adds the conflict of an infeasible model.
  void diagnose();

  const Options& options_;
  SolveMonitor monitor_;
  std::optional<Checkpoint> checkpoint_;
  PreparedModel prepared_;
  ResultBuilder builder_;
  Plan plan_;
  SearchSettings settings_;
  Cluster* cluster_;
  std::optional<std::vector<Rational>> checked_;
};

}  // namespace paretio
