#include "proof/proof_tree.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "exact/arithmetic.hpp"
#include "lp/dense/tableau.hpp"
#include "lp/sparse/dual_simplex.hpp"
#include "proof/exact_proof.hpp"
#include "search/seams.hpp"

namespace paretio {
namespace {

constexpr std::size_t kProofStackBytes = std::size_t{64} << 20;
constexpr int kMostThinProofBranches = 48;
// Rounding the multipliers may cost this share of the depth, and needs no more than this share of the terms.
constexpr double kShareForRounding = 1.0 / 64;
constexpr double kFinestRounding = 0x1p-53;
// Of a list, as binary logarithms: the points that the checker should visit, and that it may at worst.
constexpr double kListBits = 12;
constexpr double kMostListBits = 22;
constexpr double kBitsOfABasic = 0.9;  // What a tight row takes off them.
constexpr std::size_t kMostListedColumns = 200;

Integer whole_number(double value) {
  return std::abs(value) < 0x1p62 ? Integer(static_cast<std::int64_t>(value)) : floor(exact_value(value));
}

std::unique_ptr<Simplex> simplex_for(const RelaxedScope& relaxed, SolveMonitor& monitor) {
  if (relaxed.pool) return std::make_unique<SparseSimplex>(relaxed.problem, monitor);
  return std::make_unique<DenseSimplex>(monitor);
}

}  // namespace

ProofTree::ProofTree(const RelaxedScope& relaxed, SolveMonitor& monitor)
    : relaxed_(relaxed),
      prepared_(*relaxed.prepared),
      monitor_(monitor),
      simplex_(simplex_for(relaxed, monitor)),
      goals_(prepared_, monitor),
      nodes_(prepared_, *simplex_, kProofStackBytes),
      solver_(prepared_, *simplex_, goals_),
      domains_(prepared_, *simplex_),
      brancher_(prepared_, *simplex_, nodes_, domains_) {
  if (relaxed.pool) cutter_.emplace(prepared_, *simplex_);
  simplex_->weigh_goals(relaxed.tolerance);
  domains_.on_propagation([this](const Node& node, const Line& row, bool is_upper) {
    waiting_[nodes_.size() - (&node == &nodes_.top() ? 1 : 2)].line("sum") << use_row(row, is_upper) << 1;
  });
}

void ProofTree::begin(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first) {
  scope_ = &scope;
  first_zone_ = first;
  lists_ = !cutter_ && !prepared_.problem.is_mixed() && search_seams().proves_by_lists && scope.can_list();
  steps_ = {};
  waiting_.assign(2, {});
  is_used_.clear();
  zones_ = &zones;
  std::vector<Corner> goals = zones;
  for (std::size_t i = 0; i < relaxed_.floors.size(); ++i) {
    if (!zones.front()[i].is_anything()) continue;
    const Level least = Level::at_least(exact_value(relaxed_.floors[i]));
    for (Corner& zone : goals) zone[i] = least;
  }
  goals_.begin(batch_.emplace(std::move(goals)));
  if (relaxed_.open_ends) {
    open_zones_.emplace(*relaxed_.open_ends);
    for (const ZoneId zone : batch_->live())
      open_zones_->add(zones[zone], goals_.of(zone), scope.problem.box);
  }
  nodes_.clear();
  nodes_.push_root(solver_.solve_root(batch_->live().back()), batch_->live(), *batch_);
}

bool ProofTree::advance(double seconds) {
  const double deadline = monitor_.seconds() + seconds;
  for (std::size_t count = 1; nodes_.size() > 0; ++count) {
    if ((cutter_ || count % 16 == 0) && monitor_.seconds() > deadline) return false;
    waiting_.resize(std::max(waiting_.size(), nodes_.size() + 1));
    write_waiting_steps();
    if (step(nodes_.top())) continue;
    nodes_.pop();
    if (nodes_.size() > 0) steps_.end();
  }
  return true;
}

void ProofTree::write(ProofText& out) {
  relaxed_.derive_cuts(is_used_, *scope_, out, monitor_);
  out.text += std::exchange(steps_.text, {});
}

void ProofTree::write_waiting_steps() {
  steps_.text += waiting_[nodes_.size() - 1].text;
  waiting_[nodes_.size() - 1].text.clear();
}

bool ProofTree::step(Node& node) {
  if (node.zones.empty()) return false;
  const ZoneId lead = node.lead();
  nodes_.provide_relaxation(node);
  const Relaxation::Outcome outcome = solver_.solve(node);
  brancher_.learn(node, outcome);
  prune(node, outcome);
  if (node.zones.empty()) return false;
  if (node.lead() != lead) {
    Brancher::choose_lead(node, bound_.slacks());
    return true;
  }
  // Propagation may have moved a bound past the relaxation.
  if (outcome == Relaxation::Outcome::optimal && !node.relaxation->is_solved()) return true;
  if (outcome != Relaxation::Outcome::optimal || node.relaxation->objective() < -kNoise) {
    retry(node);
  } else if (!cutter_ || !add_cuts(node)) {
    split(node);
  }
  return true;
}

void ProofTree::split(Node& node) {
  if (brancher_.split_off_far_zones(node, bound_.slacks())) return write_zones(nodes_.top());
  if (node.thin_branches >= kMostThinProofBranches) return close_exactly(isolate_lead(node));
  std::optional<Branch> chosen = brancher_.choose(node, 1e-6);
  if (!chosen && node.retry != Node::Retry::none) chosen = brancher_.choose(node, kNoise);
  chosen ? branch(node, *chosen) : retry(node);
}

void ProofTree::round_multipliers(const Node& node, Relaxation::Outcome outcome) {
  const Subproblem& subproblem = *node.subproblem;
  node.relaxation->multipliers(multipliers_);
  double size = 0;       // Of all terms of the sum,
  double unit_size = 0;  // and what a change of 1 in each multiplier could add.
  double least_goal = kInfinity;
  std::erase_if(multipliers_, [&](const Multiplier& each) {
    const Line& line = subproblem.lines()[each.line];
    double own = line.magnitude + std::abs(each.weight > 0 ? line.lower : line.upper);
    if (each.line >= subproblem.rows()) {
      const std::size_t i = (each.line - subproblem.rows()) / 2;
      if (!(each.weight > 0) || each.line != subproblem.numerator(i)) return true;
      const bool is_ratio = !prepared_.problem.criteria[i].is_linear();
      double highest = 0;
      for (const ZoneId zone : node.zones) {
        const double level = goals_.of(zone)[i].level;
        // The checker takes a zone's own level, and a lower one stands in for it only under a constant.
        const Level& stated = (*zones_)[zone][i];
        if (stated.is_anything() || (is_ratio && level != stated.key())) return true;
        highest = std::max(highest, std::abs(level));
        if (is_ratio && level != 0) least_goal = std::min(least_goal, each.weight * std::abs(level));
      }
      own = line.magnitude + (2 + highest) * subproblem.lines()[each.line + 1].magnitude;
    }
    if (each.weight == 0 || !std::isfinite(own * each.weight)) return true;
    size += std::abs(each.weight) * own;
    unit_size += own;
    return false;
  });
  const bool has_depth =
      outcome == Relaxation::Outcome::optimal || outcome == Relaxation::Outcome::below_cutoff;
  double error = has_depth ? kShareForRounding * std::abs(node.relaxation->objective()) : 1e-7 * size;
  if (node.retry != Node::Retry::none || (open_zones_ && open_zones_->is_endless(node.zones))) error = 0;
  double scale = unit_size / (2 * std::max(error, kFinestRounding * size));
  // The checker rounds weight times level down. Beside an open end, only the roundoff allows for that.
  if (open_zones_) scale = std::max(scale, 0x1p60 / least_goal);
  for (Multiplier& each : multipliers_) each.weight = std::nearbyint(scale * each.weight);
  std::erase_if(multipliers_, [](const Multiplier& each) {
    return each.weight == 0 || !(std::abs(each.weight) < 0x1p190);
  });
}

void ProofTree::prune(Node& node, Relaxation::Outcome outcome) {
  round_multipliers(node, outcome);
  const Subproblem& subproblem = *node.subproblem;
  if (open_zones_) open_zones_->prepare(subproblem, node.zones, multipliers_);
  double rounded_levels = 0;
  for (const Multiplier& each : multipliers_) {
    if (each.line >= subproblem.rows()) rounded_levels += 1.001 * subproblem.lines()[each.line + 1].magnitude;
  }
  const std::size_t zones = node.zones.size();
  simplex_->meter.spend(zones * subproblem.stride());
  bound_.prune(subproblem, node.box(), multipliers_, goals_.all(), node.zones,
               open_zones_ ? &*open_zones_ : nullptr, rounded_levels);
  const auto is_whole = [&](const SafeBound::Narrowing& each) {
    return node.is_whole(prepared_.problem, each.column);
  };
  const bool has_gained = node.zones.size() < zones || std::ranges::any_of(bound_.narrowings(), is_whole);
  if (!node.zones.empty()) domains_.apply(node, bound_.narrowings());
  if (lists_ && !node.zones.empty() && is_worth_listing(node)) {
    write_sum(node, "list");
    node.zones.clear();
  } else if (has_gained) {
    write_sum(node, "sum");
  }
  write_waiting_steps();
}

RowName ProofTree::use_row(const Line& row, bool is_upper) {
  if (relaxed_.is_cut(row.source)) {
    is_used_.resize(std::max<std::size_t>(is_used_.size(), row.source + 1));
    is_used_[row.source] = true;
  }
  return relaxed_.name_of(row.source, is_upper);
}

void ProofTree::write_sum(const Node& node, std::string_view step) {
  const Subproblem& subproblem = *node.subproblem;
  steps_.line(step);
  for (const auto& [line, weight] : multipliers_) {
    if (line < subproblem.rows())
      steps_ << use_row(subproblem.lines()[line], weight < 0) << whole_number(std::abs(weight));
  }
  steps_.word(":");
  for (std::size_t i = 0; i < subproblem.criteria(); ++i) {
    const auto goal = std::ranges::find(multipliers_, subproblem.numerator(i), &Multiplier::line);
    steps_ << (goal == multipliers_.end() ? 0 : whole_number(goal->weight));
  }
}

void ProofTree::write_zones(const Node& node) {
  steps_.line("zones");
  for (const ZoneId zone : node.zones) steps_ << first_zone_ + zone;
}

/// Counts the points that the prices allow, with each price rounded down. Rows take away some more.
bool ProofTree::is_worth_listing(const Node& node) {
  constexpr std::size_t kParts = 32;
  if (node.free > kMostListedColumns) return false;
  const simd::BoxView box = node.box();
  node.relaxation->basic_columns(basics_);
  const auto is_free = [&](const Relaxation::Basic& basic) {
    return box.lower[basic.column] < box.upper[basic.column];
  };
  const double bits =
      kListBits + kBitsOfABasic * static_cast<double>(std::ranges::count_if(basics_, is_free));
  const double most = std::exp2(std::min(bits, kMostListBits));
  std::array<double, kParts + 1> counts{};  // Of those that cost at most so much.
  counts.fill(1);
  for (std::size_t column = 0; column < node.subproblem->width(); ++column) {
    const double width = box.upper[column] - box.lower[column];
    if (width == 0) continue;
    if (width > 1000) return false;
    const auto price = static_cast<std::size_t>(std::min(bound_.price(column).share, 1.0) * 0.99 * kParts);
    for (std::size_t budget = kParts + 1; budget-- > price;) {
      if (price == 0) counts[budget] *= width + 1;
      for (std::size_t cost = price;
           price > 0 && cost <= budget && cost <= price * static_cast<std::size_t>(width); cost += price)
        counts[budget] += counts[budget - cost];
    }
    if (counts.back() > most) return false;
  }
  return true;
}

bool ProofTree::add_cuts(Node& node) {
  const Subproblem* before = node.subproblem.get();
  const bool was_over = node.cut_rounds.is_over;
  const bool may_cut = !node.has_branched || nodes_.has_room_for_rows();
  const bool has_cuts = may_cut && cutter_->add_cuts(node, std::max(node.relaxation->objective(), kNoise));
  if (!node.has_branched && !has_cuts && !was_over) solver_.keep_as_root(node);
  return node.subproblem.get() != before;
}

void ProofTree::branch(Node& node, const Branch& chosen) {
  steps_.branch(node.subproblem->variable(chosen.column), !chosen.up_first,
                whole_number(chosen.up_first ? chosen.cut + 1 : chosen.cut));
  brancher_.branch(node, chosen);
}

Node& ProofTree::isolate_lead(Node& node) {
  if (node.zones.size() == 1) return node;
  nodes_.push_copy(node).zones = {node.lead()};
  node.zones.pop_back();
  write_zones(nodes_.top());
  return nodes_.top();
}

void ProofTree::retry(Node& node) {
  if (node.retry == Node::Retry::none) {
    node.retry = Node::Retry::solving_fully;
  } else if (node.zones.size() > 1) {
    isolate_lead(node);
  } else if (node.retry == Node::Retry::solving_fully && !bound_.failed_on_open_ends()) {
    domains_.drop_fixed_columns(node);
    solver_.restart(node);
    solver_.distrust_root();
    node.retry = Node::Retry::restarted;
  } else {
    close_exactly(node);
  }
}

void ProofTree::close_exactly(Node& node) {
  const ProofScope::Mark mark = scope_->mark();
  const Box box = node.exact_box(prepared_.problem);
  for (std::size_t j = 0; j < scope_->problem.box.size(); ++j) {
    if (!prepared_.problem.is_whole(j)) continue;
    scope_->narrow(j, false, *box[j].lower);
    scope_->narrow(j, true, *box[j].upper);
  }
  std::vector<const PoolRow*> cuts;
  if (cutter_) relaxed_.pool->update(cuts);
  for (const Line& row : std::span(node.subproblem->lines()).first(node.subproblem->rows())) {
    if (!relaxed_.is_cut(row.source)) continue;
    use_row(row, true);
    relaxed_.assume_cut(*scope_, row.source, *cuts[row.source]);
  }
  scope_->assume_zone((*zones_)[node.lead()]);
  const std::optional<SparseVector> x =
      scope_->propagate(steps_) ? relaxed_point(*scope_, steps_, monitor_) : std::nullopt;
  // Doubles may well do again below the next branch.
  const Entry* fraction =
      x && node.thin_branches < kMostThinProofBranches ? narrowest_fraction(prepared_.problem, *x) : nullptr;
  if (x && fraction == nullptr) refute_exactly(*scope_, steps_, monitor_);
  scope_->restore(mark);
  if (fraction == nullptr) return node.zones.clear();
  std::size_t column = 0;
  while (node.subproblem->variable(column) != fraction->index) ++column;
  branch(node, {column, floor_divide(fraction->value, divisor_of(*x)).to_double(), false});
}

}  // namespace paretio
