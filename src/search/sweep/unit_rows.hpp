// The rows of a sweep that take one bit of a state in place of a residual.
//
// Say that a column is "on" in a row at the end where it adds more. Where every moving column of a row has
// two values and a coefficient of 1 or -1, and the row has room for at most one of them on, a state need only
// know whether one is. Assignment, partitioning, packing and x <= y are of this kind.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lp/subproblem.hpp"
#include "simd/sweep_kernels.hpp"

namespace paretio {

/// A column that a sweep moves from its better end, by up to `width` steps.
struct Move {
  float price;
  float width;
  std::uint32_t column;
};

/// Where a sweep starts, by column. `strides` is the whole way of a column that moves, with its sign, and 0
/// for the others.
struct Origin {
  const double* values;
  const double* strides;
};

class UnitRows {
 public:
  void clear(std::size_t width);
  /// False where the row needs residuals.
  bool take(const Subproblem& subproblem, const Line& row, Origin origin);
  bool empty() const { return count_ == 0; }

  /// Lets the columns of the equality row with the fewest left move next, so that wrong states end early.
  void order(std::vector<Move>& moves);
  /// Follows order().
  void plan(std::span<const Move> moves);

  /// The rows that have no room for any column.
  simd::RowSet full() const { return full_; }
  /// Those that a state needs for them.
  std::size_t words() const { return count_ <= 64 ? (count_ + 31) / 32 : simd::kRowWords; }
  /// Fills in what the stage of this column does to the rows.
  void describe(std::size_t at, std::uint32_t column, simd::Stage& stage) const {
    stage.unmoved = on_[column].unmoved;
    stage.moved = on_[column].moved;
    stage.due = &due_[at * words() * simd::kTiers];
  }

 private:
  struct On {
    simd::RowSet unmoved;
    simd::RowSet moved;
  };

  std::size_t count_ = 0;
  simd::RowSet full_;
  simd::RowSet needed_;             // The rows in which one column must be on.
  std::vector<On> on_;              // By column.
  std::vector<std::uint32_t> due_;  // By stage, word and tier.
  std::vector<Move> unordered_;
  std::vector<std::uint64_t> members_;  // For each row, one bit for each of those moves.
};

}  // namespace paretio
