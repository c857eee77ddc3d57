// The lowered abs, max and min as linear rows, for the solver.
//
// Let t stand for max(e_1, ..., e_n). The rows t >= e_i always hold. Where nothing gains from a larger t they
// are enough, since every solution is then matched by one with the true value. Otherwise yes/no variables
// choose the largest part: t <= e_i + M_i (1 - z_i), where M_i is proved from the other rows. If the parts'
// variables are whole, a multiple of t is too, so an integer model stays one. A preference that the question
// only shows gets no helpers, unless it may divide by zero.
#pragma once

#include <optional>
#include <vector>

#include "paretio/options.hpp"
#include "prepare/extrema/convexity.hpp"
#include "prepare/extrema/lowering.hpp"
#include "run/monitor.hpp"

namespace paretio {

class UpperBounds;

class Expansion {
 public:
  /// Needs a valid model, which must outlive this. Throws ModelError where a bound is missing. Once the
  /// monitor stops it, the model lacks rows and must not be solved. Without `by_preferences`, they are only
  /// shown. Without `is_compact`, it is the model that the checkpoints before version 4 are for.
  Expansion(const Model& stated, bool by_preferences, const Options& options, SolveMonitor& monitor,
            bool is_compact = true);

  /// The helpers come after the stated variables, and their rows after the stated constraints.
  const Model& model() const { return model_; }
  /// It has the same solutions, and a checkpoint knows the model by it.
  Model without_implied_rows() const;
  /// The values of all variables, from those of the stated ones.
  std::vector<Rational> with_helpers(std::vector<Rational> values) const;
  const Model& stated() const { return stated_; }

 private:
  /// A helper with the variables that choose its largest part. Its unit is positive.
  struct Helper : HelperVariable {
    std::optional<std::size_t> first_choice = {};
    /// Of many parts: for each but the last, a variable that says whether a later one is chosen.
    std::optional<std::size_t> first_later = {};
    /// If there are any, the choice is among these values, in rising order, and not among the parts.
    std::vector<Rational> levels = {};
  };

  bool has_many_parts(const Helper& helper) const;
  void add_choices(const std::vector<Need>& needs, bool wants_all, SolveMonitor& monitor);
  void add_choice(Helper& helper, const std::vector<Rational>& largest_gaps);
  /// Of equal parts the first is chosen, so that a solution has one set of helpers. This takes the rows for
  /// that in a size proportional to the number of parts.
  void order_many_ties(Helper& helper);
  /// The helper is at most the upper bound of the chosen part. This row tightens the relaxation.
  void cap_by_tops(const Helper& helper, const UpperBounds& bounds);
  /// The largest part exceeds the greatest of the parts' lower bounds by no more than all parts together
  /// exceed their own. The other rows imply that, but their relaxation lets the helper rise while every part
  /// is at its lower bound.
  void cap_by_sum(const Helper& helper, const UpperBounds& bounds, std::vector<Constraint>& rows) const;
  /// Where each part is switched between two values by one whole variable, the choice is among the distinct
  /// upper values, which are often few. Returns whether that is so.
  bool add_choice_of_level(Helper& helper, const UpperBounds& bounds);

  const Model& stated_;
  bool is_compact_;
  Model model_;
  std::vector<Helper> helpers_;
  std::size_t implied_rows_ = 0;  // The last of the constraints.
};

}  // namespace paretio
