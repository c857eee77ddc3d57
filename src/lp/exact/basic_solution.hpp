// What one basis of a program says, exactly: its point, the slopes of an objective there, and its edges.
// Only the kernel is factored: the basic columns, in the rows that are at a limit.
#pragma once

#include <memory>
#include <vector>

#include "lp/exact/exact_system.hpp"
#include "lp/program.hpp"

namespace paretio {

/// At an optimum, these multiples of the rows and of the objective add up to its reduced costs. A positive
/// one picks the lower limit of its row.
struct Duals {
  SparseVector of_rows;
  Integer of_objective;  // Positive.
};

/// Belongs to one thread.
class BasicSolution {
 public:
  /// Null where the states are no basis. See ExactSystem::factor().
  static std::shared_ptr<BasicSolution> solve(const Program& program, Basis basis, bool known_regular,
                                              WorkMeter& meter);

  const Basis& basis() const { return basis_; }
  const Generator& point() const { return point_; }
  bool is_feasible() const { return violations_.empty(); }

  /// How the weighted forms change as each variable rises. The signs are exact, the sizes rough. Basic and
  /// fixed variables get 0.
  std::vector<double> slopes(const Weights& weights, WorkMeter& meter);
  Duals duals(const Weights& weights, WorkMeter& meter);
  /// The slopes of an objective that rises as the sum of the violated bounds falls.
  std::vector<double> slopes_to_feasibility(WorkMeter& meter);
  /// The direction in which a variable that is not basic moves by `sign`, and the others like it stay.
  SparseVector edge(std::size_t variable, int sign, WorkMeter& meter);

  /// About how much memory it takes.
  std::size_t bytes() const;

 private:
  BasicSolution(const Program& program, Basis basis, std::vector<std::size_t> columns,
                std::vector<std::size_t> rows, ExactSystem kernel);
  /// Completes a vector of columns that are not basic, so that the kernel's rows take these values.
  std::pair<SparseVector, Integer> complete(SparseVector x, std::vector<Integer> targets, WorkMeter& meter);
  void find_point(WorkMeter& meter);
  void find_duals(WorkMeter& meter);
  /// For the objective that is the sum of some lines with these factors, of which the kernel's rows make up
  /// the part `duals` at the basic columns.
  std::vector<double> price(SparseVector factors, std::vector<Integer> duals, WorkMeter& meter) const;

  const Program& program_;
  Basis basis_;
  std::vector<std::size_t> columns_;
  std::vector<std::size_t> rows_;
  ExactSystem kernel_;
  Generator point_;
  SparseVector violations_;       // 1 for a variable below its bounds, -1 for one above.
  std::vector<Fractions> duals_;  // Of each form, over one denominator. A basis is priced for many weights.
};

}  // namespace paretio
