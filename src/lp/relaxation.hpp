// What a tree needs of a simplex. The relaxation of a zone, within a node's box, is
//
//     maximise t  subject to  the rows,  the box,  and  s_i (N_i - u_i D_i - step_i) >= t  for all i,
//
// with any positive scales s_i. The zone holds a point of it when t >= 0, and t is that point's depth.
//
// Only the box is trusted: it must stay exactly as it was given. All else is a proposal. The multipliers go
// to the safe bound, and the values to the exact test.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "lp/goal.hpp"
#include "lp/subproblem.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// One node's box and basis. Those that it is given come from the same Simplex.
class Relaxation {
 public:
  enum class Outcome { optimal, below_cutoff, infeasible, stalled };

  /// A basic column of the subproblem.
  struct Basic {
    std::uint32_t column;
    std::uint32_t row;
    double value;
  };

  virtual ~Relaxation() = default;

  /// Starts without a basis. The subproblem must outlive its use here.
  virtual void start(const Subproblem& subproblem, simd::BoxView box, std::span<const Goal> goals) = 0;
  virtual void copy(const Relaxation& other) = 0;
  /// Takes over a basis, for the subproblem that has these columns and rows of the parent's. What it leaves
  /// out must be non-basic columns and basic rows. Further rows are cuts, which only the sparse simplex
  /// takes.
  virtual void narrow(const Relaxation& parent, std::span<const std::uint32_t> columns,
                      std::span<const std::uint32_t> rows, const Subproblem& subproblem) = 0;

  /// Turns to another zone. False where that is numerically unsound, and it must start anew.
  virtual bool set_zone(const Subproblem& subproblem, std::span<const Goal> goals) = 0;
  /// Narrows the bounds of a column.
  virtual void restrict(std::size_t column, double lower, double upper) = 0;
  /// May stop once t is sure to end below the cutoff. It has stalled when the pivots run out.
  virtual Outcome solve(double cutoff, std::size_t most_pivots) = 0;
  Outcome solve(double cutoff) { return solve(cutoff, ~std::size_t{0}); }

  /// After Outcome::optimal: false where it can tell that a restriction has since cut off its values.
  virtual bool is_solved() const { return true; }

  /// Padded as the subproblem's is. It shows later restrictions too.
  virtual simd::BoxView box() const = 0;
  /// Those that bound t or, after Outcome::infeasible, those that show it.
  virtual void multipliers(std::vector<Multiplier>& out) const = 0;
  virtual double objective() const = 0;
  virtual double value(std::size_t column) const = 0;
  virtual bool is_basic(std::size_t column) const = 0;
  virtual bool is_row_basic(std::size_t row) const = 0;
  virtual void basic_columns(std::vector<Basic>& out) const = 0;
  /// How fast t falls, at least, as a basic column is pushed down or up. Zeros will do.
  virtual simd::Penalties penalties(const Basic& basic) const = 0;

  /// For cuts, on a copy that is then given up: moves to a nearby vertex of the rows alone,
  virtual void move_to_vertex() {}
  /// and then gives the weights of the rows whose sum has this basic column with a coefficient of 1.
  virtual void tableau_row(const Basic& /*basic*/, std::vector<Multiplier>& out) { out.clear(); }

  /// The pivots since start(): rounding errors grow with them.
  virtual std::size_t age() const = 0;
  /// About the nanoseconds of one pivot.
  virtual std::size_t pivot_cost() const = 0;
  virtual std::size_t bytes() const = 0;
};

/// Makes the relaxations of one tree, and holds what they share.
class Simplex {
 public:
  explicit Simplex(SolveMonitor& monitor) : meter(monitor) {}
  virtual ~Simplex() = default;

  virtual std::unique_ptr<Relaxation> make_relaxation() = 0;
  /// May measure the depth in these amounts from the next start on. True where that is a change.
  virtual bool weigh_goals(std::span<const double> /*tolerance*/) { return false; }

  WorkMeter meter;
  std::uint64_t pivots = 0;
};

}  // namespace paretio
