#include "search/tree/node_solver.hpp"

#include <algorithm>

namespace paretio {

NodeSolver::NodeSolver(const PreparedProblem& prepared, Simplex& simplex, ZoneGoals& goals, ProofLog* log)
    : prepared_(prepared),
      simplex_(simplex),
      goals_(goals),
      log_(log),
      is_linear_(std::ranges::all_of(prepared.problem.criteria, &Criterion::is_linear)),
      scratch_(simplex.make_relaxation()) {
  root_.subproblem = prepared.subproblem;
  root_.relaxation = simplex.make_relaxation();
}

const Node& NodeSolver::solve_root(ZoneId zone) {
  constexpr std::size_t kOldestRoot = 5000;  // In pivots.
  const Subproblem& whole = *root_.subproblem;
  Relaxation& relaxation = *root_.relaxation;
  // A solve that is stopped leaves no sound basis.
  if (!std::exchange(is_root_sound_, false) || relaxation.age() > kOldestRoot ||
      !relaxation.set_zone(whole, goals_.of(zone)) ||
      relaxation.solve(-kInfinity) != Relaxation::Outcome::optimal) {
    relaxation.start(whole, whole.box(), goals_.of(zone));
    relaxation.solve(-kInfinity);
  }
  is_root_sound_ = true;
  root_.relaxed_zone = zone;
  return root_;
}

void NodeSolver::keep_as_root(const Node& node) {
  const Subproblem& whole = *node.subproblem;
  const auto is_given = [&](const Line& row) { return row.source < prepared_.problem.rows.size(); };
  if (whole.width() < prepared_.subproblem->width() ||
      std::cmp_less(std::ranges::count_if(std::span(whole.lines()).first(whole.rows()), is_given),
                    prepared_.problem.rows.size()))
    return;
  // A subproblem's sums are those of the box that it was made for.
  const simd::BoxView box = prepared_.subproblem->box();
  if (!std::equal(box.lower, box.lower + box.size, whole.box().lower) ||
      !std::equal(box.upper, box.upper + box.size, whole.box().upper))
    return;
  root_.subproblem = node.subproblem;
  root_.relaxation->copy(*node.relaxation);
  for (std::size_t column = 0; column < whole.width(); ++column)
    root_.relaxation->restrict(column, box.lower[column], box.upper[column]);
}

Relaxation::Outcome NodeSolver::solve(Node& node) {
  const Subproblem& subproblem = *node.subproblem;
  Relaxation& relaxation = *node.relaxation;
  if (!node.saved_box.empty()) {
    relaxation.start(subproblem, node.box(), goals_.of(node.lead()));
    node.saved_box.clear();
  } else if (node.relaxed_zone != node.lead() && !relaxation.set_zone(subproblem, goals_.of(node.lead()))) {
    restart(node);
  }
  node.relaxed_zone = node.lead();

  const std::uint64_t before = simplex_.pivots;
  const Relaxation::Outcome outcome =
      relaxation.solve(node.retry == Node::Retry::none ? -kNoise : -kInfinity);
  cost_ = static_cast<double>(pruning_cost(node) + (1 + simplex_.pivots - before) * relaxation.pivot_cost());
  return outcome;
}

std::size_t NodeSolver::pruning_cost(const Node& node) const {
  const Subproblem& subproblem = *node.subproblem;
  const std::size_t per_zone = is_linear_ ? 3 : subproblem.stride() * 3 / 10;
  return 200 + 10 * subproblem.lines().size() + 3 * subproblem.stride() + per_zone * node.zones.size();
}

void NodeSolver::restart(Node& node) {
  scratch_->start(*node.subproblem, node.box(), goals_.of(node.lead()));
  node.relaxation->copy(*scratch_);
}

void NodeSolver::prune(Node& node, Relaxation::Outcome outcome, const Listener& listener) {
  node.relaxation->multipliers(multipliers_);
  if (listener.tamper) listener.tamper(multipliers_);
  const double extra_slack = log_ ? log_->round(node, outcome, multipliers_) : 0;
  simplex_.meter.spend(pruning_cost(node));
  OpenZones* open_zones = log_ ? log_->open_zones() : goals_.open_zones();
  if (open_zones) open_zones->prepare(*node.subproblem, node.zones, multipliers_);
  bound_.prune(*node.subproblem, node.box(), multipliers_, goals_.all(), node.zones, open_zones, extra_slack);
}

}  // namespace paretio
