#include "search/tree/tree.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/exact/exact_zone.hpp"

namespace paretio {
namespace {

// These steer the search, and decide no result.
constexpr double kClearlyFractional = 1e-6;
constexpr int kMostThinBranches = 48;

}  // namespace

Tree::Tree(const PreparedProblem& prepared, std::unique_ptr<Simplex> simplex, SolveMonitor& monitor,
           std::size_t stack_bytes, ProofLog* log)
    : problem_(prepared.problem),
      settings_(prepared.settings),
      tuning_(prepared.tuning()),
      monitor_(monitor),
      log_(log),
      simplex_(std::move(simplex)),
      goals_(prepared, monitor),
      saver_(prepared),
      audit_(prepared),
      nodes_(prepared, *simplex_, stack_bytes),
      solver_(prepared, *simplex_, goals_, log),
      domains_(prepared, *simplex_, log),
      brancher_(prepared, *simplex_, nodes_, domains_, log),
      finder_(prepared, monitor, simplex_->meter, goals_, saver_, audit_),
      enumerator_(prepared, simplex_->meter, goals_, finder_) {
  if (!prepared.pool) return;
  cutter_.emplace(prepared, *simplex_);
  if (seeks_solutions())
    diver_.emplace(prepared, *simplex_, goals_, domains_, finder_, brancher_.pseudocosts());
}

void Tree::begin(Batch& batch, const Listener& listener) {
  listener_ = &listener;
  goals_.begin(batch);
  finder_.begin(listener);
  nodes_.clear();
  if (log_) log_->begin(goals_);
  const auto push_saved = [&](const Box& box, std::vector<ZoneId> zones) {
    nodes_.push_saved(box, std::move(zones), batch);
  };
  std::vector<ZoneId> new_zones = saver_.begin(batch, push_saved);
  audit_.begin(new_zones);
  if (new_zones.empty() && nodes_.size() == 0) return;
  if (simplex_->weigh_goals(listener.tolerance)) solver_.distrust_root();
  nodes_.push_root(solver_.solve_root(batch.live().back()), std::move(new_zones), batch);
  ++monitor_.tally.nodes;
}

bool Tree::step(double /*seconds*/) {
  if (nodes_.size() == 0) {
    saver_.finish();
    return false;
  }
  if (saver_.is_due()) saver_.save([&](const NodeSaver::Visit& visit) { nodes_.list(visit); });
  listener_->poll(goals_.batch());
  if (!process(nodes_.top())) pop();
  audit_.check(nodes_, goals_.batch());
  return true;
}

bool Tree::process(Node& node) {
  goals_.refresh(node);
  if (node.zones.empty()) return false;
  const bool was_one_point = node.free == 0;
  const ZoneId lead = node.lead();
  const Relaxation::Outcome outcome = solve_and_prune(node);
  if (node.zones.empty()) return false;
  if (node.lead() != lead) {
    Brancher::choose_lead(node, solver_.bound().slacks());
    return true;
  }
  if (node.free == 0 && seeks_solutions()) {
    // A box that the bound has just closed gets one more solve, which is cheaper than the exact test.
    if (was_one_point) finder_.report_nearest(node);
    return !was_one_point;
  }
  if (outcome == Relaxation::Outcome::optimal && finder_.rounds_early(node, nodes_.size()) &&
      finder_.try_rounding(node))
    return true;
  const bool sweeps = may_sweep(node);
  if (sweeps && enumerator_.list_all(node, solver_.bound(), nodes_.size())) return false;
  if (cutter_ && !is_unconfirmed(node, outcome) && cut_or_dive(node)) return true;

  if (is_unconfirmed(node, outcome)) {
    retry(node);
    return true;
  }
  if (tuning_.far_zones && brancher_.split_off_far_zones(node, solver_.bound().slacks())) return true;
  if (sweeps && tuning_.nearby_listing && !node.has_branched && enumerator_.list_nearby(node)) return true;
  branch_or_report(node);
  return true;
}

Relaxation::Outcome Tree::solve_and_prune(Node& node) {
  nodes_.provide_relaxation(node);
  const Relaxation::Outcome outcome = solver_.solve(node);
  enumerator_.note_step(solver_.cost());
  brancher_.learn(node, outcome);
  const std::size_t zones = node.zones.size();
  solver_.prune(node, outcome, *listener_);
  const bool has_narrowed = domains_.narrow(node, solver_.bound().narrowings());
  if (log_ && !node.zones.empty() && log_->close_by_listing(node, solver_.multipliers(), solver_.bound())) {
    node.zones.clear();
  } else if (log_ && (has_narrowed || node.zones.size() < zones)) {
    log_->note_bound(node, solver_.multipliers());
  }
  domains_.propagate(node);
  return outcome;
}

bool Tree::may_sweep(const Node& node) const {
  // Where branch and cut is asked for by name, a sweep must not end a small model before its first cut.
  const bool cuts_first = cutter_ && settings_.trees == Trees::sparse &&
                          (!node.has_branched || !settings_.switches().known_solutions.empty());
  return seeks_solutions() && tuning_.sweep_share > 0 && !cuts_first;
}

bool Tree::cut_or_dive(Node& node) {
  // Propagation may have moved a bound past the relaxation.
  if (!node.relaxation->is_solved()) return true;
  const Subproblem* before = node.subproblem.get();
  const bool was_over = node.cut_rounds.is_over;
  const bool may_cut = tuning_.cuts_in_a_round > 0 && (!node.has_branched || nodes_.has_room_for_rows());
  // In an empty zone, cuts and branches have the whole depth to close.
  const double gap = diver_ ? diver_->usual_gap() : std::max(node.relaxation->objective(), kNoise);
  const bool has_cuts = may_cut && cutter_->add_cuts(node, gap);
  if (!node.has_branched && !has_cuts && !was_over) solver_.keep_as_root(node);
  return node.subproblem.get() != before || (diver_ && diver_->dive(node, listener_->tolerance));
}

bool Tree::is_unconfirmed(const Node& node, Relaxation::Outcome outcome) const {
  const double depth = node.relaxation->objective();
  return outcome != Relaxation::Outcome::optimal || depth < -kNoise ||
         (depth < kNoise && goals_.is_below_precision(node));
}

void Tree::branch_or_report(Node& node) {
  if (log_ && node.thin_branches >= kMostThinBranches) return solve_exactly(brancher_.isolate_lead(node));
  if (const std::optional<Branch> fractional = brancher_.choose(node, kClearlyFractional)) {
    if (seeks_solutions() && tuning_.rounding_levels > 0 && nodes_.size() % tuning_.rounding_levels == 0 &&
        finder_.try_rounding(node))
      return;
    return node.thin_branches < kMostThinBranches ? brancher_.branch(node, *fractional)
                                                  : end_thin_branches(node, fractional->column);
  }
  if (seeks_solutions() && finder_.report_nearest(node)) {
    branch_beyond(node);
  } else if (const std::optional<Branch> barely = brancher_.choose(node, kNoise)) {
    brancher_.branch(node, *barely);
  } else {
    retry(node);
  }
}

void Tree::branch_beyond(Node& node) {
  if (goals_.is_stale(node)) return;
  const simd::BoxView box = node.box();
  for (std::size_t column = 0; column < node.subproblem->width(); ++column) {
    if (box.lower[column] != box.upper[column] && node.is_whole(problem_, column))
      return brancher_.halve(node, column);
  }
  node.zones.pop_back();
}

void Tree::retry(Node& node) {
  if (node.retry == Node::Retry::none) {
    node.retry = Node::Retry::solving_fully;
  } else if (node.zones.size() > 1) {
    brancher_.isolate_lead(node);
  } else if (node.retry == Node::Retry::solving_fully && !solver_.bound().failed_on_open_ends()) {
    domains_.drop_fixed_columns(node);
    solver_.restart(node);
    solver_.distrust_root();
    node.retry = Node::Retry::restarted;
  } else {
    solve_exactly(node);
  }
}

void Tree::solve_exactly(Node& node) {
  if (log_) {
    const std::optional<Branch> branch = log_->close_exactly(node, node.thin_branches < kMostThinBranches);
    if (branch) return brancher_.branch(node, *branch);
    return node.zones.clear();
  }
  const std::optional<std::vector<Rational>> point = finder_.exact_point(node);
  if (!point) {
    node.zones.pop_back();
  } else if (const std::optional<std::size_t> variable = most_fractional(*point, problem_.continuous)) {
    brancher_.branch(node, {node.column_of(*variable), floor((*point)[*variable]).to_double(), false});
  } else {
    finder_.report(node, solution_of(*point));
    branch_beyond(node);
  }
}

/// A relaxation can slide along a wide range by one unit a branch. Rounding may then find what the dive does
/// not, divisibility may show that there is nothing, and halving the range at least keeps the stack short.
void Tree::end_thin_branches(Node& node, std::size_t column) {
  node.thin_branches = 0;
  if (finder_.try_rounding(node)) return;
  if (finder_.exact_point(node)) return brancher_.halve(node, column);
  node.zones.pop_back();
  node.thin_branches = kMostThinBranches;
}

void Tree::pop() {
  nodes_.pop();
  if (log_) {
    log_->note_end();
  } else if (cutter_ && tuning_.deepest_first) {
    nodes_.raise_deepest(std::exchange(version_, goals_.batch().version()) != goals_.batch().version());
  }
  enumerator_.note_return(nodes_.size());
}

void Tree::end() {
  nodes_.clear();
  enumerator_.note_return(0);
  monitor_.tally.nodes += brancher_.take_count();
  monitor_.tally.pivots += std::exchange(simplex_->pivots, 0);
}

void Tree::skip(std::span<const ZoneId> zones) {
  saver_.note_skipped(zones);
  if (!zones.empty()) audit_.note_skipped();
  std::vector<ZoneId> sorted(zones.begin(), zones.end());
  std::ranges::sort(sorted);
  for (std::size_t at = 0; at < nodes_.size() && !zones.empty(); ++at) {
    goals_.refresh(nodes_[at]);
    std::erase_if(nodes_[at].zones, [&](ZoneId zone) { return std::ranges::binary_search(sorted, zone); });
  }
}

}  // namespace paretio
