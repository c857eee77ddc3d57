// Building a tableau, narrowing it to a smaller subproblem, and turning it to another zone.
#include <algorithm>
#include <cmath>
#include <numeric>

#include "lp/dense/tableau.hpp"

namespace paretio {
namespace {

constexpr double kSmallestLevelPivot = 1e-4;
constexpr std::size_t kManyRows = 50;

double dot(const double* a, const double* b, std::size_t size) {
  return std::inner_product(a, a + size, b, 0.0);
}

/// 1 / |N - u D|, from the moments N.N, N.D and D.D. It makes the criteria comparable.
double goal_scale(const double* moments, double level) {
  const double whole = moments[0] + level * level * moments[2];
  const double squared_length = std::max(whole - 2 * level * moments[1], 1e-8 * whole);
  return squared_length > 0 ? 1 / std::sqrt(squared_length) : 1;
}

double row_scale(const Subproblem& subproblem, const Line& line) {
  double largest = 1;
  for (const double value : std::span(subproblem.coefficients(line), line.count)) {
    largest = std::max(largest, std::abs(value));
  }
  return 1 / largest;
}

}  // namespace

void Tableau::shape(const Subproblem& subproblem, std::size_t rows) {
  rows_ = rows;
  columns_ = subproblem.width() + 1;
  stride_ = subproblem.stride();
  lines_ = subproblem.lines().size();
  criteria_ = subproblem.criteria();
  ids_ = stride_ + simd::padded(lines_, kernels_->lanes);
  infeasible_ = {};
  subproblem_ = &subproblem;
  capacity_ = simd::padded(lines_ + 1, kernels_->lanes);
  first_cell_ = stride_ + 2 * ids_ + 3 * capacity_ + simd::padded(lines_ + 4 * criteria_, kernels_->lanes);
  numbers_.assign(first_cell_ + (rows_ + 1) * stride_, 0);
  std::fill_n(row_lower(), capacity_, -kInfinity);
  std::fill_n(row_upper(), capacity_, kInfinity);
  // Place 0 is that of t. It marks the constant denominators and the lazy rows, which have no row.
  indices_.assign(ids_ + capacity_ + stride_, 0);
}

void Tableau::put_in_row(std::size_t id, std::size_t row) {
  places()[id] = static_cast<std::int32_t>(row);
  basics()[row] = static_cast<std::int32_t>(id);
  row_lower()[row] = lower()[id];
  row_upper()[row] = upper()[id];
}

void Tableau::put_in_column(std::size_t id, std::size_t column) {
  places()[id] = ~static_cast<std::int32_t>(column);
  nonbasics()[column] = static_cast<std::int32_t>(id);
}

std::unique_ptr<Relaxation> DenseSimplex::make_relaxation() { return std::make_unique<Tableau>(*this); }

void Tableau::start(const Subproblem& subproblem, simd::BoxView box, std::span<const Goal> goals) {
  kernels_ = &simd::kernels();
  DenseSimplex& workspace = *workspace_;
  workspace.ratios.resize(std::max(workspace.ratios.size(), subproblem.stride()));
  workspace.columns.resize(workspace.ratios.size());
  const std::vector<Line>& lines = subproblem.lines();
  workspace.rows.resize(std::max(workspace.rows.size(), lines.size() + simd::kWordLanes));
  const auto is_inequality = [](const Line& line) { return line.lower != line.upper; };
  const auto inequalities = static_cast<std::size_t>(
      std::ranges::count_if(std::span(lines).first(subproblem.rows()), is_inequality));
  has_lazy_rows_ = inequalities >= kManyRows;
  std::size_t rows = subproblem.rows() + subproblem.criteria() - (has_lazy_rows_ ? inequalities : 0);
  for (std::size_t i = 0; i < subproblem.criteria(); ++i)
    rows += lines[subproblem.denominator(i)].count > 0 ? 1 : 0;
  shape(subproblem, rows);
  age_ = 0;

  const std::size_t width = subproblem.width();
  std::copy_n(box.lower, width, lower());
  std::copy_n(box.upper, width, upper());
  for (std::size_t column = 0; column < width; ++column) {
    put_in_column(column, column);
    directions()[column] = lower()[column] < upper()[column] ? 1 : 0;
  }
  std::size_t row = 0;
  const auto add = [&](double factor, const Line& line) {
    subproblem.add_line(cells(row), factor, line);
    values()[row] += factor * line.offset;
  };
  // Row 0 is t = s_0 (N_0 - u_0 D_0) - w_0, with w_0 in the last column.
  for (std::size_t i = 0; i < criteria_; ++i, ++row) {
    const Line& top = lines[subproblem.numerator(i)];
    const Line& bottom = lines[subproblem.denominator(i)];
    moments(i)[0] = dot(subproblem.coefficients(top), subproblem.coefficients(top), top.count);
    moments(i)[1] = dot(subproblem.coefficients(top), subproblem.coefficients(bottom), bottom.count);
    moments(i)[2] = dot(subproblem.coefficients(bottom), subproblem.coefficients(bottom), bottom.count);
    levels()[i] = bottom.count > 0 ? goals[i].level : 0;
    const double scale = goal_scale(moments(i), levels()[i]);
    scales()[subproblem.numerator(i)] = scale;
    add(scale, top);
    add(-scale * levels()[i], bottom);
    if (i == 0) {
      put_in_column(stride_ + subproblem.numerator(0), width);
      directions()[width] = 1;
      cells(0)[width] = -1;
    } else {
      put_in_row(stride_ + subproblem.numerator(i), row);
      kernels_->add_scaled(cells(row), -1, cells(0), stride_);
      values()[row] -= values()[0];
    }
  }
  for (std::size_t index = 0; index < lines_; ++index) {
    const Line& line = lines[index];
    const bool is_row = index < subproblem.rows();
    if (!is_row && ((index - subproblem.rows()) % 2 == 0 || line.count == 0)) continue;
    const double scale = row_scale(subproblem, line);
    scales()[index] = scale;
    // A side that the row lacks gets a bound that the box never reaches.
    const double beyond = 1 + line.most - line.least;
    lower()[stride_ + index] =
        is_row ? scale * std::max(line.lower, std::min(line.least, line.upper) - beyond) : -kInfinity;
    upper()[stride_ + index] =
        is_row ? scale * std::min(line.upper, std::max(line.most, line.lower) + beyond) : kInfinity;
    if (is_row && has_lazy_rows_ && is_inequality(line)) continue;
    put_in_row(stride_ + index, row);
    add(scale, line);
    workspace.meter.spend(stride_);
    ++row;
  }
  for (std::size_t column = 0; column < width; ++column) {
    if (lower()[column] != 0) move_column(column, lower()[column]);
  }
  set_goal_bounds(subproblem, goals);
  flip_misplaced();
}

void Tableau::narrow(const Relaxation& source, std::span<const std::uint32_t> columns,
                     std::span<const std::uint32_t> rows, const Subproblem& subproblem) {
  const auto& parent = static_cast<const Tableau&>(source);
  kernels_ = parent.kernels_;
  age_ = parent.age_;
  const std::size_t parent_rows = parent.lines_ - 2 * parent.criteria_;
  has_lazy_rows_ = parent.has_lazy_rows_;
  std::size_t row_total = parent.rows_;
  for (std::size_t row = 0; row < parent_rows; ++row)
    row_total -= parent.places()[parent.stride_ + row] != 0 ? 1 : 0;
  for (const std::uint32_t row : rows) row_total += parent.places()[parent.stride_ + row] != 0 ? 1 : 0;
  shape(subproblem, row_total);
  std::copy_n(parent.levels(), 4 * criteria_, levels());

  std::uint32_t* old_columns = workspace_->columns.data();
  std::size_t column_count = 0;
  std::size_t row_count = 1;
  const auto keep = [&](std::size_t old_id, std::size_t id) {
    lower()[id] = parent.lower()[old_id];
    upper()[id] = parent.upper()[old_id];
    const std::int32_t place = parent.places()[old_id];
    if (place < 0) {
      old_columns[column_count] = static_cast<std::uint32_t>(~place);
      directions()[column_count] = parent.directions()[~place];
      put_in_column(id, column_count++);
    } else if (place > 0) {
      // Until the cells are copied, `basics` holds the parent's row.
      places()[id] = static_cast<std::int32_t>(row_count);
      basics()[row_count++] = place;
    }
  };
  for (std::size_t column = 0; column < columns.size(); ++column) keep(columns[column], column);
  for (std::size_t line = 0; line < lines_; ++line) {
    const std::size_t old_line = line < rows.size() ? rows[line] : parent_rows + line - rows.size();
    scales()[line] = parent.scales()[old_line];
    keep(parent.stride_ + old_line, stride_ + line);
  }
  for (std::size_t row = 0; row < rows_; ++row) {
    const double* from = parent.cells(static_cast<std::size_t>(basics()[row]));
    double* to = cells(row);
    for (std::size_t column = 0; column < columns_; ++column) to[column] = from[old_columns[column]];
    values()[row] = parent.values()[basics()[row]];
  }
  for (std::size_t id = 0; id < ids_; ++id) {
    if (places()[id] > 0) put_in_row(id, static_cast<std::size_t>(places()[id]));
  }
}

void Tableau::set_goal_bounds(const Subproblem& subproblem, std::span<const Goal> goals) {
  double reach = 1;  // More than any w_i can exceed its lower bound by at an optimum.
  for (std::size_t i = 0; i < criteria_; ++i) {
    reach += 2 * scales()[subproblem.numerator(i)] *
             (subproblem.lines()[subproblem.numerator(i)].magnitude + 1 +
              std::abs(goals[i].level) * subproblem.lines()[subproblem.denominator(i)].magnitude);
  }
  for (std::size_t i = 0; i < criteria_; ++i) {
    // Where the denominator is constant, the level is no part of the row and moves the bound instead.
    const double shift =
        (goals[i].level - levels()[i]) * subproblem.lines()[subproblem.denominator(i)].offset;
    const double bound = scales()[subproblem.numerator(i)] * (goals[i].step + shift);
    set_bounds(stride_ + subproblem.numerator(i), bound, bound + reach);
  }
}

/// With a = s' / s, the new w' = a w - s' (u' - u) D + (a - 1) t takes the place of w.
bool Tableau::change_level(const Subproblem& subproblem, std::size_t criterion, double level) {
  const std::size_t line = subproblem.numerator(criterion);
  const std::int32_t place = places()[stride_ + line];
  const auto bottom = static_cast<std::size_t>(places()[stride_ + line + 1]);
  const double scale = goal_scale(moments(criterion), level);
  const double stretch = scale / scales()[line];
  const double tilt = -scale * (level - levels()[criterion]) / scales()[line + 1];
  scales()[line] = scale;
  levels()[criterion] = level;

  double* fresh = cells(rows_);
  std::fill_n(fresh, stride_, 0);
  kernels_->add_scaled(fresh, tilt, cells(bottom), stride_);
  kernels_->add_scaled(fresh, stretch - 1, cells(0), stride_);
  const double change = tilt * values()[bottom] + (stretch - 1) * objective();
  if (place >= 0) {
    kernels_->add_scaled(fresh, stretch, cells(static_cast<std::size_t>(place)), stride_);
    std::copy_n(fresh, stride_, cells(static_cast<std::size_t>(place)));
    values()[place] = stretch * values()[place] + change;
    return true;
  }
  const auto column = column_at(place);
  fresh[column] += stretch;
  if (!(std::abs(fresh[column]) > kSmallestLevelPivot)) return false;
  const double step = ((1 - stretch) * nonbasic_value(column) - change) / fresh[column];
  kernels_->pivot(cells(0), values(), rows_ + 1, stride_, rows_, column, step, {});
  ++age_;
  return true;
}

bool Tableau::set_zone(const Subproblem& subproblem, std::span<const Goal> goals) {
  bool tilted = false;
  for (std::size_t i = 0; i < criteria_; ++i) {
    if (places()[stride_ + subproblem.denominator(i)] == 0 || goals[i].level == levels()[i]) continue;
    if (!change_level(subproblem, i, goals[i].level)) return false;
    tilted = true;
  }
  set_goal_bounds(subproblem, goals);
  if (tilted) flip_misplaced();
  return true;
}

}  // namespace paretio
