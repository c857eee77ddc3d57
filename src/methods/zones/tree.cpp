#include "methods/zones/tree.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace paretio {
namespace {

// These steer the search, and decide no result.
constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kClearlyFractional = 1e-6;
constexpr double kNoise = 1e-9;
constexpr std::size_t kOldestRoot = 5000;  // In pivots.
constexpr std::size_t kLongDive = 32;      // Rounding is tried once in so many levels.
constexpr double kWideRange = 64;
constexpr double kManyValues = 16;
constexpr std::size_t kNarrowestFrame = 16;
// How much more slack than the lead a zone may have and stay with it, as a share of the slack at the root.
constexpr double kReach = 0.5;
constexpr double kLeastPush = 1e-3;
// The first levels keep their tableaus however short memory is, since a fresh start costs most there. Very
// deep ones never do, since counting the bytes would.
constexpr std::size_t kShallow = 4;
constexpr std::size_t kDeep = 1000;
// Wide tableaus overshoot the stack's limit by much, so it is lower for them.
constexpr std::size_t kWideFrame = 2000;
constexpr std::size_t kWideStackBytes = std::size_t{14} << 20;

/// The floor of a value within the bounds that a frame allows.
double round_down(double value) {
  const auto truncated = static_cast<double>(static_cast<std::int64_t>(value));
  return truncated > value ? truncated - 1 : truncated;
}

/// Also takes a value that is not a number into the box.
double clamped(double value, simd::BoxView box, std::size_t column) {
  return value > box.lower[column] ? std::min(value, box.upper[column]) : box.lower[column];
}

Goal goal_for(const Level& level, double floor) {
  // Asking for less is always safe, and so is asking for what every solution has.
  constexpr double kHighest = 0x1p280;
  constexpr double kSmallest = 0x1p-300;  // A smaller key may have lost its relative accuracy.
  if (level.key() < floor) return {floor, 0};
  if (level.key() > kHighest) return {kHighest, 0};
  if (std::abs(level.key()) < kSmallest && level.value().sign() != 0) return {-kSmallest, 0};
  return {level.key(), level.is_strict() ? 1 / level.value().denominator().to_double() : 0};
}

}  // namespace

Tree::Tree(const Ground& ground, Watch& watch, std::size_t stack_bytes)
    : ground_(ground),
      watch_(watch),
      stack_bytes_(ground.frame->width() > kWideFrame ? std::min(stack_bytes, kWideStackBytes) : stack_bytes),
      workspace_(watch),
      stack_(1),
      pseudocosts_(ground.problem.box.size()) {}

void Tree::search(Batch& batch, const Listener& listener) {
  if (batch.live().empty()) return;
  batch_ = &batch;
  listener_ = &listener;
  goals_.clear();
  load_goals();
  try {
    start_root();
    while (depth_ > 0) {
      listener.poll(batch);
      if (!step(stack_[depth_ - 1])) policy_.note_return(--depth_);
    }
  } catch (const Stopped&) {
    root_.reset();
    flush_counts();
    throw;
  }
  flush_counts();
}

void Tree::flush_counts() {
  watch_.nodes += std::exchange(nodes_, 0);
  watch_.pivots += std::exchange(workspace_.pivots, 0);
}

void Tree::start_root() {
  const Frame& frame = *ground_.frame;
  const ZoneId lead = batch_->live().back();
  if (!root_ || std::exchange(root_is_suspect_, false) || root_->age() > kOldestRoot ||
      !root_->aim(frame, goals_of(lead)) || root_->solve(-kInfinity) != Tableau::Outcome::optimal) {
    if (!root_) root_.emplace();
    root_->start(frame, frame.box(), goals_of(lead), workspace_);
    root_->solve(-kInfinity);
  }
  Node& node = stack_.front();
  node.frame = ground_.frame;
  node.tableau = *root_;
  node.parked_box.clear();
  node.is_sorted_out = false;
  node.peels = 0;
  node.push = {};
  node.has_branched = false;
  node.zones = batch_->live();
  node.aimed = lead;
  node.version = batch_->version();
  node.free = 0;
  for (std::size_t j = 0; j < frame.width(); ++j) {
    node.free += frame.box().lower[j] < frame.box().upper[j] ? 1 : 0;
  }
  node.free_in_frame = frame.width();
  node.doubt = Doubt::none;
  depth_ = 1;
  ++nodes_;
}

bool Tree::step(Node& node) {
  refresh(node);
  if (node.zones.empty()) return false;
  aim(node);
  const bool is_leaf = node.free == 0;
  const ZoneId lead = node.zones.back();
  const Tableau::Outcome outcome = solve(node);
  sift(node);
  if (node.zones.empty()) return false;
  if (node.free > 0 && node.zones.back() == lead && sweep(node)) return false;
  if (node.zones.back() != lead) {
    choose_lead(node);
    return true;
  }
  if (node.free == 0) {
    // A box that the bound has just closed gets one more solve, which is cheaper than the exact test.
    if (is_leaf) report(node, rounded_solution(node));
    return !is_leaf;
  }

  const double depth = node.tableau.objective();
  if (outcome != Tableau::Outcome::optimal || depth < -kNoise || (depth < kNoise && is_blurred(node))) {
    resolve_doubt(node);
  } else if (!set_aside_far_zones(node) && (node.has_branched || !skim(node))) {
    branch_or_report(node);
  }
  return true;
}

Tableau::Outcome Tree::solve(Node& node) {
  const std::uint64_t pivots = workspace_.pivots;
  const Tableau::Outcome outcome = node.tableau.solve(node.doubt == Doubt::none ? -kNoise : -kInfinity);
  const std::size_t passes = 1 + workspace_.pivots - pivots;
  const std::size_t stride = node.frame->stride();
  const std::size_t per_zone =
      std::ranges::all_of(ground_.problem.criteria, &Criterion::is_linear) ? 3 : stride * 3 / 10;
  const std::size_t cost = 200 + 10 * node.frame->lines().size() + 3 * stride + per_zone * node.zones.size() +
                           passes * (80 + node.tableau.cell_count() / 12);
  policy_.spend(static_cast<double>(cost));
  if (const Push push = std::exchange(node.push, {});
      push.distance > kLeastPush && push.lead == node.zones.back()) {
    // A solve that was cut off has lost more than there was to lose.
    const double loss =
        outcome == Tableau::Outcome::optimal ? push.depth - node.tableau.objective() : 1.2 * push.depth;
    if (std::isfinite(loss)) pseudocosts_.note(push.variable, push.up, std::max(loss, 0.0) / push.distance);
  }
  return outcome;
}

void Tree::branch_or_report(Node& node) {
  if (const std::optional<Branch> fractional = choose_branch(node, kClearlyFractional)) {
    if (depth_ % kLongDive == 0 && rounding_succeeds(node)) return;
    node.peels < kMostPeels ? branch(node, *fractional) : stop_peeling(node, fractional->column);
  } else if (report(node, rounded_solution(node))) {
    look_beyond(node);
  } else if (const std::optional<Branch> barely = choose_branch(node, kNoise)) {
    branch(node, *barely);
  } else {
    resolve_doubt(node);
  }
}

void Tree::refresh(Node& node) {
  if (node.version == batch_->version()) return;
  node.version = batch_->version();
  batch_->refresh(node.zones);
  load_goals();
}

void Tree::load_goals() {
  const std::size_t criteria = ground_.floors.size();
  for (auto zone = static_cast<ZoneId>(goals_.size() / criteria); zone < batch_->size(); ++zone) {
    for (std::size_t i = 0; i < criteria; ++i) {
      goals_.push_back(goal_for(batch_->corner(zone)[i], ground_.floors[i]));
    }
  }
}

std::span<const Goal> Tree::goals_of(ZoneId zone) const {
  return std::span(goals_).subspan(zone * ground_.floors.size(), ground_.floors.size());
}

void Tree::aim(Node& node) {
  const ZoneId lead = node.zones.back();
  if (!node.parked_box.empty()) {
    const std::size_t stride = node.frame->stride();
    equip(node);
    node.tableau.start(*node.frame, {node.parked_box.data(), &node.parked_box[stride], stride},
                       goals_of(lead), workspace_);
    node.parked_box.clear();
  } else if (node.aimed != lead && !node.tableau.aim(*node.frame, goals_of(lead))) {
    restart(node);
  }
  node.aimed = lead;
}

void Tree::restart(Node& node) {
  spare_.start(*node.frame, node.tableau.box(), goals_of(node.zones.back()), workspace_);
  node.tableau = spare_;
}

void Tree::sift(Node& node) {
  node.tableau.multipliers(multipliers_);
  if (listener_->tamper) listener_->tamper(multipliers_);
  workspace_.pacer.spend(node.zones.size() * node.frame->stride());
  bound_.sift(*node.frame, node.tableau.box(), multipliers_, goals_, node.zones);
  for (const auto& [column, lower, upper] : bound_.narrowings()) restrict(node, column, lower, upper);
}

void Tree::restrict(Node& node, std::size_t column, double lower, double upper) {
  node.tableau.restrict(column, lower, upper);
  if (lower == upper) --node.free;
}

/// Zones that the lead's multipliers bound much worse than the lead would block its fixings and gain nothing
/// from its branches. They wait in this node, while a copy goes on with the others.
bool Tree::set_aside_far_zones(Node& node) {
  if (std::exchange(node.is_sorted_out, false)) return false;
  const std::span<const double> slacks = bound_.slacks();
  if (depth_ == 1) reach_ = kReach * slacks.back();
  const double limit = slacks.back() + reach_;
  if (!(std::ranges::max(slacks) > limit)) return false;
  if (has_spare_columns(node)) shrink_frame(node);
  Node& near = push_copy(node);
  near.is_sorted_out = true;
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
  save_memory(node);
  return true;
}

/// The zone that the last multipliers did least about.
void Tree::choose_lead(Node& node) const {
  const std::span<const double> slacks = bound_.slacks();
  std::swap(node.zones[static_cast<std::size_t>(std::ranges::max_element(slacks) - slacks.begin())],
            node.zones.back());
  node.doubt = Doubt::none;
}

/// The column whose two children both lose most, by Driebeck's penalties for the first pivot and by
/// experience for the rest. Columns of many values come last: they often fall into place once the others
/// have.
std::optional<Tree::Branch> Tree::choose_branch(const Node& node, double tolerance) {
  node.tableau.basic_columns(basics_);
  const simd::BoxView box = node.tableau.box();
  const double depth = std::max(node.tableau.objective(), kNoise);
  std::optional<Branch> best;
  double best_score = -1;
  for (const Tableau::Basic& basic : basics_) {
    const double value = clamped(basic.value, box, basic.column);
    const double below = round_down(value);
    const double fraction = value - below;
    if (fraction < tolerance || 1 - fraction < tolerance) continue;
    const simd::Penalties rates = node.tableau.penalties(basic);
    const auto loss = [&](bool up, double distance) {
      const double usual = pseudocosts_.rate(node.frame->variable(basic.column), up);
      return std::min(depth, distance * ((up ? rates.up : rates.down) + 1.5 * usual)) +
             1e-6 * depth * distance;
    };
    const double down = loss(false, fraction);
    const double up = loss(true, 1 - fraction);
    const double score =
        down * up * (box.upper[basic.column] - box.lower[basic.column] > kManyValues ? 1e-6 : 1);
    if (!best || score > best_score) {
      best = {basic.column, below, up <= down};
      best_score = score;
    }
  }
  return best;
}

void Tree::branch(Node& node, Branch branch) {
  if (has_spare_columns(node)) {
    shrink_frame(node);
    branch.column = static_cast<std::size_t>(std::ranges::lower_bound(kept_columns_, branch.column) -
                                             kept_columns_.begin());
  }
  node.doubt = Doubt::none;
  node.has_branched = true;
  const double value = node.tableau.value(branch.column);
  const double depth = node.tableau.objective();
  const ZoneId lead = node.zones.back();
  const auto take = [&](Node& side, bool up) {
    side.push = {node.frame->variable(branch.column), up, up ? branch.cut + 1 - value : value - branch.cut,
                 depth, lead};
    const simd::BoxView box = side.tableau.box();
    const double width = box.upper[branch.column] - box.lower[branch.column];
    const double lower = up ? branch.cut + 1 : box.lower[branch.column];
    const double upper = up ? box.upper[branch.column] : branch.cut;
    if (width > kWideRange && upper - lower > 0.9 * width) ++side.peels;
    restrict(side, branch.column, lower, upper);
    propagate(side, branch.column, up);
  };
  Node& child = push_copy(node);
  take(child, branch.up_first);
  take(node, !branch.up_first);
  nodes_ += 2;
  save_memory(node);
}

/// Narrows the other columns of the rows in which a column has just lost room.
void Tree::propagate(Node& node, std::size_t column, bool raised) {
  const Frame& frame = *node.frame;
  for (const Line& row : std::span(frame.lines()).first(frame.rows())) {
    if ((row.sieve >> column % 64 & 1) == 0) continue;
    const double coefficient = frame.coefficient(row, column);
    const bool upper_side = (coefficient > 0) == raised;
    if (coefficient == 0 || std::isinf(upper_side ? row.upper : row.lower)) continue;
    if (!bound_.propagate(frame, node.tableau.box(), row, upper_side)) return node.zones.clear();
    for (const auto& [other, lower, upper] : bound_.narrowings()) restrict(node, other, lower, upper);
  }
}

Tree::Node& Tree::push_copy(Node& node) {
  if (depth_ == stack_.size()) stack_.emplace_back();
  equip(stack_[depth_]);
  return stack_[depth_++] = node;
}

/// Tableaus are handed on and never freed: large blocks that come and go would fragment the heap.
void Tree::equip(Node& node) {
  if (idle_.empty() || node.tableau.bytes() > 0) return;
  node.tableau = std::move(idle_.back());
  idle_.pop_back();
}

/// Where the stack is too large, empties its unused entries, and then leaves the waiting node only its box.
void Tree::save_memory(Node& waiting) {
  if (waiting.tableau.bytes() * stack_.size() < stack_bytes_) return;
  const auto is_over = [&] {
    std::size_t bytes = 0;
    for (const Node& node : stack_) bytes += node.tableau.bytes();
    return bytes > stack_bytes_;
  };
  if (depth_ <= kShallow || (depth_ < kDeep && !is_over())) return;
  for (; stack_.size() > depth_; stack_.pop_back()) {
    if (stack_.back().tableau.bytes() > 0) idle_.push_back(std::move(stack_.back().tableau));
  }
  if (depth_ < kDeep && !is_over()) return;
  const simd::BoxView box = waiting.tableau.box();
  waiting.parked_box.assign(box.lower, box.lower + box.size);
  waiting.parked_box.insert(waiting.parked_box.end(), box.upper, box.upper + box.size);
  idle_.push_back(std::exchange(waiting.tableau, Tableau()));
}

bool Tree::has_spare_columns(const Node& node) {
  return node.frame->width() > kNarrowestFrame && 5 * node.free <= 3 * node.free_in_frame;
}

void Tree::shrink_frame(Node& node) {
  const simd::BoxView box = node.tableau.box();
  kept_columns_.clear();
  for (std::uint32_t column = 0; column < node.frame->width(); ++column) {
    if (box.lower[column] < box.upper[column] || node.tableau.is_basic(column)) {
      kept_columns_.push_back(column);
    }
  }
  auto frame = std::make_shared<Frame>(*node.frame, box, kept_columns_);
  kept_rows_.clear();
  for (std::uint32_t row = 0; row < frame->rows(); ++row) {
    if (!node.tableau.is_row_basic(row) || !frame->is_redundant(row)) kept_rows_.push_back(row);
  }
  frame->keep_rows(kept_rows_);
  spare_.narrow(node.tableau, kept_columns_, kept_rows_, *frame);
  node.tableau = spare_;
  node.frame = std::move(frame);
  node.free_in_frame = node.free;
}

SparseVector Tree::solution_at(const Node& node, std::span<const double> values) const {
  SparseVector x;
  x.reserve(node.frame->fixed().size() + values.size() -
            static_cast<std::size_t>(std::ranges::count(values, 0)));
  for (const auto& [variable, value] : node.frame->fixed()) {
    x.push_back({variable, static_cast<std::int64_t>(value)});
  }
  for (std::size_t column = 0; column < values.size(); ++column) {
    if (values[column] != 0)
      x.push_back({node.frame->variable(column), static_cast<std::int64_t>(values[column])});
  }
  std::ranges::sort(x, {}, &Entry::index);
  return x;
}

SparseVector Tree::rounded_solution(const Node& node, double nudge) const {
  std::vector<double> values(node.frame->width());
  for (std::size_t column = 0; column < values.size(); ++column) {
    values[column] = round_down(clamped(node.tableau.value(column), node.tableau.box(), column) + nudge);
  }
  return solution_at(node, values);
}

bool Tree::report(const Node& node, SparseVector x) {
  workspace_.pacer.spend(x.size() * (ground_.problem.rows.size() + 1));
  const std::optional<Point> point = ground_.point_at(std::move(x));
  const auto holds_it = [&](ZoneId zone) { return meets(point->levels, batch_->corner(zone)); };
  if (!point || std::none_of(node.zones.rbegin(), node.zones.rend(), holds_it)) return false;
  listener_->found(*point, *batch_);
  return true;
}

void Tree::look_beyond(Node& node) {
  if (node.version != batch_->version()) return;
  const simd::BoxView box = node.tableau.box();
  std::size_t column = 0;
  while (box.lower[column] == box.upper[column]) ++column;
  halve(node, column);
}

void Tree::halve(Node& node, std::size_t column) {
  const simd::BoxView box = node.tableau.box();
  branch(node, {column, round_down((box.lower[column] + box.upper[column]) / 2), false});
}

}  // namespace paretio
