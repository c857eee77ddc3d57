#include "search/tree/tree.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "lp/exact/exact_zone.hpp"
#include "search/seams.hpp"

namespace paretio {
namespace {

// These steer the search, and decide no result.
constexpr double kClearlyFractional = 1e-6;
constexpr std::size_t kLongDive = 32;  // Rounding is tried once in so many levels.
constexpr int kMostThinBranches = 48;

}  // namespace

Tree::Tree(const PreparedProblem& prepared, std::unique_ptr<Simplex> simplex, SolveMonitor& monitor,
           std::size_t stack_bytes)
    : problem_(prepared.problem),
      monitor_(monitor),
      simplex_(std::move(simplex)),
      goals_(prepared, monitor),
      saver_(problem_, monitor),
      audit_(prepared),
      nodes_(prepared, *simplex_, stack_bytes),
      solver_(prepared, *simplex_, goals_),
      domains_(prepared, *simplex_),
      brancher_(prepared, *simplex_, nodes_, domains_),
      finder_(prepared, monitor, simplex_->meter, goals_, saver_, audit_),
      enumerator_(prepared, simplex_->meter, goals_, finder_) {
  if (!prepared.pool) return;
  cutter_.emplace(prepared, *simplex_);
  diver_.emplace(problem_, *simplex_, goals_, domains_, finder_, brancher_.pseudocosts());
}

Evidence Tree::search(Batch& batch, const Listener& listener) {
  if (batch.live().empty()) return Evidence::proof;
  try {
    begin(batch, listener);
    while (nodes_.size() > 0) {
      if (saver_.is_due()) saver_.save([&](const NodeSaver::Visit& visit) { nodes_.list(visit); });
      listener.poll(batch);
      if (listener.yield && listener.yield()) break;
      if (!step(nodes_.top(), listener)) pop();
      audit_.check(nodes_, batch);
    }
  } catch (const Stopped&) {
    solver_.distrust_root();
    flush_counts();
    throw;
  }
  flush_counts();
  const bool is_done = nodes_.size() == 0;
  if (is_done) saver_.finish();
  while (nodes_.size() > 0) pop();
  return is_done ? Evidence::proof : Evidence::none;
}

bool Tree::step(Node& node, const Listener& listener) {
  goals_.refresh(node);
  if (node.zones.empty()) return false;
  const bool was_one_point = node.free == 0;
  const ZoneId lead = node.lead();
  const Relaxation::Outcome outcome = solve_and_prune(node, listener);
  if (node.zones.empty()) return false;
  if (node.lead() != lead) {
    Brancher::choose_lead(node, solver_.bound().slacks());
    return true;
  }
  if (node.free == 0) {
    // A box that the bound has just closed gets one more solve, which is cheaper than the exact test.
    if (was_one_point) finder_.report_nearest(node);
    return !was_one_point;
  }
  if (outcome == Relaxation::Outcome::optimal && finder_.rounds_early(node, nodes_.size()) &&
      finder_.try_rounding(node))
    return true;
  // A sweep would end a small model before its first cut.
  const bool cuts_first = cutter_ && monitor_.trees == SolveMonitor::Trees::sparse &&
                          (!node.has_branched || !search_seams().known_solutions.empty());
  if (!cuts_first && enumerator_.list_all(node, solver_.bound(), nodes_.size())) return false;
  if (cutter_ && !is_unconfirmed(node, outcome) && cut_or_dive(node, listener)) return true;

  if (is_unconfirmed(node, outcome)) {
    retry(node);
  } else if (!brancher_.split_off_far_zones(node, solver_.bound().slacks()) &&
             (node.has_branched || cuts_first || !enumerator_.list_nearby(node))) {
    branch_or_report(node);
  }
  return true;
}

Relaxation::Outcome Tree::solve_and_prune(Node& node, const Listener& listener) {
  nodes_.provide_relaxation(node);
  const Relaxation::Outcome outcome = solver_.solve(node);
  enumerator_.note_step(solver_.cost());
  brancher_.learn(node, outcome);
  solver_.prune(node, listener);
  domains_.apply(node, solver_.bound().narrowings());
  return outcome;
}

bool Tree::cut_or_dive(Node& node, const Listener& listener) {
  // Propagation may have moved a bound past the relaxation.
  if (!node.relaxation->is_solved()) return true;
  const Subproblem* before = node.subproblem.get();
  const bool was_over = node.cut_rounds.is_over;
  const bool may_cut =
      uses_part(SearchSeams::Part::cuts) && (!node.has_branched || nodes_.has_room_for_rows());
  const bool has_cuts = may_cut && cutter_->add_cuts(node, diver_->usual_gap());
  if (!node.has_branched && !has_cuts && !was_over) solver_.keep_as_root(node);
  return node.subproblem.get() != before ||
         (uses_part(SearchSeams::Part::dives) && diver_->dive(node, listener.tolerance));
}

bool Tree::is_unconfirmed(const Node& node, Relaxation::Outcome outcome) const {
  const double depth = node.relaxation->objective();
  return outcome != Relaxation::Outcome::optimal || depth < -kNoise ||
         (depth < kNoise && goals_.is_below_precision(node));
}

void Tree::branch_or_report(Node& node) {
  if (const std::optional<Branch> fractional = brancher_.choose(node, kClearlyFractional)) {
    if (nodes_.size() % kLongDive == 0 && finder_.try_rounding(node)) return;
    return node.thin_branches < kMostThinBranches ? brancher_.branch(node, *fractional)
                                                  : end_thin_branches(node, fractional->column);
  }
  if (finder_.report_nearest(node)) {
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
    nodes_.push_copy(node).zones = {node.lead()};
    node.zones.pop_back();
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
  const std::optional<std::vector<Rational>> point = finder_.exact_point(node);
  if (!point) {
    node.zones.pop_back();
  } else if (const std::optional<std::size_t> variable = most_fractional(*point, problem_.continuous)) {
    std::size_t column = 0;
    while (node.subproblem->variable(column) != *variable) ++column;
    brancher_.branch(node, {column, floor((*point)[*variable]).to_double(), false});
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

void Tree::begin(Batch& batch, const Listener& listener) {
  goals_.begin(batch);
  finder_.begin(listener);
  nodes_.clear();
  std::vector<ZoneId> new_zones = saver_.begin(batch, [&](const Box& box, std::vector<ZoneId> zones) {
    nodes_.push_saved(box, std::move(zones), batch);
  });
  audit_.begin(new_zones);
  if (new_zones.empty() && nodes_.size() == 0) return;
  if (simplex_->weigh_goals(listener.tolerance)) solver_.distrust_root();
  nodes_.push_root(solver_.solve_root(batch.live().back()), std::move(new_zones), batch);
  ++monitor_.nodes;
}

void Tree::pop() {
  nodes_.pop();
  if (cutter_)
    nodes_.raise_deepest(std::exchange(version_, goals_.batch().version()) != goals_.batch().version());
  enumerator_.note_return(nodes_.size());
}

void Tree::flush_counts() {
  monitor_.nodes += brancher_.take_count();
  monitor_.pivots += std::exchange(simplex_->pivots, 0);
}

bool Tree::skip(std::span<const ZoneId> zones) {
  saver_.note_skipped(zones);
  if (!zones.empty()) audit_.note_skipped();
  std::vector<ZoneId> sorted(zones.begin(), zones.end());
  std::ranges::sort(sorted);
  for (std::size_t at = 0; at < nodes_.size() && !zones.empty(); ++at) {
    goals_.refresh(nodes_[at]);
    std::erase_if(nodes_[at].zones, [&](ZoneId zone) { return std::ranges::binary_search(sorted, zone); });
  }
  return true;
}

}  // namespace paretio
