#include "search/tree/domains.hpp"

#include <algorithm>

namespace paretio {

Domains::Domains(const PreparedProblem& prepared, Simplex& simplex, ProofLog* log)
    : problem_(prepared.problem),
      meter_(simplex.meter),
      log_(log),
      follows_bounds_(prepared.pool && prepared.tuning().propagation),
      scratch_(simplex.make_relaxation()) {}

bool Domains::narrow(Node& node, std::span<const SafeBound::Narrowing> narrowings) {
  bool has_narrowed = false;
  for (const SafeBound::Narrowing& each : narrowings) {
    if (!node.is_whole(problem_, each.column)) continue;
    restrict(node, each);
    has_narrowed = true;
  }
  return has_narrowed;
}

void Domains::take_side(Node& node, const Branch& branch, bool up) {
  const simd::BoxView box = node.box();
  const std::size_t column = branch.column;
  node.restrict(column, up ? branch.cut + 1 : box.lower[column], up ? box.upper[column] : branch.cut);
  enqueue_rows(node, column, up);
  propagate(node);
}

void Domains::restrict(Node& node, const SafeBound::Narrowing& narrowing) {
  const auto [column, lower, upper] = narrowing;
  if (follows_bounds_) enqueue_rows(node, column, lower > node.box().lower[column]);
  node.restrict(column, lower, upper);
}

void Domains::enqueue_rows(const Node& node, std::size_t column, bool raised) {
  const Subproblem& subproblem = *node.subproblem;
  if (is_queued_.size() < 2 * subproblem.rows()) is_queued_.resize(2 * subproblem.rows());
  const auto enqueue = [&](std::uint32_t row, double coefficient) {
    const Line& line = subproblem.lines()[row];
    const bool is_upper = (coefficient > 0) == raised;
    const bool can_bind = is_upper ? line.most > line.upper : line.least < line.lower;
    if (coefficient == 0 || line.is_open || !can_bind) return;
    const std::uint32_t side = 2 * row + (is_upper ? 1 : 0);
    if (!std::exchange(is_queued_[side], 1)) queue_.push_back(side);
  };
  if (follows_bounds_) {
    for (const auto& [row, coefficient] : subproblem.rows_of(column)) enqueue(row, coefficient);
    return;
  }
  // With only one column for each branch, a scan of the rows is cheaper than an index of each subproblem.
  for (std::uint32_t row = 0; row < subproblem.rows(); ++row) {
    const Line& line = subproblem.lines()[row];
    if ((line.column_mask >> column % 64 & 1) != 0) enqueue(row, subproblem.coefficient(line, column));
  }
}

void Domains::propagate(Node& node) {
  if (queue_.empty()) return;
  const Subproblem& subproblem = *node.subproblem;
  // Rows can narrow each other by one unit a turn for ever.
  const std::size_t most_turns = 100 + 4 * subproblem.rows();
  bool is_possible = true;
  std::size_t work = 0;
  for (std::size_t turn = 0; turn < queue_.size(); ++turn) {
    const std::uint32_t side = queue_[turn];
    is_queued_[side] = 0;
    if (!is_possible || turn > most_turns) continue;
    const Line& row = subproblem.lines()[side / 2];
    work += 10 + (follows_bounds_ ? 3 * row.count : row.count / 3);  // Dense rows go through vector kernels.
    is_possible = propagate_side(node, row, side % 2 == 1);
  }
  queue_.clear();
  if (!is_possible) node.zones.clear();
  meter_.spend(work);
}

bool Domains::propagate_side(Node& node, const Line& row, bool is_upper) {
  const bool is_possible = bound_.propagate(*node.subproblem, node.box(), row, is_upper);
  const bool fixes_continuous = follows_bounds_ && bound_.is_forcing();
  bool has_acted = !is_possible;
  for (const SafeBound::Narrowing& each : bound_.narrowings()) {
    if (!fixes_continuous && !node.is_whole(problem_, each.column)) continue;
    restrict(node, each);
    has_acted = true;
  }
  if (log_ && has_acted) log_->note_propagation(node, row, is_upper);
  return is_possible;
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
