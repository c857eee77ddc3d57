// Lists what a small node can hold, where that is cheaper than branching on.
//
// The safe bound gives each column a better end and a price, such that every solution in the node's zones has
//
//     sum_j price_j * (distance of x_j from its better end) <= 1.
//
// A sweep starts with every column at its better end, and lets one column after another move in every way.
// A state is a vector of residuals that must all end at 0 or above: what is left of that budget, each side of
// a row, and N_i - u_i D_i for the lowest level u_i of the zones. It is dropped once the columns to come
// cannot mend some residual, even if they spend the whole budget on it.
//
// Residuals are single-precision numbers that start too high by a bound on all their rounding errors. So no
// solution in a zone is lost, and the few states that are left meet the exact test.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "lp/goal.hpp"
#include "lp/safe_bound.hpp"
#include "lp/subproblem.hpp"
#include "search/sweep/unit_rows.hpp"
#include "simd/scratch.hpp"
#include "simd/sweep_kernels.hpp"

namespace paretio {

/// Belongs to one thread.
class Sweep {
 public:
  /// The goals of zone z start at goals[z * criteria].
  struct Zones {
    std::span<const Goal> goals;
    std::span<const std::uint32_t> ids;
  };

  /// Takes the prices from a bound that has just pruned the zones, in the box with its narrowings. Returns
  /// about the binary logarithm of the number of states, up to a constant that depends on the model.
  double estimate_size(const Subproblem& subproblem, simd::BoxView box, const SafeBound& bound);
  /// Gives up the proof: raises all prices until the size estimate is at most this. False where it never is.
  bool focus(double bits);
  /// Follows estimate_size(). False where it would take more than so much work, in about nanoseconds.
  bool run(Zones zones, std::size_t most_work, bool cheap_first);
  std::size_t work() const { return work_; }

  /// After a run, the states that may be solutions in the zones, the most promising first.
  std::span<const std::uint32_t> candidates() const { return candidates_; }
  /// The value of each column in a candidate. Empty where it surely lies in none of these zones.
  std::span<const double> solution(std::uint32_t candidate, Zones zones);

 private:
  /// A residual: factor * line + constant, plus tilt * the next line.
  struct Residual {
    std::size_t line;
    double factor;
    double constant;
    double tilt = 0;
  };

  double bits() const;
  void sort_moves(bool cheap_first);
  void choose_residuals(Zones zones);
  bool plan();
  simd::States make_states(std::size_t buffer, std::size_t most);
  bool advance(std::size_t most_work);
  void choose_candidates(Zones zones);
  float* stage(std::size_t at) { return &stages_[at * simd::kStageParts * size_]; }

  const simd::SweepKernels& sweep_kernels_ = simd::sweep_kernels();
  const Subproblem* subproblem_ = nullptr;
  simd::BoxView box_ = {};
  std::vector<Move> moves_;  // One for each stage.
  std::vector<Move> unsorted_;
  simd::Array<double> origin_;           // By column: the better end,
  std::vector<double> directions_;       // the way from there,
  std::vector<double> strides_;          // its whole length,
  std::vector<std::uint32_t> stage_of_;  // and the stage, or one past the last.
  std::vector<double> at_origin_;        // By line.
  std::vector<Residual> residuals_;      // From the second: the rows, the criteria, and their denominators.
  std::size_t first_criterion_ = 0;
  std::vector<std::uint32_t> bottoms_;
  std::size_t size_ = 0;
  simd::Array<float> stages_;
  std::vector<float> widths_;  // Those of the moves, side by side for the kernel.
  simd::Array<float> magnitudes_;
  simd::Array<float> start_;
  UnitRows unit_rows_;
  std::array<simd::Scratch<float>, 2> residual_buffers_;  // Stages read one and write the other, in turns.
  std::array<simd::Scratch<std::uint32_t>, 2> taken_buffers_;
  simd::States states_ = {};
  simd::Scratch<std::uint32_t> trail_;
  std::vector<std::size_t> trail_starts_;
  simd::Array<float> zone_table_;
  simd::ZoneTable table_ = {};
  std::vector<std::uint32_t> table_ids_;
  std::vector<std::uint32_t> near_;
  std::vector<std::uint32_t> candidates_;
  std::vector<double> values_;
  std::vector<double> forms_;
  std::size_t work_ = 0;
};

}  // namespace paretio
