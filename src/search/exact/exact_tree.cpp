#include "search/exact/exact_tree.hpp"

#include <algorithm>
#include <deque>

#include "exact/arithmetic.hpp"
#include "lp/exact/exact_zone.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

struct Node {
  Box box;
  std::vector<ZoneId> zones;
  std::size_t depth = 0;
};

/// The first variable that has to be whole and is not fixed.
std::optional<std::size_t> free_integer(const Problem& problem, const Box& box) {
  for (std::size_t j = 0; j < box.size(); ++j) {
    if (problem.is_whole(j) && !box[j].is_fixed()) return j;
  }
  return std::nullopt;
}

/// A fractional variable if there is one. But now and then the variables that rest on a bound take turns,
/// since only fixing them lets divisibility end a dive along a wide range. Needs a free integer variable.
std::size_t choose_variable(const Problem& problem, const Box& box, const std::vector<Rational>& point,
                            std::size_t depth) {
  constexpr std::size_t kPeriod = 16;
  std::vector<std::size_t> resting;
  for (std::size_t j = 0; j < box.size() && depth % kPeriod == kPeriod - 1; ++j) {
    if (problem.is_whole(j) && !box[j].is_fixed() && (point[j] == box[j].lower || point[j] == box[j].upper))
      resting.push_back(j);
  }
  if (!resting.empty()) return resting[depth / kPeriod % resting.size()];
  return most_fractional(point, problem.continuous).value_or(*free_integer(problem, box));
}

/// Leaves x <= cut in the node, and returns the other side.
Node branch(Node& node, std::size_t variable, const Integer& cut) {
  Node upper = node;
  node.box[variable].upper = cut;
  upper.box[variable].lower = cut + 1;
  return upper;
}

}  // namespace

Evidence ExactTree::search(Batch& batch, const Listener& listener) {
  // Depth first could follow a ray for ever, so an open box is searched breadth first.
  const bool is_open = open_integer(prepared_.problem).has_value();
  std::deque<Node> pending;
  const auto add = [&](const Box& box, std::vector<ZoneId> zones) {
    pending.push_back({box, std::move(zones)});
  };
  add(prepared_.problem.box, saver_.begin(batch, add));
  const auto list = [&](const NodeSaver::Visit& visit) {
    for (const Node& node : pending) visit(node.box, node.zones);
  };
  const auto postpone = [&](Node node) {
    is_open ? pending.push_front(std::move(node)) : pending.push_back(std::move(node));
  };
  while (!pending.empty()) {
    monitor_.check();
    ++monitor_.nodes;
    if (saver_.is_due()) saver_.save(list);
    listener.poll(batch);
    if (listener.yield && listener.yield()) return Evidence::none;
    Node node = std::move(pending.back());
    pending.pop_back();
    batch.refresh(node.zones);
    if (node.zones.empty()) continue;

    const ZoneId zone = node.zones.back();
    Box narrowed = node.box;
    std::optional<std::vector<Rational>> point;
    if (propagate(prepared_.problem, rows_with_zone(prepared_.problem, batch.corner(zone)), narrowed,
                  monitor_)) {
      point = deepest_point(prepared_.problem, narrowed, batch.corner(zone), monitor_);
    }
    if (!point) {
      node.zones.pop_back();
      pending.push_back(std::move(node));
      continue;
    }
    std::optional<Point> candidate =
        prepared_.point_at(prepared_.problem.is_mixed() ? solution_of(*point) : rounded_down(*point));
    if (candidate && meets(candidate->levels, batch.corner(zone))) {
      listener.found(*candidate, batch);
      saver_.note_solution(*candidate);
    }
    if (!batch.is_live(zone) || !free_integer(prepared_.problem, narrowed)) {
      if (batch.is_live(zone)) node.zones.pop_back();
      pending.push_back(std::move(node));
      continue;
    }
    const std::size_t variable = choose_variable(prepared_.problem, narrowed, *point, node.depth);
    const std::size_t depth = node.depth + 1;
    // The narrowed box holds for this zone alone, which from here on has a subtree of its own.
    node.zones.pop_back();
    pending.push_back(std::move(node));
    Node lower{std::move(narrowed), {zone}, depth};
    const Integer below = floor((*point)[variable]);
    postpone(branch(lower, variable, below == lower.box[variable].upper ? below - 1 : below));
    postpone(std::move(lower));
  }
  saver_.finish();
  return Evidence::proof;
}

}  // namespace paretio
