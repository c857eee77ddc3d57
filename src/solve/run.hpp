// What all questions share: checking the input, preparing the problem, limits, and the way back to a Result.
#pragma once

#include <functional>

#include "methods/answer.hpp"
#include "model/scaling.hpp"
#include "paretio/model.hpp"
#include "paretio/options.hpp"
#include "paretio/result.hpp"
#include "run/watch.hpp"

namespace paretio {

class Run {
 public:
  /// Throws ModelError on a bad model or bad options.
  Run(const Model& model, const Options& options);

  /// Calls `question` with the pieces, whose criteria are the objectives and then the preferences, unless the
  /// model proves infeasible first. A limit met anywhere makes the result partial.
  Result ask(const std::function<void(Pieces)>& question);

  /// Closes open boxes. False, with the status set, where the pieces turn out infeasible or unbounded.
  bool enclose(Pieces& pieces, bool keep_ties);
  /// Takes a method's solutions into the result. A complete answer with none means an infeasible model.
  void accept(const Answer& answer);

  Watch& watch() { return watch_; }
  Result& result() { return result_; }

 private:
  Solution to_solution(const FrontPoint& point, const SparseVector& x) const;

  const Model& model_;
  Watch watch_;
  ScaledModel scaled_;
  std::vector<Criterion> criteria_;
  Result result_;
};

/// The indices from `first` up to `last`.
std::vector<std::size_t> index_range(std::size_t first, std::size_t last);

}  // namespace paretio
