// The inner loops, compiled for every vector instruction set and chosen at run time.
// Each `size` or `stride` is a multiple of the number of lanes: callers pad their arrays with zeros.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <span>
#include <vector>

namespace paretio::simd {

/// The slots of a node of the dominance index.
constexpr std::size_t kBlock = 32;
/// Arrays of 32-bit numbers are padded to a multiple of this.
constexpr std::size_t kWordLanes = 16;
constexpr std::size_t kNone = ~std::size_t{0};

/// A row of a tableau, with what a ratio test needs of the columns.
struct TableauRow {
  const double* entries;
  const double* costs;
  const double* directions;  // 1 for a column that may rise, -1 for one that may fall, 0 for a fixed one.
  std::size_t size;
};

/// The squared length of each row of a tableau over the columns that may move, or a negative number where it
/// is not known. A pivot updates it cheaply, while it has the row in registers. Null where none are kept.
struct RowLengths {
  double* squares = nullptr;
  const double* directions = nullptr;
};

/// What one pivot costs for each unit that a basic variable is pushed down or up.
struct Penalties {
  double down;
  double up;
};

/// base + sum of factor * vector.
struct Combination {
  const double* base;
  const double* const* vectors;
  const double* factors;
  std::size_t count;
};

/// The first slots of a block, which has kBlock numbers for each criterion.
struct Boxes {
  const float* least;
  const float* most;
  std::size_t count;
};

struct Rivals {
  std::uint64_t lines;
  std::size_t listed;
};

struct BoxView {
  const double* lower;
  const double* upper;
  std::size_t size;
};

struct Range {
  double least;
  double most;
  double magnitude;   // The greatest sum of the absolute values of the terms.
  double widest = 0;  // The most that one term can change.
};

/// The basic variables of a tableau, by row.
struct Basics {
  const double* values;
  const double* lower;
  const double* upper;
  std::size_t size;
};

/// Raising one column of a solution by 1. Each table has one line of `size` columns for each of its entries.
struct Raises {
  std::size_t size;
  const float* needs;  // What a step uses of each residual,
  std::span<const float> residuals;
  const float* slopes;  // and adds to each numerator and denominator.
  std::span<const float> sums;
  const float* headroom;            // Positive where the column may rise.
  std::span<const float> blockers;  // The keys of some known points, one point after another.
};

struct Kernels {
  const char* target;
  std::size_t lanes;  // Of doubles.

  /// y += factor x.
  void (*add_scaled)(double* y, double factor, const double* x, std::size_t size);
  double (*dot)(const double* a, const double* b, std::size_t size);
  /// The values that slopes . x takes on the box.
  Range (*range_on_box)(const double* slopes, BoxView box);
  /// Exchanges a row and a column of a condensed tableau, and moves the values by `step` along the column.
  /// Returns how many rows it has changed.
  std::size_t (*pivot)(double* cells, double* values, std::size_t rows, std::size_t stride, std::size_t row,
                       std::size_t column, double step, RowLengths lengths);
  /// The dual ratios of the columns that move the row in the direction `sign`; infinite for the others.
  /// Returns the column with the least, or kNone.
  std::size_t (*dual_ratios)(TableauRow row, double sign, double* ratios);
  /// The place of the least finite value, or kNone.
  std::size_t (*least)(const double* values, std::size_t size);
  Penalties (*penalties)(TableauRow row);
  /// Dual steepest edge: the row whose variable is farthest out of its bounds for its length over the columns
  /// that may move, or 0. The tableau starts at `first`; `rows` is scratch space.
  std::size_t (*steepest_row)(TableauRow first, Basics basics, double tolerance, std::uint32_t* rows,
                              double* squares);
  /// Lists the columns whose cost would rather have them at their other bound. Returns their number.
  std::size_t (*misplaced)(TableauRow row, std::uint32_t* columns);

  /// Stores the combination in `slopes`, and returns the greatest value of slopes . x on the box.
  double (*maximum_on_box)(Combination combination, BoxView box, double* slopes);
  /// Widens [least, most] to hold factor * slopes.
  void (*widen)(double* least, double* most, double factor, const double* slopes, std::size_t size);
  /// Lists the columns where least * width > 1 or -most * width > 1. Returns their number.
  std::size_t (*steep)(const double* least, const double* most, BoxView box, std::uint32_t* columns);

  /// One bit for each slot of a block whose keys are all at least the query's, or all at most.
  std::uint32_t (*match_above)(const float* block, std::span<const float> query);
  std::uint32_t (*match_below)(const float* block, std::span<const float> query);
  /// The slot whose box grows least to hold the point, with each criterion scaled. Needs a box.
  std::size_t (*nearest_box)(Boxes boxes, std::span<const float> point, const float* scales);
  /// Writes the box around them all into one slot of a block. Needs a box.
  void (*enclose)(Boxes boxes, std::size_t criteria, float* least, float* most);
  /// Compares each column of a table with its own one. One that is higher in just one line, and lower in
  /// another, gives the bit of that line. Lists the other columns that may be higher in at most one.
  Rivals (*covered_children)(std::span<const double> table, std::size_t size, std::size_t own,
                             std::uint32_t* columns);
  /// Copies to `kept` the columns whose `size` needs all fit the residual. Returns their number.
  std::size_t (*keep_fitting)(std::span<const std::uint32_t> columns, const std::int32_t* needs,
                              const std::int32_t* residual, std::size_t size, std::uint32_t* kept);
  /// Lists the raises that fit, and that beat each blocker in some criterion. Stores their ratios in a table
  /// of keys. Returns their number.
  std::size_t (*promising_raises)(const Raises& raises, float* keys, std::uint32_t* columns);
  /// Lists the sets that share at least so many members with the query. Each has as many words of bits as the
  /// query. Returns their number.
  std::size_t (*overlapping)(std::span<const std::uint64_t> sets, std::span<const std::uint64_t> query,
                             std::size_t least, std::uint32_t* found);
};

/// Those of the best instruction set that this machine runs.
const Kernels& kernels();

constexpr std::size_t padded(std::size_t size, std::size_t lanes) {
  return (size + lanes - 1) / lanes * lanes;
}

/// Starts arrays on a cache line, so that no vector load straddles two.
template <class T>
struct CacheAligned {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{64};

  CacheAligned() = default;
  template <class U>
  explicit CacheAligned(const CacheAligned<U>& /*other*/) {}
  T* allocate(std::size_t count) { return static_cast<T*>(::operator new(count * sizeof(T), kAlignment)); }
  void deallocate(T* memory, std::size_t /*count*/) { ::operator delete(memory, kAlignment); }
  friend bool operator==(const CacheAligned&, const CacheAligned&) = default;
};

template <class T>
using Array = std::vector<T, CacheAligned<T>>;

}  // namespace paretio::simd
