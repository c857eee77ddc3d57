// A problem in doubles, over the variables that a part of the search tree still has free.
//
// Every number is the correctly rounded value of an integer, or a sum of products of such numbers. Each line
// carries the sum of the absolute values of its terms, from which the safe bound takes its error term.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include "model/problem.hpp"
#include "simd/kernels.hpp"
#include "simd/packed_vectors.hpp"

namespace paretio {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// A row, a numerator or a denominator: offset + coefficients . x.
struct Line {
  std::size_t start = 0;          // Of its entries in the subproblem's arrays.
  std::size_t count = 0;          // A line with an entry for every column is a padded dense vector.
  std::uint64_t column_mask = 0;  // Has bit j % 64 for each column j of an entry.
  double offset = 0;              // The constant, and what the fixed variables add.
  double offset_magnitude = 0;
  double magnitude = 0;  // Of all terms and the offset, anywhere in the box that the subproblem was made for.
  double least = 0;      // The line's range on that box, up to rounding.
  double most = 0;
  double lower = 0;  // A row's limits; infinite where it has none.
  double upper = 0;
  bool is_open = false;      // Whether it has a column with a bound that is only made up.
  std::uint32_t source = 0;  // A row's index among those of the first subproblem, or a cut's id.
};

class Subproblem {
 public:
  /// Whether the box is finite, and all numbers lie where doubles hold the bounds exactly and no product in
  /// the safe bound can overflow.
  static bool can_hold(const Problem& problem);

  /// Needs can_hold(problem).
  explicit Subproblem(const Problem& problem) : Subproblem(problem, problem.rows) {}
  /// With other rows in place of the problem's. Every solution must keep them.
  Subproblem(const Problem& problem, std::span<const Row> rows);
  /// Keeps some columns of a subproblem; the others must be fixed in the box. Keeps all rows.
  Subproblem(const Subproblem& parent, simd::BoxView box, std::span<const std::uint32_t> columns);

  struct NewRow {
    std::uint32_t source;
    const Row* row;
  };
  /// Keeps all columns and some rows, and adds cuts in the problem's variables. Doubles must hold them.
  Subproblem(const Subproblem& parent, std::span<const std::uint32_t> rows, std::span<const NewRow> cuts);

  /// Whether the row holds everywhere in the box, as far as doubles tell. Dropping a row is always safe.
  bool is_redundant(std::size_t row) const {
    return lines_[row].least >= lines_[row].lower && lines_[row].most <= lines_[row].upper;
  }
  /// Tells the lines which variables have a bound that is made up. Needs a subproblem of all variables.
  void mark_open_lines(std::vector<bool> is_open);
  /// Keeps the rows at these increasing indices.
  void keep_rows(std::span<const std::uint32_t> rows);

  std::size_t width() const { return variables_.size(); }
  /// The length of padded vectors. It leaves room for one more column, which the tableau needs.
  std::size_t stride() const { return stride_; }
  std::size_t rows() const { return lines_.size() - 2 * criteria_; }
  std::size_t criteria() const { return criteria_; }
  std::size_t entries() const { return values_.size(); }

  /// The rows, and then each criterion's numerator and denominator.
  const std::vector<Line>& lines() const { return lines_; }
  std::size_t numerator(std::size_t criterion) const { return rows() + 2 * criterion; }
  std::size_t denominator(std::size_t criterion) const { return numerator(criterion) + 1; }

  bool is_dense(const Line& line) const { return line.count == width(); }
  const double* coefficients(const Line& line) const { return values_.data() + line.start; }
  /// Needs a line that is not dense.
  std::span<const std::uint32_t> columns(const Line& line) const {
    return std::span(columns_).subspan(line.count == 0 ? 0 : line.start, line.count);
  }
  double coefficient(const Line& line, std::size_t column) const;
  /// Calls `use(column, coefficient)` for each entry.
  template <class Use>
  void for_each_entry(const Line& line, const Use& use) const {
    const bool dense = is_dense(line);
    for (std::uint32_t at = 0; at < line.count; ++at)
      use(dense ? at : columns_[line.start + at], values_[line.start + at]);
  }
  /// A column's entries in the rows. The rows must not change after the first call.
  std::span<const Nonzero> rows_of(std::size_t column) const;
  /// At a padded vector.
  double value_at(const Line& line, const double* x) const;
  /// Up to rounding.
  simd::Range range_on(const Line& line, simd::BoxView box) const;
  /// y += factor * coefficients.
  void add_line(double* y, double factor, const Line& line) const {
    if (is_dense(line)) return kernels_.add_scaled(y, factor, coefficients(line), stride_);
    for (std::size_t at = line.start; at < line.start + line.count; ++at) {
      y[columns_[at]] += factor * values_[at];
    }
  }

  /// The box that the subproblem was made for.
  simd::BoxView box() const { return {lower_.data(), upper_.data(), stride_}; }
  /// The problem's index of a column.
  std::size_t variable(std::size_t column) const { return variables_[column]; }
  /// The problem's variables that are no columns, where they are not 0.
  const std::vector<std::pair<std::uint32_t, double>>& fixed() const { return fixed_; }

  /// The relative error of any sum that the safe bound forms from this subproblem.
  double roundoff() const { return roundoff_; }

 private:
  void add_form(const SparseVector& terms, const Integer& constant, bool dense);
  /// The room that a line takes: a dense one fills a stride.
  std::size_t storage(std::size_t count) const { return count == width() ? stride_ : count; }
  void finish_line(Line line);
  /// Takes entries by column, in order.
  void add_entries(Line line, std::span<const Nonzero> entries, bool dense);

  const simd::Kernels& kernels_ = simd::kernels();
  std::size_t criteria_;
  std::size_t stride_;
  double roundoff_;
  std::vector<std::uint32_t> variables_;
  std::vector<std::pair<std::uint32_t, double>> fixed_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<Line> lines_;
  std::vector<std::uint32_t> columns_;
  simd::Array<double> values_;
  std::size_t problem_variables_;
  std::shared_ptr<const std::vector<bool>> is_open_;  // By variable. Null where none is.
  mutable std::once_flag indexing_;
  mutable std::optional<PackedVectors> rows_by_column_;
};

}  // namespace paretio
