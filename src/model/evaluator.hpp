// The exact test that every solution passes before it is accepted.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"

namespace paretio {

/// Holds the problem by columns, so that a test costs as much as the solution has non-zeros.
class Evaluator {
 public:
  explicit Evaluator(const Problem& problem);

  /// The criteria at x, or nothing where x breaks a bound or a row.
  std::optional<std::vector<Rational>> values_at(const SparseVector& x) const;

 private:
  const Problem& problem_;
  // Column j is entries_[starts_[j]] up to entries_[starts_[j + 1]]. An entry's index is that of a row, or
  // goes on from there with the numerator and the denominator of each criterion.
  std::vector<std::size_t> starts_;
  std::vector<Entry> entries_;
  std::size_t never_zero_ = 0;  // How many variables have bounds that exclude 0.
};

}  // namespace paretio
