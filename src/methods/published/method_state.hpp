// An integer model as the papers see it, and what their methods have found of its answer.
#pragma once

#include <optional>
#include <vector>

#include "methods/published/trace.hpp"
#include "pareto/archive.hpp"

namespace paretio {

/// A method leaves its results here as it goes, so that a stop loses none.
class MethodState {
 public:
  /// `tight_box` is finite, and holds the same integer solutions as the problem's own.
  MethodState(Problem stated, Box tight_box, std::size_t objective_count, Trace& its_trace);

  /// An optimum of the function over the integer points that meet some more rows, valued in all criteria.
  /// Nothing where there is none. The papers leave such programs to any solver: here the zone engine.
  std::optional<Point> maximize(Criterion function, const std::vector<Row>& more_rows = {});

  /// The efficiency test for the criteria from `first` up to `last`: maximises the sum of the slacks
  /// psi_i = N_i(x) - Z_i D_i(x) >= 0. Nothing if the optimum is 0, and else its solution, which dominates.
  std::optional<Point> test(const Point& point, std::size_t first, std::size_t last);
  std::optional<Point> test(const Point& point) { return test(point, 0, objectives); }

  /// Adds a solution to the potentially efficient ones, unless one of them dominates it. True if it is kept.
  bool offer(const Point& point);
  /// Takes an efficient solution as the incumbent, if it is the best so far in the first preference.
  void consider(const Point& efficient);
  bool beats_incumbent(const Rational& value) const;

  /// It has the bounds that the user stated, so that its relaxations are those of the papers.
  const Problem problem;
  const std::size_t objectives;
  Trace& trace;
  Archive candidates;
  std::vector<Point> proved;           // Efficient, and part of the answer so far.
  std::optional<Rational> dual_bound;  // No solution of the answer has a better first preference.

 private:
  Box tight_box_;
};

// Each has a file of its own, which starts with its mathematics.
void chergui_moulai(MethodState& state);
void ait_mehdi(MethodState& state);
void mahdi_chaabane(MethodState& state);
void chaiblaine(MethodState& state);
void ouail_chergui(MethodState& state);

}  // namespace paretio
