#include "model/evaluator.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/arithmetic.hpp"

namespace paretio {

Evaluator::Evaluator(const Problem& problem) : problem_(problem), starts_(problem.box.size() + 1) {
  std::vector<const SparseVector*> lines;
  lines.reserve(problem.rows.size() + 2 * problem.criteria.size());
  for (const Row& row : problem.rows) lines.push_back(&row.terms);
  for (const Criterion& criterion : problem.criteria) {
    lines.push_back(&criterion.numerator.terms);
    lines.push_back(&criterion.denominator.terms);
  }
  for (const SparseVector* line : lines) {
    for (const Entry& term : *line) ++starts_[term.index];
  }
  // Each start is first the end of its column, and moves down as the column fills.
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  entries_.resize(starts_.back());
  std::vector<double> largest;
  largest.reserve(problem.box.size());
  for (const Interval& bounds : problem.box) {
    never_zero_ += bounds.contains(0) ? 0 : 1;
    largest.push_back(bounds.is_finite()
                          ? std::max({1.0, -bounds.lower->to_double(), bounds.upper->to_double()})
                          : HUGE_VAL);
  }
  for (std::size_t line = 0; line < lines.size(); ++line) {
    double magnitude = 0;
    for (const Entry& term : *lines[line]) {
      entries_[--starts_[term.index]] = {line, term.value};
      magnitude += std::abs(term.value.to_double()) * largest[term.index];
    }
    fits_words_ = fits_words_ && magnitude < 0x1p62;
  }
}

std::vector<Integer> Evaluator::short_sums(const SparseVector& x) const {
  std::vector<std::int64_t> sums(problem_.rows.size() + 2 * problem_.criteria.size());
  for (const auto& [column, value] : x) {
    const std::int64_t word = to_word(value);
    for (const Entry& entry :
         std::span(entries_.data() + starts_[column], entries_.data() + starts_[column + 1])) {
      sums[entry.index] += to_word(entry.value) * word;
    }
  }
  return {sums.begin(), sums.end()};
}

std::vector<Integer> Evaluator::long_sums(const SparseVector& x) const {
  std::vector<Integer> sums(problem_.rows.size() + 2 * problem_.criteria.size());
  for (const auto& [column, value] : x) {
    for (std::size_t at = starts_[column]; at < starts_[column + 1]; ++at) {
      add_product(sums[entries_[at].index], entries_[at].value, value);
    }
  }
  return sums;
}

std::optional<std::vector<Rational>> Evaluator::values_at(const SparseVector& x) const {
  std::size_t never_zero = 0;
  for (const auto& [column, value] : x) {
    if (!problem_.box[column].contains(value)) return std::nullopt;
    never_zero += never_zero_ == 0 || problem_.box[column].contains(0) ? 0 : 1;
  }
  if (never_zero != never_zero_) return std::nullopt;

  const std::vector<Integer> sums = fits_words_ ? short_sums(x) : long_sums(x);
  auto sum = sums.begin();
  for (const Row& row : problem_.rows) {
    if (!row.range.contains(*sum++)) return std::nullopt;
  }
  std::vector<Rational> values;
  values.reserve(problem_.criteria.size());
  for (const Criterion& criterion : problem_.criteria) {
    values.emplace_back(sum[0] + criterion.numerator.constant, sum[1] + criterion.denominator.constant);
    sum += 2;
  }
  return values;
}

}  // namespace paretio
