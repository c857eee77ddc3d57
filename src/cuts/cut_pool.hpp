// The rows of a problem and all that have been derived from them. Each holds for every solution, so one pool
// serves all zones and all threads.
#pragma once

#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <unordered_map>
#include <vector>

#include "cuts/derivation.hpp"
#include "simd/packed_vectors.hpp"

namespace paretio {

/// A row of the pool. It never changes or moves, so threads read it without a lock.
struct PoolRow {
  PoolRow(Row row, Derivation its_derivation, const Problem& problem, std::span<const double> units);

  Row exact;
  Derivation derivation;
  bool is_whole;
  // The same in doubles.
  std::vector<Nonzero> terms;
  double lower;
  double upper;
  double length = 0;  // In the variables' units.
};

/// A row of two terms, read as a bound on a flow: slope * lever + offset. The lever is an integer variable.
struct VariableBound {
  RowId row;
  bool is_upper;
  std::uint32_t lever;
  double slope;
  double offset;
  double coefficient;  // Of the flow, in the row.
};

/// Safe to use from several threads.
class CutPool {
 public:
  /// The problem's rows keep their indices as ids. The implied rows come from probing.
  CutPool(const Problem& its_problem, std::vector<std::pair<Row, Derivation>> implied);

  /// The id of the row, or of its equal.
  RowId add(Row row, Derivation derivation);
  /// Whether it has used up its memory.
  bool is_full() const;
  /// Appends the rows that the list lacks.
  void update(std::vector<const PoolRow*>& rows) const;

  /// A variable that is continuous, has a variable bound, or has many values.
  bool is_flow(std::size_t variable) const {
    constexpr double kValuesOfAFlow = 30;
    return !problem.is_whole(variable) || !variable_bounds[variable].empty() ||
           upper[variable] - lower[variable] > kValuesOfAFlow;
  }

  const Problem& problem;
  const std::vector<double> units;
  std::vector<double> lower;  // The box in doubles.
  std::vector<double> upper;
  std::vector<std::vector<VariableBound>> variable_bounds;
  std::size_t first_cut = 0;  // The id after the given and the implied rows.
  bool lifts_covers = true;   // A certificate has no short proof of a lifted cover.
  /// If set, gets each new row.
  std::function<void(const Row&)> audit = {};

 private:
  void note_variable_bounds(RowId id);

  mutable std::mutex mutex_;
  std::deque<PoolRow> rows_;
  std::unordered_multimap<std::uint64_t, RowId> by_hash_;
  std::size_t entries_ = 0;  // Of the cuts and their parents.
};

}  // namespace paretio
