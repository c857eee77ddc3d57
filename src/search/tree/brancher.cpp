#include "search/tree/brancher.hpp"

#include <algorithm>
#include <cmath>

namespace paretio {
namespace {

// These steer the search, and decide no result.
constexpr double kWideRange = 64;
constexpr double kLeastDistance = 1e-3;

/// How much more slack than the lead a zone may have and still share its tree, as a share of the root's
/// slack. It is small in partitioning, where a little less slack fixes many more columns.
double share_of_reach(const Problem& problem) {
  if (!is_partitioning(problem)) return 0.5;
  return problem.criteria.size() <= 2 ? 0.1 : 0.3;
}

}  // namespace

Brancher::Brancher(const PreparedProblem& prepared, Simplex& simplex, OpenNodes& nodes, Domains& domains,
                   ProofLog* log)
    : problem_(prepared.problem),
      nodes_(nodes),
      domains_(domains),
      log_(log),
      pseudocosts_(problem_.box.size()),
      has_cliques_(prepared.has_cliques),
      share_of_reach_(share_of_reach(problem_)) {
  if (prepared.pool && prepared.tuning().trial_share > 0)
    strong_.emplace(problem_, prepared.tuning(), simplex, pseudocosts_);
}

void Brancher::count_conflicts(const Node& node) {
  const Subproblem& subproblem = *node.subproblem;
  const simd::BoxView box = node.box();
  conflicts_.assign(subproblem.width(), 0);
  for (const Line& row : std::span(subproblem.lines()).first(subproblem.rows())) {
    double others = -1;
    subproblem.for_each_entry(row, [&](std::uint32_t column, double value) {
      others += value != 0 && box.lower[column] < box.upper[column] ? 1 : 0;
    });
    subproblem.for_each_entry(
        row, [&](std::uint32_t column, double value) { conflicts_[column] += value != 0 ? others : 0; });
  }
}

/// Takes the column whose two children lose most depth. Driebeck's penalties give the loss of the first
/// pivot, and the pseudocosts estimate the rest. Columns of many values come last, because they are often
/// whole once the others are. In a conflict graph, a column counts for more the more others it would fix.
std::optional<Branch> Brancher::choose(const Node& node, double tolerance) {
  if (strong_) return strong_->choose(node, tolerance);
  const Relaxation& relaxation = *node.relaxation;
  relaxation.basic_columns(basics_);
  const simd::BoxView box = node.box();
  const double depth = std::max(relaxation.objective(), kNoise);
  if (has_cliques_) count_conflicts(node);
  std::optional<Branch> best;
  double best_score = -1;
  for (const Relaxation::Basic& basic : basics_) {
    if (!node.is_whole(problem_, basic.column)) continue;
    const double value = clamped(basic.value, box, basic.column);
    const double below = round_down(value);
    const double fraction = value - below;
    if (fraction < tolerance || 1 - fraction < tolerance) continue;
    const simd::Penalties rates = relaxation.penalties(basic);
    const auto loss = [&](bool up, double distance) {
      const double usual = pseudocosts_.rate(node.subproblem->variable(basic.column), up);
      return std::min(depth, distance * ((up ? rates.up : rates.down) + 1.5 * usual)) +
             1e-6 * depth * distance;
    };
    const double down = loss(false, fraction);
    const double up = loss(true, 1 - fraction);
    const double conflicts = has_cliques_ ? conflicts_[basic.column] + 1 : 1;
    const double score = down * up * conflicts * conflicts *
                         (box.upper[basic.column] - box.lower[basic.column] > kManyValues ? 1e-6 : 1);
    if (!best || score > best_score) {
      best = {basic.column, below, up <= down};
      best_score = score;
    }
  }
  return best;
}

void Brancher::branch(Node& node, Branch branch) {
  if (log_) log_->note_branch(node, branch);
  if (Domains::has_many_fixed(node)) {
    domains_.drop_fixed_columns(node);
    branch.column = domains_.new_place(branch.column);
  }
  node.retry = Node::Retry::none;
  node.has_branched = true;
  node.cut_rounds = {};
  node.dived_for = kNoZone;
  const double value = node.relaxation->value(branch.column);
  const double depth = node.relaxation->objective();
  const ZoneId lead = node.lead();
  const auto take = [&](Node& side, bool up) {
    side.last_branch = {node.subproblem->variable(branch.column), up,
                        up ? branch.cut + 1 - value : value - branch.cut, depth, lead};
    const simd::BoxView box = side.box();
    const double width = box.upper[branch.column] - box.lower[branch.column];
    const double kept =
        up ? box.upper[branch.column] - branch.cut - 1 : branch.cut - box.lower[branch.column];
    if (width > kWideRange && kept > 0.9 * width) ++side.thin_branches;
    domains_.take_side(side, branch, up);
  };
  take(nodes_.push_copy(node), branch.up_first);
  take(node, !branch.up_first);
  count_ += 2;
  nodes_.limit_memory(node);
}

void Brancher::halve(Node& node, std::size_t column) {
  const simd::BoxView box = node.box();
  branch(node, {column, round_down((box.lower[column] + box.upper[column]) / 2), false});
}

Node& Brancher::isolate_lead(Node& node) {
  if (node.zones.size() == 1) return node;
  Node& alone = nodes_.push_copy(node);
  alone.zones = {node.lead()};
  node.zones.pop_back();
  if (log_) log_->note_zones(alone);
  return alone;
}

void Brancher::learn(Node& node, Relaxation::Outcome outcome) {
  const Node::LastBranch last = std::exchange(node.last_branch, {});
  if (!(last.distance > kLeastDistance) || last.lead != node.lead()) return;
  // A solve that ends early has lost all of the depth, and some more that it does not tell.
  const double loss =
      outcome == Relaxation::Outcome::optimal ? last.depth - node.relaxation->objective() : 1.2 * last.depth;
  if (std::isfinite(loss)) pseudocosts_.note(last.variable, last.up, std::max(loss, 0.0) / last.distance);
}

bool Brancher::split_off_far_zones(Node& node, std::span<const double> slacks) {
  if (std::exchange(node.has_only_near_zones, false)) return false;
  if (nodes_.size() == 1 || reach_ == 0) reach_ = share_of_reach_ * slacks.back();
  const double limit = slacks.back() + reach_;
  if (!(std::ranges::max(slacks) > limit)) return false;
  if (Domains::has_many_fixed(node)) domains_.drop_fixed_columns(node);
  Node& near = nodes_.push_copy(node);
  near.has_only_near_zones = true;
  near.zones.clear();
  std::size_t waiting = 0;
  std::size_t nearest = 0;
  double least_slack = kInfinity;
  for (std::size_t at = 0; at < slacks.size(); ++at) {
    if (!(slacks[at] > limit)) {
      near.zones.push_back(node.zones[at]);
      continue;
    }
    if (slacks[at] < least_slack) {
      least_slack = slacks[at];
      nearest = waiting;
    }
    node.zones[waiting++] = node.zones[at];
  }
  node.zones.resize(waiting);
  std::swap(node.zones[nearest], node.zones.back());
  if (log_) log_->note_zones(near);
  nodes_.limit_memory(node);
  return true;
}

void Brancher::choose_lead(Node& node, std::span<const double> slacks) {
  std::swap(node.zones[static_cast<std::size_t>(std::ranges::max_element(slacks) - slacks.begin())],
            node.zones.back());
  node.retry = Node::Retry::none;
}

}  // namespace paretio
