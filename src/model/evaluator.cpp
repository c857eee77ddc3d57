#include "model/evaluator.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

/// Whether the range holds value / divisor.
bool holds_fraction(const Interval& range, const Integer& value, const Integer& divisor) {
  return (!range.lower || *range.lower * divisor <= value) &&
         (!range.upper || value <= *range.upper * divisor);
}

inline bool holds(const Interval& range, const Integer& value, const Integer& divisor) {
  return divisor == 1 ? range.contains(value) : holds_fraction(range, value, divisor);
}

}  // namespace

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
    if (column == kDivisor) break;
    for (std::size_t at = starts_[column]; at < starts_[column + 1]; ++at) {
      add_product(sums[entries_[at].index], entries_[at].value, value);
    }
  }
  return sums;
}

bool Evaluator::keeps_box(const SparseVector& x, const Integer& divisor) const {
  const bool has_fractions = divisor != 1;
  std::size_t never_zero = 0;
  for (const auto& [column, value] : x) {
    if (column == kDivisor) break;
    if (!holds(problem_.box[column], value, divisor)) return false;
    if (has_fractions && problem_.is_whole(column) && gcd(value, divisor) != divisor) return false;
    never_zero += never_zero_ == 0 || problem_.box[column].contains(0) ? 0 : 1;
  }
  return never_zero == never_zero_;
}

std::optional<std::vector<Rational>> Evaluator::values_at(const SparseVector& x) const {
  const Integer divisor = divisor_of(x);
  if (!keeps_box(x, divisor)) return std::nullopt;
  const std::vector<Integer> sums = fits_words_ && divisor == 1 ? short_sums(x) : long_sums(x);
  auto sum = sums.begin();
  for (const Row& row : problem_.rows) {
    if (!holds(row.range, *sum++, divisor)) return std::nullopt;
  }
  std::vector<Rational> values;
  values.reserve(problem_.criteria.size());
  for (const auto& [numerator, denominator] : problem_.criteria) {
    values.emplace_back(sum[0] + numerator.constant * divisor, sum[1] + denominator.constant * divisor);
    sum += 2;
  }
  return values;
}

}  // namespace paretio
