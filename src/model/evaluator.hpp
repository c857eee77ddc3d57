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

  /// The criteria at x, or nothing where x breaks a bound or a row, or is fractional where it must not be.
  std::optional<std::vector<Rational>> values_at(const SparseVector& x) const;

 private:
  bool keeps_box(const SparseVector& x, const Integer& divisor) const;
  /// The sum of each line, in machine words. Needs fits_words_, and x within its bounds.
  std::vector<Integer> short_sums(const SparseVector& x) const;
  std::vector<Integer> long_sums(const SparseVector& x) const;

  const Problem& problem_;
  // Column j is entries_[starts_[j]] up to entries_[starts_[j + 1]]. An entry's index is that of a row, or
  // goes on from there with the numerator and the denominator of each criterion.
  std::vector<std::size_t> starts_;
  std::vector<Entry> entries_;
  bool fits_words_ = true;      // Whether no partial sum can leave a machine word anywhere in the box.
  std::size_t never_zero_ = 0;  // How many variables have bounds that exclude 0.
};

}  // namespace paretio
