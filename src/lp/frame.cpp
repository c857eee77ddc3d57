#include "lp/frame.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr std::size_t kBoundBits = 51;
constexpr std::size_t kCoefficientBits = 200;
constexpr std::uint32_t kDropped = ~std::uint32_t{0};
// A row with an entry in one of this many columns is faster as a dense vector.
constexpr std::size_t kSparsity = 6;

bool fits(const std::optional<Integer>& value, std::size_t bits) {
  return !value || bit_length(*value) <= bits;
}

bool fits(const SparseVector& terms) {
  return std::ranges::all_of(terms, [](const Entry& term) {
    return is_word(term.value) || bit_length(term.value) <= kCoefficientBits;
  });
}

bool fits(const Form& form) { return fits(form.terms) && fits(form.constant, kCoefficientBits); }

}  // namespace

bool Frame::can_hold(const Problem& problem) {
  const auto holds_bounds = [](const Interval& bounds) {
    return bounds.is_finite() && fits(bounds.lower, kBoundBits) && fits(bounds.upper, kBoundBits);
  };
  const auto holds_row = [](const Row& row) {
    return fits(row.terms) && fits(row.range.lower, 2 * kCoefficientBits) &&
           fits(row.range.upper, 2 * kCoefficientBits);
  };
  const auto holds_criterion = [](const Criterion& ratio) {
    return fits(ratio.numerator) && fits(ratio.denominator);
  };
  return std::ranges::all_of(problem.box, holds_bounds) && std::ranges::all_of(problem.rows, holds_row) &&
         std::ranges::all_of(problem.criteria, holds_criterion);
}

Frame::Frame(const Problem& problem)
    : criteria_(problem.criteria.size()),
      stride_(simd::padded(problem.box.size() + 1, kernels_.lanes)),
      // A term passes through one sum over the variables and one over the lines, and a few more roundings.
      // Epsilon is twice the unit roundoff, which leaves room for the rounding of the error term itself.
      roundoff_(static_cast<double>(problem.box.size() + problem.rows.size() + 4 * criteria_ + 32) *
                std::numeric_limits<double>::epsilon()),
      variables_(problem.box.size()),
      lower_(stride_),
      upper_(stride_) {
  std::iota(variables_.begin(), variables_.end(), 0);
  for (std::size_t column = 0; column < width(); ++column) {
    lower_[column] = problem.box[column].lower->to_double();
    upper_[column] = problem.box[column].upper->to_double();
  }
  for (const Row& row : problem.rows) {
    add_form(row.terms, 0, kSparsity * row.terms.size() >= width());
    lines_.back().lower = row.range.lower ? row.range.lower->to_double() : -kInfinity;
    lines_.back().upper = row.range.upper ? row.range.upper->to_double() : kInfinity;
  }
  for (const Criterion& criterion : problem.criteria) {
    add_form(criterion.numerator.terms, criterion.numerator.constant, true);
    add_form(criterion.denominator.terms, criterion.denominator.constant, !criterion.is_linear());
  }
}

void Frame::add_form(const SparseVector& terms, const Integer& constant, bool dense) {
  Line line{.start = values_.size(), .offset = constant.to_double()};
  line.offset_magnitude = std::abs(line.offset);
  line.count = dense ? width() : terms.size();
  values_.resize(line.start + storage(line.count));
  columns_.resize(values_.size());
  if (dense) std::iota(columns_.begin() + static_cast<std::ptrdiff_t>(line.start), columns_.end(), 0);
  for (std::size_t at = 0; at < terms.size(); ++at) {
    const std::size_t place = line.start + (dense ? terms[at].index : at);
    columns_[place] = static_cast<std::uint32_t>(terms[at].index);
    values_[place] = terms[at].value.to_double();
  }
  finish_line(line);
}

std::size_t Frame::storage(std::size_t count) const {
  return count == width() ? stride_ : simd::padded(count, kernels_.lanes);
}

void Frame::finish_line(Line line) {
  line.magnitude = line.offset_magnitude;
  line.least = line.most = line.offset;
  for (std::size_t at = line.start; at < line.start + line.count; ++at) {
    const double low = values_[at] * lower_[columns_[at]];
    const double high = values_[at] * upper_[columns_[at]];
    line.least += std::min(low, high);
    line.most += std::max(low, high);
    line.magnitude += std::max(std::abs(low), std::abs(high));
  }
  lines_.push_back(line);
}

Frame::Frame(const Frame& parent, simd::BoxView box, std::span<const std::uint32_t> columns)
    : criteria_(parent.criteria_),
      stride_(simd::padded(columns.size() + 1, kernels_.lanes)),
      roundoff_(parent.roundoff_),
      variables_(columns.size()),
      fixed_(parent.fixed_),
      lower_(stride_),
      upper_(stride_) {
  std::vector<std::uint32_t> renamed(parent.width(), kDropped);
  for (std::uint32_t column = 0; column < columns.size(); ++column) {
    renamed[columns[column]] = column;
    variables_[column] = parent.variables_[columns[column]];
    lower_[column] = box.lower[columns[column]];
    upper_[column] = box.upper[columns[column]];
  }
  std::vector<std::uint32_t> nonzero;
  for (std::uint32_t column = 0; column < parent.width(); ++column) {
    if (renamed[column] != kDropped || box.lower[column] == 0) continue;
    nonzero.push_back(column);
    fixed_.emplace_back(parent.variables_[column], box.lower[column]);
  }

  std::size_t capacity = 0;
  for (const Line& line : parent.lines_) capacity += storage(std::min(line.count, width()));
  values_.resize(capacity);
  columns_.resize(capacity);
  lines_.reserve(parent.lines_.size());
  std::size_t end = 0;
  for (const Line& old : parent.lines_) {
    Line line = old;
    line.start = end;
    const auto fix = [&](double term) {
      line.offset += term;
      line.offset_magnitude += std::abs(term);
    };
    const auto keep = [&](std::uint32_t column, double value) {
      columns_[end] = column;
      values_[end++] = value;
    };
    const double* values = parent.coefficients(old);
    if (parent.is_dense(old)) {
      for (const std::uint32_t column : nonzero) fix(values[column] * box.lower[column]);
      for (std::uint32_t column = 0; column < width(); ++column) keep(column, values[columns[column]]);
    } else {
      for (std::size_t at = 0; at < old.count; ++at) {
        const std::uint32_t column = parent.columns_[old.start + at];
        renamed[column] == kDropped ? fix(values[at] * box.lower[column]) : keep(renamed[column], values[at]);
      }
    }
    line.count = end - line.start;
    end = line.start + storage(line.count);
    finish_line(line);
  }
}

void Frame::keep_rows(std::span<const std::uint32_t> rows) {
  for (std::size_t row = 0; row < rows.size(); ++row) lines_[row] = lines_[rows[row]];
  lines_.erase(lines_.begin() + std::ssize(rows), lines_.begin() + static_cast<std::ptrdiff_t>(this->rows()));
}

}  // namespace paretio
