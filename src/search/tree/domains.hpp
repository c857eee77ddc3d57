// Narrows the bounds of a node's integer variables, and drops the columns that are fixed.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "lp/safe_bound.hpp"
#include "search/prepared_problem.hpp"
#include "search/tree/propagator.hpp"

namespace paretio {

class Domains {
 public:
  Domains(const PreparedProblem& prepared, Simplex& simplex);

  /// Takes those of integer variables. They are rounded to whole steps, so they do not hold for the others.
  void apply(Node& node, std::span<const SafeBound::Narrowing> narrowings);
  /// Narrows the other columns of the rows in which a column has just lost room. An empty box loses its
  /// zones.
  void propagate(Node& node, std::size_t column, bool raised);

  /// Tells the witness of each side of a row that narrows a node, or empties it.
  void on_propagation(Propagator::Witness witness) { witness_ = std::move(witness); }

  /// Whether drop_fixed_columns() would pay.
  static bool has_many_fixed(const Node& node);
  /// Moves the node to a smaller subproblem, also without the rows that can no longer bind.
  void drop_fixed_columns(Node& node);
  /// Where a column that was kept stands after that.
  std::size_t new_place(std::size_t column) const;

 private:
  const Problem& problem_;
  WorkMeter& meter_;
  SafeBound bound_;
  std::optional<Propagator> propagator_;  // Without it, only the rows of a branch are looked at.
  Propagator::Witness witness_;
  std::unique_ptr<Relaxation> scratch_;
  std::vector<std::uint32_t> kept_columns_;
  std::vector<std::uint32_t> kept_rows_;
};

}  // namespace paretio
