// The way from the user's model to the scaled problem that the methods see, and back. In this order, the
// model is widened, has its named sums written out, gets helpers in place of abs, max and min, and is scaled.
#pragma once

#include <optional>
#include <vector>

#include "model/named_sums.hpp"
#include "model/scaling.hpp"
#include "paretio/options.hpp"
#include "prepare/extrema/expansion.hpp"

namespace paretio {

/// The steps that a question allows. A published method takes a model as it stands, and a checkpoint needs it
/// as it was when its search began.
struct PreparationSteps {
  bool writes_out_sums = true;
  bool rewrites_extrema = true;
  bool expands_preferences = false;
  bool finds_implied_integers = true;
};

class PreparedModel {
 public:
  /// The model must outlive it. Throws ModelError.
  PreparedModel(const Model& given, const Options& options, PreparationSteps steps, SolveMonitor& monitor);
  PreparedModel(const PreparedModel&) = delete;
  PreparedModel& operator=(const PreparedModel&) = delete;

  /// The model after each step.
  const Model& stated() const { return widened_ ? *widened_ : given_; }
  const Model& with_sums_written_out() const { return sums_ ? sums_->model() : stated(); }
  const Model& model() const { return expansion_ ? expansion_->model() : with_sums_written_out(); }
  const ScaledModel& scaled() const { return scaled_; }
  ScaledModel& scaled() { return scaled_; }

  const std::optional<Expansion>& expansion() const { return expansion_; }
  bool has_continuous_variables() const { return scaled_.problem.is_mixed() || sums_; }

  /// From values for the stated model to those for model().
  std::vector<Rational> lower(std::vector<Rational> values) const;
  /// From those to a solution of the scaled problem.
  SparseVector to_solver(std::vector<Rational> values) const;
  /// Takes the helpers out of a result, and gives the named sums their values.
  void restore(Result& result) const;

 private:
  const Model& given_;
  std::optional<Model> widened_;
  std::optional<NamedSums> sums_;
  std::optional<Expansion> expansion_;
  ScaledModel scaled_;
};

}  // namespace paretio
