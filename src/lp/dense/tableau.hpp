// A dense dual simplex for the relaxation of lp/relaxation.hpp. Each criterion has a variable
// w_i = s_i (N_i - u_i D_i) - t, whose lower bound is s_i step_i.
//
// The tableau is condensed (non-basic columns only), t is always basic, and every other variable has two
// finite bounds, so flips restore dual feasibility and the ratio test can step over them. Each denominator
// has a row of its own, which makes a change of u_i a single pivot.
//
// Where the inequality rows are many, they are lazy: they have no row in the tableau until a solution
// violates them, and lose it again once they have slack.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lp/relaxation.hpp"
#include "simd/kernels.hpp"

namespace paretio {

/// Holds the scratch space that the tableaus of one tree share, so that copying one copies nothing needless.
struct DenseSimplex final : Simplex {
  using Simplex::Simplex;
  std::unique_ptr<Relaxation> make_relaxation() override;

  simd::Array<double> ratios;
  simd::Array<double> point;
  std::vector<double> squares;
  std::vector<std::uint32_t> columns;
  std::vector<std::uint32_t> rows;
  std::vector<std::pair<double, std::uint32_t>> broken;
};

class Tableau final : public Relaxation {
 public:
  explicit Tableau(DenseSimplex& workspace) : workspace_(&workspace) {}

  void start(const Subproblem& subproblem, simd::BoxView box, std::span<const Goal> goals) override;
  void copy(const Relaxation& other) override { *this = static_cast<const Tableau&>(other); }
  void narrow(const Relaxation& source, std::span<const std::uint32_t> columns,
              std::span<const std::uint32_t> rows, const Subproblem& subproblem) override;

  bool set_zone(const Subproblem& subproblem, std::span<const Goal> goals) override;
  void restrict(std::size_t column, double lower, double upper) override { set_bounds(column, lower, upper); }
  using Relaxation::solve;
  Outcome solve(double cutoff, std::size_t most_pivots) override;

  simd::BoxView box() const override { return {lower(), upper(), stride_}; }
  void multipliers(std::vector<Multiplier>& out) const override;
  double objective() const override { return values()[0]; }
  double value(std::size_t column) const override;
  bool is_basic(std::size_t column) const override { return places()[column] >= 0; }
  bool is_row_basic(std::size_t row) const override { return is_basic(stride_ + row); }
  void basic_columns(std::vector<Basic>& out) const override;
  simd::Penalties penalties(const Basic& basic) const override {
    return kernels_->penalties(row_view(basic.row));
  }

  std::size_t age() const override { return age_; }
  std::size_t pivot_cost() const override { return 80 + cell_count() / 12; }
  std::size_t bytes() const override { return numbers_.capacity() * sizeof(double); }

 private:
  // A variable's id is its column in the subproblem, or stride_ + the index of its line. A numerator's line
  // stands for w_i. A place is the row of a basic variable, or ~column.
  static std::size_t column_at(std::int32_t place) { return ~static_cast<std::size_t>(place); }
  std::size_t cell_count() const { return rows_ * stride_; }
  void shape(const Subproblem& subproblem, std::size_t rows);
  /// False where the solution violates no lazy row.
  bool add_violated_rows();
  void add_lazy_row(std::size_t line);
  void remove_slack_rows();
  void put_in_row(std::size_t id, std::size_t row);
  void put_in_column(std::size_t id, std::size_t column);
  void set_bounds(std::size_t id, double new_lower, double new_upper);
  void set_goal_bounds(const Subproblem& subproblem, std::span<const Goal> goals);
  bool change_level(const Subproblem& subproblem, std::size_t criterion, double level);
  double nonbasic_value(std::size_t column) const;
  void move_column(std::size_t column, double distance);
  void flip(std::size_t column);
  void flip_misplaced();
  void perturb_costs();

  struct Violation {
    std::size_t row = 0;  // 0 for none.
    double sign = 0;      // The direction in which the basic variable has to move.
    double distance = 0;
  };
  double* squares() const;
  Violation choose_row() const;
  bool pivot_out(Violation violation);

  simd::TableauRow row_view(std::size_t row) const { return {cells(row), cells(0), directions(), stride_}; }

  // All state lies in two arrays, which makes a copy two calls of memcpy. Row 0 is t; one spare row follows
  // the last. Those by row have room for capacity_.
  double* number(std::size_t offset) const { return const_cast<double*>(numbers_.data()) + offset; }
  std::int32_t* index(std::size_t offset) const {
    return const_cast<std::int32_t*>(indices_.data()) + offset;
  }
  double* cells(std::size_t row) const { return number(first_cell_ + row * stride_); }
  double* directions() const { return number(0); }
  double* lower() const { return number(stride_); }
  double* upper() const { return lower() + ids_; }
  double* values() const { return upper() + ids_; }
  double* row_lower() const { return values() + capacity_; }  // Infinite for t and beyond the last row.
  double* row_upper() const { return row_lower() + capacity_; }
  double* scales() const { return row_upper() + capacity_; }  // By line.
  double* levels() const { return scales() + lines_; }        // By criterion, and then its three moments.
  double* moments(std::size_t criterion) const { return levels() + criteria_ + 3 * criterion; }
  std::int32_t* places() const { return index(0); }
  std::int32_t* basics() const { return index(ids_); }
  std::int32_t* nonbasics() const { return index(ids_ + capacity_); }

  const simd::Kernels* kernels_ = nullptr;
  DenseSimplex* workspace_;
  const Subproblem* subproblem_ = nullptr;
  bool has_lazy_rows_ = false;
  std::size_t rows_ = 0;
  std::size_t capacity_ = 0;
  std::size_t first_cell_ = 0;
  std::size_t columns_ = 0;
  std::size_t stride_ = 0;
  std::size_t lines_ = 0;
  std::size_t criteria_ = 0;
  std::size_t ids_ = 0;
  std::size_t age_ = 0;
  Violation infeasible_;
  simd::Array<double> numbers_;
  std::vector<std::int32_t> indices_;
};

}  // namespace paretio
