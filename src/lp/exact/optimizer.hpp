// Exact linear and linear-fractional programs at nearly the speed of floating point.
//
// A simplex in doubles proposes a basis. An exact revised simplex starts from it, and mostly has only to
// confirm it. Where it has to pivot, it lessens the sum of the violations first, and Bland's rule makes sure
// that it ends.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "lp/exact/basic_solution.hpp"
#include "lp/proposer.hpp"

namespace paretio {

/// The dense or the sparse proposer, whichever is likely to be faster.
std::unique_ptr<Proposer> make_proposer(const Program& program, SolveMonitor& monitor);

/// Belongs to one thread, and starts each solve from the basis of the one before.
class Optimizer {
 public:
  Optimizer(const Program& program, SolveMonitor& monitor)
      : Optimizer(program, make_proposer(program, monitor), monitor) {}
  Optimizer(const Program& program, std::unique_ptr<Proposer> proposer, SolveMonitor& monitor);

  /// Moves to a feasible point. False if there is none. All that follows needs one. With the weights that
  /// will be maximised next, one exact solve may do for both.
  bool make_feasible(const Weights& weights = {});
  /// Takes over the basis of a feasible point.
  void start_from(const Basis& basis);
  const BasicSolution& solution() const { return *current_; }

  /// A point at which the weighted forms are greatest, or a direction in which they rise without end.
  Generator maximize(const Weights& weights);
  /// After maximize() has returned a point for these weights.
  Duals duals(const Weights& weights) { return current_->duals(weights, meter_); }
  /// A guess, in doubles, whether they are clearly above 0 somewhere.
  bool seems_positive(const Weights& weights);
  /// The same as maximize() for the weighted forms over a positive one, by the iteration of Dinkelbach
  /// (1967). A direction in which the denominator rises too gives a limit that no point attains.
  Generator maximize_ratio(const Weights& top, std::size_t bottom);

  /// Keeps to the points that were as good as the last maximum, until release().
  void hold_optimum();
  /// The same after maximize_ratio(), which has returned this point. False where it cannot.
  bool hold_ratio(const Generator& best, const Weights& top, std::size_t bottom);
  void release();
  /// Moves to a vertex of what is held. Returns the direction of a line where there is none.
  std::optional<SparseVector> reach_vertex();
  /// The directions from that vertex in which one variable leaves its bound. All that is held lies in their
  /// cone.
  std::vector<SparseVector> edges();

 private:
  struct Move {
    std::size_t variable;
    int sign;
  };

  bool steer(const Weights& weights);
  void steer_ratio(const Weights& top, std::size_t bottom);
  void adopt_proposal();
  bool move_to(Basis basis, bool known_regular);
  /// Whether the rows can be met only by stretching their limits.
  bool must_stretch() const;
  bool repair();
  Generator finish(const Weights& weights);
  std::optional<Move> choose_move() const;
  /// Moves to the first bound that any variable meets. Returns the direction where there is none.
  std::optional<SparseVector> advance(Move move);

  const Program& program_;
  SolveMonitor& monitor_;
  WorkMeter meter_;
  std::unique_ptr<Proposer> proposer_;
  std::optional<Weights> steered_for_;
  bool proposer_lags_ = false;
  std::shared_ptr<BasicSolution> current_;
  std::vector<double> slopes_;
  std::vector<bool> held_;
  std::size_t idle_pivots_ = 0;
  // The same basis is optimal for many weights, so its solution is kept.
  std::unordered_map<std::string, std::shared_ptr<BasicSolution>> known_;
  std::size_t known_bytes_ = 0;
};

/// Whole numbers in the same proportions.
Weights whole_weights(std::span<const Rational> weights);
/// The weights that pick one form.
Weights only(std::size_t form);

/// The weights of the forms that give the sign of top / bottom less its value at the generator.
Weights excess_over(const Generator& generator, const Weights& top, std::size_t bottom);

}  // namespace paretio
