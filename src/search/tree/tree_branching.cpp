// How a tree splits a node.
#include <algorithm>
#include <stdexcept>

#include "search/tree/tree.hpp"

namespace paretio {
namespace {

// These steer the search, and decide no result.
constexpr double kClearlyFractional = 1e-6;
constexpr std::size_t kLongDive = 32;  // Rounding is tried once in so many levels.
constexpr double kWideRange = 64;
constexpr double kManyValues = 16;

}  // namespace

void Tree::branch_or_report(Node& node) {
  if (const std::optional<Branch> fractional = choose_branch(node, kClearlyFractional)) {
    if (depth_ % kLongDive == 0 && rounding_succeeds(node)) return;
    return node.peels < kMostPeels ? branch(node, *fractional) : stop_peeling(node, fractional->column);
  }
  round(node, 0.5);
  if (report_rounded(node)) {
    look_beyond(node);
  } else if (const std::optional<Branch> barely = choose_branch(node, kNoise)) {
    branch(node, *barely);
  } else {
    resolve_doubt(node);
  }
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
    if (!is_whole(node, basic.column)) continue;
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
    if ((row.sieve >> column % 64 & 1) == 0 || row.is_open) continue;
    const double coefficient = frame.coefficient(row, column);
    const bool upper_side = (coefficient > 0) == raised;
    if (coefficient == 0 || std::isinf(upper_side ? row.upper : row.lower)) continue;
    if (!bound_.propagate(frame, node.tableau.box(), row, upper_side)) return node.zones.clear();
    take_narrowings(node);
  }
}

void Tree::look_beyond(Node& node) {
  if (node.version != batch_->version()) return;
  if (ground_.problem.is_mixed()) throw std::logic_error("a solution of a mixed problem was not cut away");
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
