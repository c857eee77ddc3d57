// Narrows the bounds of a node's variables, propagates them through the rows, and drops fixed columns.
//
// Branch and cut follows each new bound through all rows, cuts too, until nothing more follows. A node of the
// dense tree costs so little that this would not pay, so there only the rows of a branch get one look each.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "search/prepared_problem.hpp"
#include "search/tree/proof_log.hpp"

namespace paretio {

class Domains {
 public:
  Domains(const PreparedProblem& prepared, Simplex& simplex, ProofLog* log = nullptr);

  /// Applies those of integer variables, and returns whether there were any. They are rounded to whole steps,
  /// so they do not hold for the others. A call of propagate() must follow.
  bool narrow(Node& node, std::span<const SafeBound::Narrowing> narrowings);
  /// Narrows the node by the rows in which a column has lost room. An empty box loses its zones.
  void propagate(Node& node);
  /// Restricts the node to one side of a branch, and propagates that.
  void take_side(Node& node, const Branch& branch, bool up);

  /// Whether drop_fixed_columns() would pay.
  static bool has_many_fixed(const Node& node);
  /// Moves the node to a smaller subproblem, also without the rows that can no longer bind.
  void drop_fixed_columns(Node& node);
  /// Where a column that was kept stands after that.
  std::size_t new_place(std::size_t column) const;

 private:
  void restrict(Node& node, const SafeBound::Narrowing& narrowing);
  /// The column loses room at its lower end if `raised`, and else at its upper one.
  void enqueue_rows(const Node& node, std::size_t column, bool raised);
  /// False where this side of the row leaves the box empty.
  bool propagate_side(Node& node, const Line& row, bool is_upper);

  const Problem& problem_;
  WorkMeter& meter_;
  ProofLog* log_;
  bool follows_bounds_;  // Whether every new bound is propagated, and not only that of a branch.
  SafeBound bound_;
  std::vector<std::uint32_t> queue_;  // Of sides: twice the row, plus 1 for its upper limit.
  std::vector<char> is_queued_;
  std::unique_ptr<Relaxation> scratch_;
  std::vector<std::uint32_t> kept_columns_;
  std::vector<std::uint32_t> kept_rows_;
};

}  // namespace paretio
