#include "search/tree/propagator.hpp"

namespace paretio {

void Propagator::note(const Node& node, std::size_t column, bool raised) {
  const Subproblem& subproblem = *node.subproblem;
  if (is_queued_.size() < 2 * subproblem.rows()) is_queued_.resize(2 * subproblem.rows());
  for (const auto& [row, coefficient] : subproblem.rows_of(column)) {
    const Line& line = subproblem.lines()[row];
    const bool upper_side = (coefficient > 0) == raised;
    if (line.is_open || (upper_side ? line.most <= line.upper : line.least >= line.lower)) continue;
    const std::uint32_t side = 2 * row + (upper_side ? 1 : 0);
    if (!std::exchange(is_queued_[side], 1)) queue_.push_back(side);
  }
}

void Propagator::narrow(Node& node, const SafeBound::Narrowing& narrowing) {
  const auto [column, lower, upper] = narrowing;
  const bool raised = lower > node.box().lower[column];
  node.restrict(column, lower, upper);
  note(node, column, raised);
}

bool Propagator::run(Node& node, WorkMeter& meter, const Witness& witness) {
  const Subproblem& subproblem = *node.subproblem;
  // Rows can narrow each other by one unit a turn for ever.
  const std::size_t most_turns = 100 + 4 * subproblem.rows();
  bool is_possible = true;
  std::size_t work = 0;
  for (std::size_t turn = 0; turn < queue_.size(); ++turn) {
    const std::uint32_t side = queue_[turn];
    is_queued_[side] = 0;
    if (!is_possible || turn > most_turns) continue;
    const Line& line = subproblem.lines()[side / 2];
    work += 10 + 3 * line.count;
    is_possible = bound_.propagate(subproblem, node.box(), line, side % 2 == 1);
    bool has_acted = !is_possible;
    for (const SafeBound::Narrowing& each : bound_.narrowings()) {
      if (!bound_.is_forcing() && !node.is_whole(problem_, each.column)) continue;
      narrow(node, each);
      has_acted = true;
    }
    if (witness && has_acted) witness(node, line, side % 2 == 1);
  }
  queue_.clear();
  meter.spend(work);
  return is_possible;
}

}  // namespace paretio
