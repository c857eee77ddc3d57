// A Result as it fills: from the methods' answers in the solver's units to claims in the user's.
#pragma once

#include <vector>

#include "methods/answer.hpp"
#include "model/no_maximum.hpp"
#include "model/scaling.hpp"
#include "paretio/result.hpp"

namespace paretio {

class ResultBuilder {
 public:
  /// Both must outlive it.
  ResultBuilder(Question question, const Model& model, const ScaledModel& scaled);

  /// Takes a method's solutions. A complete answer with none means an infeasible model, unless the question
  /// is for common solutions. A front's answer says itself whether it is proved.
  void accept(Answer answer);
  /// Reads the ideal and the nadir point off the solutions, if the result is complete.
  void accept_ranges();
  void accept_ray(const NoMaximum& endless);

  /// Takes back every claim of a question whose searches may have ended on the word of HiGHS.
  void mark_unproved();
  /// Takes back all but the solutions, after a failed allocation that may have falsified a proof.
  void keep_only_solutions();

  std::vector<Rational> in_user_units(Amounts amounts) const;
  /// The user's values of the criteria from `first` on.
  std::vector<Rational> to_user(std::size_t first, std::vector<Rational> values) const;
  Solution to_solution(const FrontPoint& point, const SparseVector& x) const;

  Result result;
  std::vector<Criterion> criteria;  // The objectives and the preferences, which to_solution() evaluates.

 private:
  const Model& model_;
  const ScaledModel& scaled_;
};

}  // namespace paretio
