// What all questions share: checking the input, preparing the problem, limits, and the way back to a Result.
#pragma once

#include <functional>

#include "methods/answer.hpp"
#include "model/named_sums.hpp"
#include "model/scaling.hpp"
#include "paretio/model.hpp"
#include "paretio/options.hpp"
#include "paretio/result.hpp"
#include "prepare/extrema/expansion.hpp"
#include "run/monitor.hpp"
#include "search/solve_context.hpp"
#include "solve/plan.hpp"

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
  /// Takes a method's solutions into the result. A complete answer with none means an infeasible model,
  /// unless the question is for common solutions. A front's answer says itself whether it is proved.
  void accept(Answer answer);

  /// Reads the ideal and the nadir point off the result's solutions, if it is complete.
  void accept_ranges();

  /// Tries listing, as try_listing() does, on all the criteria of the pieces.
  std::optional<Answer> list(const Pieces& pieces, bool all);
  /// The front in all the criteria of the pieces, by the method asked for.
  Answer front(const Pieces& pieces, bool all, const std::string& name = stage::kFront);
  Pieces without_preferences(Pieces pieces) const;
  /// Tells the progress report what is proved.
  void note_tolerance(const Amounts& amounts) { monitor_.reporter.note_tolerance(in_user_units(amounts)); }

  std::vector<Rational> in_user_units(Amounts amounts) const;
  /// The user's values of the criteria from `first` on.
  std::vector<Rational> to_user(std::size_t first, std::vector<Rational> values) const;
  Solution to_solution(const FrontPoint& point, const SparseVector& x) const;

  bool is_continuous() const { return plan_.route == Plan::Route::corners; }
  bool is_mixed() const { return plan_.route == Plan::Route::mixed; }
  const std::vector<Tolerance>& tolerance() const { return plan_.tolerance; }
  SearchMode mode() const { return plan_.mode; }
  const SearchSettings& settings() const { return settings_; }
  LongRunServices services() { return {checkpoint_ ? &*checkpoint_ : nullptr, cluster_}; }
  /// Widened, if the options ask for that, with named sums written out, and with helpers in place of abs, max
  /// and min.
  const Model& model() const { return model_; }
  const std::optional<Rule>& rule() const { return plan_.rule; }
  /// The value of every variable of model(), for check(). Throws ModelError unless the point is feasible.
  const std::vector<Rational>& take_point(const std::vector<Assignment>& x);
  SparseVector to_solver(std::vector<Rational> values) const;
  /// The solutions of Options::start that lie in one of the pieces. Warns of those that are infeasible.
  std::vector<FrontPoint> starts(const Pieces& pieces);
  const Options& options() const { return options_; }
  /// ask() takes its problem away.
  const ScaledModel& scaled() const { return scaled_; }
  SolveMonitor& monitor() { return monitor_; }
  Result& result() { return result_; }

 private:
  /// From values for the stated model to those for model().
  std::vector<Rational> lowered(std::vector<Rational> values) const;
  void warn_of_unused_wishes();
  /// Takes back every claim of a question whose searches may have ended on the word of HiGHS.
  void mark_unproved();
  /// Says why an answer is partial, and takes back what a failed allocation may have falsified.
  void mark_out_of_memory();
  /// Adds the conflict of an infeasible model.
  void diagnose();

  const Options& options_;
  SolveMonitor monitor_;
  std::optional<Model> widened_;
  const Model& stated_;  // Widened.
  std::optional<Checkpoint> checkpoint_;
  std::optional<NamedSums> sums_;
  std::optional<Expansion> expansion_;
  const Model& model_;
  std::optional<std::vector<Rational>> checked_;
  ScaledModel scaled_;
  std::vector<Criterion> criteria_;
  Plan plan_;
  SearchSettings settings_;
  Cluster* cluster_;
  Result result_;
};

}  // namespace paretio
