#include "lp/subproblem.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "exact/arithmetic.hpp"

namespace paretio {
namespace {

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

/// A term passes through one sum over the variables and one over the lines, and a few more roundings.
/// Epsilon is twice the unit roundoff, which leaves room for the rounding of the error term itself.
double roundoff_for(std::size_t variables, std::size_t rows, std::size_t criteria) {
  return static_cast<double>(variables + rows + 4 * criteria + 32) * std::numeric_limits<double>::epsilon();
}

}  // namespace

bool Subproblem::can_hold(const Problem& problem) {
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

Subproblem::Subproblem(const Problem& problem, std::span<const Row> rows)
    : criteria_(problem.criteria.size()),
      stride_(simd::padded(problem.box.size() + 1, kernels_.lanes)),
      roundoff_(roundoff_for(problem.box.size(), rows.size(), criteria_)),
      variables_(problem.box.size()),
      lower_(stride_),
      upper_(stride_),
      problem_variables_(problem.box.size()) {
  std::iota(variables_.begin(), variables_.end(), 0);
  for (std::size_t column = 0; column < width(); ++column) {
    lower_[column] = problem.box[column].lower->to_double();
    upper_[column] = problem.box[column].upper->to_double();
  }
  for (const Row& row : rows) {
    add_form(row.terms, 0, kSparsity * row.terms.size() >= width());
    lines_.back().lower = row.range.lower ? row.range.lower->to_double() : -kInfinity;
    lines_.back().upper = row.range.upper ? row.range.upper->to_double() : kInfinity;
    lines_.back().source = static_cast<std::uint32_t>(lines_.size() - 1);
  }
  for (const Criterion& criterion : problem.criteria) {
    add_form(criterion.numerator.terms, criterion.numerator.constant, true);
    add_form(criterion.denominator.terms, criterion.denominator.constant, !criterion.is_linear());
  }
}

void Subproblem::add_form(const SparseVector& terms, const Integer& constant, bool dense) {
  std::vector<Nonzero> entries;
  entries.reserve(terms.size());
  for (const auto& [j, value] : terms) entries.push_back({static_cast<std::uint32_t>(j), value.to_double()});
  add_entries({.offset = constant.to_double(), .offset_magnitude = std::abs(constant.to_double())}, entries,
              dense);
}

void Subproblem::finish_line(Line line) {
  const auto [least, most, magnitude, widest] = range_on(line, box());
  line.column_mask = ~std::uint64_t{0};
  if (!is_dense(line)) {
    line.column_mask = 0;
    for (const std::uint32_t column : columns(line)) line.column_mask |= std::uint64_t{1} << column % 64;
  }
  line.least = least;
  line.most = most;
  line.magnitude = magnitude;
  lines_.push_back(line);
}

Subproblem::Subproblem(const Subproblem& parent, simd::BoxView box, std::span<const std::uint32_t> columns)
    : criteria_(parent.criteria_),
      stride_(simd::padded(columns.size() + 1, kernels_.lanes)),
      roundoff_(parent.roundoff_),
      variables_(columns.size()),
      fixed_(parent.fixed_),
      lower_(stride_),
      upper_(stride_),
      problem_variables_(parent.problem_variables_),
      is_open_(parent.is_open_) {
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
  bool has_sparse = false;
  for (const Line& line : parent.lines_) {
    capacity += line.count >= width() ? stride_ + kernels_.lanes : line.count;
    has_sparse |= line.count > 0 && !parent.is_dense(line);
  }
  values_.resize(capacity);
  columns_.resize(has_sparse ? capacity : 0);
  lines_.reserve(parent.lines_.size());
  std::size_t end = 0;
  for (const Line& old : parent.lines_) {
    Line line = old;
    end = simd::padded(end, parent.is_dense(old) ? kernels_.lanes : 1);
    line.start = end;
    const auto fix = [&](double term) {
      line.offset += term;
      line.offset_magnitude += std::abs(term);
    };
    const double* values = parent.coefficients(old);
    if (parent.is_dense(old)) {
      for (const std::uint32_t column : nonzero) fix(values[column] * box.lower[column]);
      for (const std::uint32_t column : columns) values_[end++] = values[column];
    } else {
      parent.for_each_entry(old, [&](std::uint32_t column, double value) {
        if (renamed[column] == kDropped) return fix(value * box.lower[column]);
        columns_[end] = renamed[column];
        values_[end++] = value;
      });
    }
    line.count = end - line.start;
    end = line.start + storage(line.count);
    finish_line(line);
  }
}

void Subproblem::add_entries(Line line, std::span<const Nonzero> entries, bool dense) {
  dense = dense || entries.size() == width();
  line.start = simd::padded(values_.size(), dense ? kernels_.lanes : 1);
  line.count = dense ? width() : entries.size();
  values_.resize(line.start + storage(line.count));
  columns_.resize(values_.size());
  for (std::size_t at = 0; at < entries.size(); ++at) {
    const std::size_t place = line.start + (dense ? entries[at].index : at);
    columns_[place] = entries[at].index;
    values_[place] = entries[at].value;
  }
  finish_line(line);
}

Subproblem::Subproblem(const Subproblem& parent, std::span<const std::uint32_t> rows,
                       std::span<const NewRow> cuts)
    : criteria_(parent.criteria_),
      stride_(parent.stride_),
      roundoff_(roundoff_for(parent.problem_variables_, rows.size() + cuts.size(), criteria_)),
      variables_(parent.variables_),
      fixed_(parent.fixed_),
      lower_(parent.lower_),
      upper_(parent.upper_),
      problem_variables_(parent.problem_variables_),
      is_open_(parent.is_open_) {
  lines_.reserve(rows.size() + cuts.size() + 2 * criteria_);
  values_.reserve(parent.values_.size());
  columns_.reserve(parent.values_.size());
  const auto keep = [&](const Line& old) {
    const std::size_t size = old.count == 0 ? 0 : storage(old.count);
    lines_.emplace_back(old).start = values_.size();
    values_.insert(values_.end(), parent.coefficients(old), parent.coefficients(old) + size);
    if (!is_dense(old))
      columns_.insert(columns_.end(), parent.columns(old).begin(), parent.columns(old).end());
    values_.resize(lines_.back().start + storage(old.count));
    columns_.resize(values_.size());
  };
  for (const std::uint32_t row : rows) keep(parent.lines_[row]);

  std::vector<std::uint32_t> column_of(problem_variables_, kDropped);
  std::vector<double> fixed_values(problem_variables_);
  for (std::uint32_t column = 0; column < width(); ++column) column_of[variables_[column]] = column;
  for (const auto& [variable, value] : fixed_) fixed_values[variable] = value;
  std::vector<Nonzero> entries;
  for (const auto& [source, row] : cuts) {
    Line line{.lower = row->range.lower ? row->range.lower->to_double() : -kInfinity,
              .upper = row->range.upper ? row->range.upper->to_double() : kInfinity,
              .source = source};
    entries.clear();
    for (const auto& [variable, value] : row->terms) {
      if (column_of[variable] != kDropped) entries.push_back({column_of[variable], value.to_double()});
      line.offset += value.to_double() * fixed_values[variable];
      line.offset_magnitude += std::abs(value.to_double() * fixed_values[variable]);
      line.is_open = line.is_open || (is_open_ && (*is_open_)[variable]);
    }
    add_entries(line, entries, false);
  }
  for (const Line& line : std::span(parent.lines_).subspan(parent.rows())) keep(line);
}

std::span<const Nonzero> Subproblem::rows_of(std::size_t column) const {
  std::call_once(indexing_, [this] {
    PackedVectors by_row;
    for (const Line& line : std::span(lines_).first(rows())) {
      for_each_entry(line, [&](std::uint32_t each, double value) {
        if (value != 0) by_row.add(each, value);
      });
      by_row.close();
    }
    rows_by_column_ = by_row.transposed(width());
  });
  return (*rows_by_column_)[column];
}

double Subproblem::coefficient(const Line& line, std::size_t column) const {
  if (is_dense(line)) return coefficients(line)[column];
  const std::span<const std::uint32_t> own = columns(line);
  const auto place = std::ranges::lower_bound(own, column);
  return place != own.end() && *place == column ? coefficients(line)[place - own.begin()] : 0;
}

double Subproblem::value_at(const Line& line, const double* x) const {
  if (is_dense(line)) return line.offset + kernels_.dot(coefficients(line), x, stride_);
  double sum = line.offset;
  for (std::size_t at = line.start; at < line.start + line.count; ++at) sum += values_[at] * x[columns_[at]];
  return sum;
}

simd::Range Subproblem::range_on(const Line& line, simd::BoxView box) const {
  simd::Range range{0, 0, 0};
  if (is_dense(line)) {
    range = kernels_.range_on_box(coefficients(line), box);
  } else {
    for (std::size_t at = line.start; at < line.start + line.count; ++at) {
      const double low = values_[at] * box.lower[columns_[at]];
      const double high = values_[at] * box.upper[columns_[at]];
      range = {range.least + std::min(low, high), range.most + std::max(low, high),
               range.magnitude + std::max(std::abs(low), std::abs(high)),
               std::max(range.widest, std::abs(high - low))};
    }
  }
  return {line.offset + range.least, line.offset + range.most, line.offset_magnitude + range.magnitude,
          range.widest};
}

void Subproblem::mark_open_lines(std::vector<bool> is_open) {
  for (Line& line : lines_) {
    for_each_entry(line, [&](std::uint32_t column, double value) {
      line.is_open = line.is_open || (value != 0 && is_open[column]);
    });
  }
  is_open_ = std::make_shared<const std::vector<bool>>(std::move(is_open));
}

void Subproblem::keep_rows(std::span<const std::uint32_t> rows) {
  for (std::size_t row = 0; row < rows.size(); ++row) lines_[row] = lines_[rows[row]];
  lines_.erase(lines_.begin() + std::ssize(rows), lines_.begin() + static_cast<std::ptrdiff_t>(this->rows()));
}

}  // namespace paretio
