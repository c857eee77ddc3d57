#include "proof/tree_log.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "exact/arithmetic.hpp"
#include "proof/exact_proof.hpp"

namespace paretio {
namespace {

// Rounding the multipliers may cost this share of the depth.
constexpr double kShareForRounding = 1.0 / 64;
// As a share of the terms of their sum. Doubles have no finer digits to keep.
constexpr double kFinestRounding = 0x1p-53;
// Of a list, as binary logarithms: the points that the checker should visit, and that it may at worst.
constexpr double kListBits = 12;
constexpr double kMostListBits = 22;
constexpr double kBitsOfABasic = 0.9;  // What a tight row takes off them.
constexpr std::size_t kMostListedColumns = 200;
constexpr std::size_t kWorkOfAnExactEntry = 1000;

Integer whole_number(double value) {
  return std::abs(value) < 0x1p62 ? Integer(static_cast<std::int64_t>(value)) : floor(exact_value(value));
}

}  // namespace

void TreeLog::reset(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first) {
  scope_ = &scope;
  zones_ = &zones;
  first_zone_ = first;
  may_list_ = !relaxed_.pool && !relaxed_.problem.is_mixed() && scope.settings.tuning().proves_by_lists &&
              scope.can_list();
  steps_ = {};
  waiting_.clear();
  is_used_.clear();
}

void TreeLog::begin(const ZoneGoals& goals) {
  goals_ = &goals;
  if (!relaxed_.open_ends) return;
  open_zones_.emplace(*relaxed_.open_ends);
  for (const ZoneId zone : goals.batch().live())
    open_zones_->add((*zones_)[zone], goals.of(zone), scope_->problem.box);
}

void TreeLog::write(ProofText& out) {
  relaxed_.derive_cuts(is_used_, *scope_, out, monitor_);
  out.text += std::exchange(steps_.text, {});
}

std::optional<double> TreeLog::highest_level(const Node& node, std::size_t objective) const {
  const bool is_ratio = !relaxed_.problem.criteria[objective].is_linear();
  double highest = 0;
  for (const ZoneId zone : node.zones) {
    const double level = goals_->of(zone)[objective].level;
    // The checker takes the zone's own level. That implies a lower one, but with a denominator that varies,
    // the two goals have different slopes.
    const Level& stated = (*zones_)[zone][objective];
    if (stated.is_anything() || (is_ratio && level != stated.key())) return std::nullopt;
    highest = std::max(highest, std::abs(level));
  }
  return highest;
}

double TreeLog::lowest_ratio(const Node& node, std::size_t objective) const {
  double lowest = kInfinity;
  if (relaxed_.problem.criteria[objective].is_linear()) return lowest;
  for (const ZoneId zone : node.zones) {
    const double level = goals_->of(zone)[objective].level;
    if (level != 0) lowest = std::min(lowest, std::abs(level));
  }
  return lowest;
}

/// Scales the multipliers just so far that rounding them costs a small share of the depth, since short
/// numbers make a short certificate.
double TreeLog::round(const Node& node, Relaxation::Outcome outcome, std::vector<Multiplier>& multipliers) {
  const Subproblem& subproblem = *node.subproblem;
  double size = 0;       // Of all terms of the sum,
  double unit_size = 0;  // and what a change of 1 in each multiplier could add.
  double least_goal = kInfinity;
  std::erase_if(multipliers, [&](const Multiplier& each) {
    const Line& line = subproblem.lines()[each.line];
    double own = line.magnitude + std::abs(each.weight > 0 ? line.lower : line.upper);
    if (each.line >= subproblem.rows()) {
      const std::size_t i = (each.line - subproblem.rows()) / 2;
      if (!(each.weight > 0) || each.line != subproblem.numerator(i)) return true;
      const std::optional<double> highest = highest_level(node, i);
      if (!highest) return true;
      own = line.magnitude + (2 + *highest) * subproblem.lines()[each.line + 1].magnitude;
      if (open_zones_) least_goal = std::min(least_goal, each.weight * lowest_ratio(node, i));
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
  // The checker rounds weight times level down. On a variable without a bound, that loss must be so small
  // that the safe bound's term for rounding errors covers it.
  if (open_zones_) scale = std::max(scale, 0x1p60 / least_goal);
  for (Multiplier& each : multipliers) each.weight = std::nearbyint(scale * each.weight);
  std::erase_if(multipliers, [](const Multiplier& each) {
    return each.weight == 0 || !(std::abs(each.weight) < 0x1p190);
  });
  // Within the box, rounding a level down adds at most the goal's denominator to the checker's slack.
  double loss = 0;
  for (const Multiplier& each : multipliers) {
    if (each.line >= subproblem.rows()) loss += 1.001 * subproblem.lines()[each.line + 1].magnitude;
  }
  return loss;
}

RowName TreeLog::use_row(const Line& row, bool is_upper) {
  if (relaxed_.is_cut(row.source)) {
    is_used_.resize(std::max<std::size_t>(is_used_.size(), row.source + 1));
    is_used_[row.source] = true;
  }
  return relaxed_.name_of(row.source, is_upper);
}

void TreeLog::write_sum(std::string_view step, const Node& node, std::span<const Multiplier> multipliers) {
  const Subproblem& subproblem = *node.subproblem;
  steps_.line(step);
  for (const auto& [line, weight] : multipliers) {
    if (line < subproblem.rows())
      steps_ << use_row(subproblem.lines()[line], weight < 0) << whole_number(std::abs(weight));
  }
  steps_.word(":");
  for (std::size_t i = 0; i < subproblem.criteria(); ++i) {
    const auto goal = std::ranges::find(multipliers, subproblem.numerator(i), &Multiplier::line);
    steps_ << (goal == multipliers.end() ? 0 : whole_number(goal->weight));
  }
}

void TreeLog::note_bound(const Node& node, std::span<const Multiplier> multipliers) {
  write_sum("sum", node, multipliers);
}

void TreeLog::note_propagation(const Node& node, const Line& row, bool is_upper) {
  const bool is_waiting = !waiting_.empty() && waiting_.back().node == &node;
  ProofText& steps = is_waiting ? waiting_.back().steps : steps_;
  steps.line("sum") << use_row(row, is_upper) << 1;
}

void TreeLog::note_branch(const Node& node, const Branch& branch) {
  steps_.branch(node.subproblem->variable(branch.column), !branch.up_first,
                whole_number(branch.up_first ? branch.cut + 1 : branch.cut));
  waiting_.push_back({&node});
}

void TreeLog::note_zones(const Node& first) {
  steps_.line("zones");
  for (const ZoneId zone : first.zones) steps_ << first_zone_ + zone;
  waiting_.emplace_back();
}

void TreeLog::note_end() {
  if (waiting_.empty()) return;  // The caller ends the root.
  steps_.end();
  steps_.text += waiting_.back().steps.text;
  waiting_.pop_back();
}

bool TreeLog::close_by_listing(const Node& node, std::span<const Multiplier> multipliers,
                               const SafeBound& bound) {
  if (!may_list_ || !is_worth_listing(node, bound)) return false;
  write_sum("list", node, multipliers);
  return true;
}

/// Counts the points whose prices add up to at most the slack, with each price rounded down to a 32nd of it.
/// The checker visits fewer, since it uses the rows too.
bool TreeLog::is_worth_listing(const Node& node, const SafeBound& bound) {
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
    const auto price = static_cast<std::size_t>(std::min(bound.price(column).share, 1.0) * 0.99 * kParts);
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

void TreeLog::assume_node(const Node& node) {
  const Box box = node.exact_box(relaxed_.problem);
  for (std::size_t j = 0; j < scope_->problem.box.size(); ++j) {
    if (!relaxed_.problem.is_whole(j)) continue;
    scope_->narrow(j, false, *box[j].lower);
    scope_->narrow(j, true, *box[j].upper);
  }
  std::vector<const PoolRow*> cuts;
  if (relaxed_.pool) relaxed_.pool->update(cuts);
  for (const Line& row : std::span(node.subproblem->lines()).first(node.subproblem->rows())) {
    if (!relaxed_.is_cut(row.source)) continue;
    use_row(row, true);
    relaxed_.assume_cut(*scope_, row.source, *cuts[row.source]);
  }
  scope_->assume_zone((*zones_)[node.lead()]);
}

std::optional<Branch> TreeLog::close_exactly(const Node& node, bool may_branch) {
  const ProofScope::Mark mark = scope_->mark();
  assume_node(node);
  count_work(kWorkOfAnExactEntry * count_entries(scope_->problem));
  const std::optional<SparseVector> x =
      scope_->propagate(steps_) ? relaxed_point(*scope_, steps_, monitor_) : std::nullopt;
  // Doubles may well do again below the next branch.
  const Entry* fraction = x && may_branch ? narrowest_fraction(relaxed_.problem, *x) : nullptr;
  if (x && fraction == nullptr) refute_exactly(*scope_, steps_, monitor_);
  scope_->restore(mark);
  if (fraction == nullptr) return std::nullopt;
  return Branch{node.column_of(fraction->index), floor_divide(fraction->value, divisor_of(*x)).to_double(),
                false};
}

}  // namespace paretio
