#include "search/tree/diver.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace paretio {
namespace {

// These steer the search, and decide no result.
constexpr std::size_t kMostPivotsOfARounding = 2000;
constexpr int kMostReversals = 20;
constexpr double kShareOfMiss = 0.6;  // Of the tolerance. Below kNearMiss, which leaves room for the repair.

}  // namespace

Diver::Diver(const PreparedProblem& prepared, Simplex& simplex, const ZoneGoals& goals, Domains& domains,
             SolutionFinder& finder, const Pseudocosts& pseudocosts)
    : problem_(prepared.problem),
      tuning_(prepared.tuning()),
      simplex_(simplex),
      goals_(goals),
      domains_(domains),
      finder_(finder),
      pseudocosts_(pseudocosts) {
  for (Node* node : {&node_, &before_}) node->relaxation = simplex.make_relaxation();
}

void Diver::copy(const Node& from, Node& to) {
  static_cast<NodeState&>(to) = from;
  to.relaxation->copy(*from.relaxation);
}

bool Diver::is_due(Node& node) {
  if (std::exchange(node.dived_for, node.lead()) == node.lead()) return false;
  const double success =
      std::reduce(successes_.begin(), successes_.end()) / std::reduce(dives_.begin(), dives_.end());
  const double share = tuning_.dive_share * (0.05 + success) * (node.has_branched ? 1 : 4);
  return static_cast<double>(work_) < share * static_cast<double>(simplex_.meter.total());
}

bool Diver::dive(Node& node, std::span<const double> tolerance) {
  if (!is_due(node) || !node.list_fractions(problem_, 1e-6, fractions_)) return false;
  const std::size_t before = simplex_.meter.total();
  copy(node, node_);
  std::vector<Goal> lowered(goals_.of(node.lead()).begin(), goals_.of(node.lead()).end());
  for (std::size_t i = 0; i < tolerance.size(); ++i) lowered[i].level -= kShareOfMiss * tolerance[i];
  if (!tolerance.empty()) {
    node_.relaxation->set_zone(*node.subproblem, lowered);
    node_.relaxation->solve(0);
  }
  // The 1 that is added to the successes favours a rule that has had few tries.
  std::size_t rule = 0;
  const auto promise = [&](std::size_t at) { return (successes_[at] + 1) / dives_[at]; };
  for (std::size_t at = 1; at < dives_.size(); ++at) rule = promise(at) > promise(rule) ? at : rule;
  const double depth = node_.relaxation->objective();
  const bool has_arrived = descend(static_cast<Rule>(rule));
  if (const double gap = depth - node_.relaxation->objective();
      has_arrived && gap > kNoise && !node.has_branched)
    gap_ = gap_ > 0 ? gap_ * std::pow(gap / gap_, 0.3) : gap;
  const bool has_cut = has_arrived && finder_.report_near(node_) && goals_.is_stale(node);
  for (std::size_t at = 0; at < dives_.size(); ++at) {
    successes_[at] *= 0.98;
    dives_[at] *= 0.98;
  }
  dives_[rule] += 1;
  successes_[rule] += has_cut ? 1 : 0;
  work_ += simplex_.meter.total() - before;
  return has_cut;
}

bool Diver::descend(Rule rule) {
  int reversals = 0;
  for (std::size_t left = 100 + 2 * node_.free; node_.list_fractions(problem_, 1e-6, fractions_); --left) {
    node_.prefer_few_values(fractions_);
    Branch rounding = choose(rule);
    copy(node_, before_);
    if (left == 0) return false;
    if (take(rounding)) continue;
    std::swap(node_, before_);
    rounding.up_first = !rounding.up_first;
    if (++reversals > kMostReversals || !take(rounding)) return false;
  }
  return true;
}

Branch Diver::choose(Rule rule) const {
  Branch best{};
  double best_score = -kInfinity;
  for (const auto& [column, row, value] : fractions_) {
    const double below = round_down(value);
    const double fraction = value - below;
    bool up = rule == Rule::upwards || fraction > 0.5;
    double score = up ? fraction : 1 - fraction;
    if (rule == Rule::pseudocosts) {
      const std::size_t variable = node_.subproblem->variable(column);
      const double down_loss = fraction * (pseudocosts_.rate(variable, false) + 1e-12);
      const double up_loss = (1 - fraction) * (pseudocosts_.rate(variable, true) + 1e-12);
      up = fraction > 0.7 || (fraction > 0.3 && up_loss <= down_loss);
      score = up ? down_loss / up_loss : up_loss / down_loss;
    }
    if (!(score > best_score)) continue;
    best = {column, below, up};
    best_score = score;
  }
  return best;
}

bool Diver::take(const Branch& rounding) {
  domains_.take_side(node_, rounding, rounding.up_first);
  return !node_.zones.empty() &&
         node_.relaxation->solve(-kNoise, kMostPivotsOfARounding) == Relaxation::Outcome::optimal;
}

}  // namespace paretio
