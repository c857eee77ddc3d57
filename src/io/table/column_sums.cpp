#include "io/table/column_sums.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>

#include "io/table/cell_number.hpp"

namespace paretio {
namespace {

constexpr std::size_t kMostColumns = 12;
constexpr double kLargest = 1e100;  // Keeps the sums of squares finite.

/// The power of ten of the last digit other than 0, in a plain decimal that has one.
double last_place(std::string_view decimal, double value) {
  const std::string_view digits = decimal.substr(0, decimal.find_first_of("eE"));
  const std::size_t first = digits.find_first_not_of("0.");
  const std::string_view significant = digits.substr(first, digits.find_last_not_of("0.") + 1 - first);
  const auto count = std::ssize(significant) - std::ranges::count(significant, '.');
  return std::pow(10.0, std::floor(std::log10(value) + 1e-12) + 1 - static_cast<double>(count));
}

/// The value and its step, or two zeros.
std::pair<double, double> approximate(const CellDigits& number, char mark) {
  const std::string& decimal = mark == ',' ? number.with_comma : number.with_point;
  double value = 0;
  if (std::from_chars(decimal.data(), decimal.data() + decimal.size(), value).ec != std::errc() ||
      value > kLargest)
    return {0, 0};
  if (value < 1 / kLargest) return {0, kLargest};
  const double factor = number.unit == "%" ? 0.01 : 1;
  return {(number.is_negative ? -factor : factor) * value, factor * last_place(decimal, value)};
}

double common_divisor(const std::vector<double>& values, double step) {
  std::int64_t divisor = 0;
  for (const double value : values) {
    if (std::abs(value) > 1e15 * step) return step;
    divisor = std::gcd(divisor, std::llround(value / step));
  }
  return static_cast<double>(divisor) * step;
}

void summarize(SummedColumn& column) {
  column.finest_step = kLargest;
  for (const double step : column.steps) {
    if (step > 0) column.finest_step = std::min(column.finest_step, step);
  }
  column.finest_cells = static_cast<std::size_t>(std::ranges::count(column.steps, column.finest_step));
  column.unit = common_divisor(column.values, column.finest_step);
  std::vector<double> sorted = column.values;
  std::ranges::sort(sorted);
  column.before.emplace_back();
  for (const double value : column.values) {
    const auto [first, end] = std::equal_range(sorted.begin(), sorted.end(), value);
    column.shares.push_back(static_cast<double>(end - first - 1) / static_cast<double>(sorted.size()));
    column.ranks.push_back(static_cast<double>((first - sorted.begin()) - (sorted.end() - end)));
    column.before.push_back(column.before.back() +
                            CellSums{value != 0 ? 1.0 : 0.0, value, std::abs(value), value * value});
  }
}

std::optional<SummedColumn> read_column(const TableLayout& layout, std::size_t index, char mark) {
  std::vector<CellDigits> cells;
  std::size_t texts = 0;
  for (const std::vector<Cell>& row : layout.rows) {
    const CellDigits& cell = cells.emplace_back(read_cell_digits(row[index]));
    if (!cell.is_number() && !row[index].text.empty() && 2 * ++texts > layout.rows.size())
      return std::nullopt;
    if (cell.mark() != 0) mark = cell.mark();
  }
  SummedColumn column;
  column.index = index;
  column.is_used = layout.is_used[index];
  for (const CellDigits& cell : cells) {
    const auto [value, step] = approximate(cell, mark);
    column.values.push_back(value);
    column.steps.push_back(step);
  }
  summarize(column);
  return column.before.back().nonzeros > 0 ? std::optional(std::move(column)) : std::nullopt;
}

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// By Spearman's correlation, which one large total hardly moves, less what chance explains in few rows.
void measure_independence(std::vector<SummedColumn>& columns) {
  for (auto column = columns.begin(); column != columns.end(); ++column) {
    const auto rows = static_cast<double>(column->ranks.size());
    for (auto earlier = columns.begin(); earlier != column; ++earlier) {
      const double lengths = dot(column->ranks, column->ranks) * dot(earlier->ranks, earlier->ranks);
      if (lengths == 0) continue;
      const double explained = std::pow(dot(column->ranks, earlier->ranks), 2) / lengths;
      column->independence = std::min(column->independence, 1 - explained + 4 / (rows * rows));
    }
  }
}

/// By Gram-Schmidt: a column is dependent where those before it explain all but a hundredth of its length.
void mark_dependent(std::vector<SummedColumn>& columns) {
  std::vector<std::vector<double>> basis;
  for (SummedColumn& column : columns) {
    std::vector<double> rest = column.values;
    for (const std::vector<double>& axis : basis) {
      const double factor = dot(rest, axis) / dot(axis, axis);
      for (std::size_t row = 0; row < rest.size(); ++row) rest[row] -= factor * axis[row];
    }
    column.is_dependent = dot(rest, rest) <= 1e-4 * column.before.back().squares;
    if (!column.is_dependent) basis.push_back(std::move(rest));
  }
}

}  // namespace

std::vector<SummedColumn> summed_columns(const TableLayout& layout, std::size_t name_column,
                                         char usual_mark) {
  std::vector<SummedColumn> columns;
  for (const bool is_used : {true, false}) {
    for (std::size_t index = 0; index < layout.header.size() && columns.size() < kMostColumns; ++index) {
      if (layout.is_used[index] != is_used || index == name_column ||
          (!is_used && counts_rows(layout, index)))
        continue;
      if (auto column = read_column(layout, index, usual_mark)) columns.push_back(std::move(*column));
    }
  }
  mark_dependent(columns);
  measure_independence(columns);
  return columns;
}

bool counts_rows(const TableLayout& layout, std::size_t column) {
  std::size_t next = layout.rows[0][column].text == "0" ? 0 : 1;
  return std::ranges::all_of(
      layout.rows, [&](const std::vector<Cell>& row) { return row[column].text == std::to_string(next++); });
}

}  // namespace paretio
