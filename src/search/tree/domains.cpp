#include "search/tree/domains.hpp"

#include <algorithm>
#include <cmath>

#include "search/seams.hpp"

namespace paretio {

Domains::Domains(const PreparedProblem& prepared, Simplex& simplex)
    : problem_(prepared.problem), meter_(simplex.meter), scratch_(simplex.make_relaxation()) {
  if (prepared.pool && uses_part(SearchSeams::Part::propagation)) propagator_.emplace(problem_);
}

void Domains::apply(Node& node, std::span<const SafeBound::Narrowing> narrowings) {
  for (const auto& [column, lower, upper] : narrowings) {
    if (!node.is_whole(problem_, column)) continue;
    if (propagator_) propagator_->note(node, column, lower > node.box().lower[column]);
    node.restrict(column, lower, upper);
  }
  if (propagator_ && !propagator_->run(node, meter_, witness_)) node.zones.clear();
}

void Domains::propagate(Node& node, std::size_t column, bool raised) {
  if (propagator_) {
    propagator_->note(node, column, raised);
    return apply(node, {});
  }
  const Subproblem& subproblem = *node.subproblem;
  const simd::BoxView box = node.box();
  for (const Line& row : std::span(subproblem.lines()).first(subproblem.rows())) {
    if ((row.column_mask >> column % 64 & 1) == 0 || row.is_open) continue;
    const double coefficient = subproblem.coefficient(row, column);
    const bool upper_side = (coefficient > 0) == raised;
    if (coefficient == 0 || std::isinf(upper_side ? row.upper : row.lower)) continue;
    const bool is_possible = bound_.propagate(subproblem, box, row, upper_side);
    if (witness_ && (!is_possible || !bound_.narrowings().empty())) witness_(node, row, upper_side);
    if (!is_possible) return node.zones.clear();
    apply(node, bound_.narrowings());
  }
}

bool Domains::has_many_fixed(const Node& node) {
  constexpr std::size_t kNarrowest = 16;
  return node.subproblem->width() > kNarrowest && 5 * node.free <= 3 * node.free_in_subproblem;
}

void Domains::drop_fixed_columns(Node& node) {
  Relaxation& relaxation = *node.relaxation;
  const simd::BoxView box = relaxation.box();
  kept_columns_.clear();
  for (std::uint32_t column = 0; column < node.subproblem->width(); ++column) {
    if (box.lower[column] < box.upper[column] || relaxation.is_basic(column)) kept_columns_.push_back(column);
  }
  auto smaller = std::make_shared<Subproblem>(*node.subproblem, box, kept_columns_);
  kept_rows_.clear();
  for (std::uint32_t row = 0; row < smaller->rows(); ++row) {
    if (!smaller->is_redundant(row) || !relaxation.is_row_basic(row)) kept_rows_.push_back(row);
  }
  smaller->keep_rows(kept_rows_);
  scratch_->narrow(relaxation, kept_columns_, kept_rows_, *smaller);
  relaxation.copy(*scratch_);
  node.subproblem = std::move(smaller);
  node.free_in_subproblem = node.free;
}

std::size_t Domains::new_place(std::size_t column) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(kept_columns_, column) - kept_columns_.begin());
}

}  // namespace paretio
