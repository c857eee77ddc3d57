#include "methods/zones/exact_tree.hpp"

#include <algorithm>
#include <deque>

#include "exact/arithmetic.hpp"
#include "lp/exact_zone.hpp"
#include "model/propagation.hpp"

namespace paretio {
namespace {

struct Node {
  Box box;
  std::vector<ZoneId> zones;
};

/// Leaves x <= cut in the node, and returns the other side.
Node branch(Node& node, std::size_t variable, const Integer& cut) {
  Node upper = node;
  node.box[variable].upper = cut;
  upper.box[variable].lower = cut + 1;
  return upper;
}

}  // namespace

void search_exactly(const Ground& ground, Batch& batch, const Listener& listener, Watch& watch) {
  // Depth first could follow a ray for ever, so an open box is searched breadth first.
  const bool is_open = open_variable(ground.problem.box).has_value();
  std::deque<Node> pending{{ground.problem.box, batch.live()}};
  const auto postpone = [&](Node node) {
    is_open ? pending.push_front(std::move(node)) : pending.push_back(std::move(node));
  };
  while (!pending.empty()) {
    watch.check();
    ++watch.nodes;
    listener.poll(batch);
    Node node = std::move(pending.back());
    pending.pop_back();
    batch.refresh(node.zones);
    if (node.zones.empty()) continue;

    const ZoneId zone = node.zones.back();
    Box narrowed = node.box;
    std::optional<std::vector<Rational>> point;
    if (propagate(rows_with_zone(ground.problem, batch.corner(zone)), narrowed, watch)) {
      point = deepest_point(ground.problem, narrowed, batch.corner(zone), watch);
    }
    if (!point) {
      node.zones.pop_back();
      pending.push_back(std::move(node));
      continue;
    }
    std::optional<std::size_t> variable = most_fractional(*point);
    if (!variable) {
      listener.found(ground.point_at(integer_point(*point)).value(), batch);
      const auto free = std::ranges::find_if_not(narrowed, &Interval::is_fixed);
      if (batch.is_live(zone) && free == narrowed.end()) node.zones.pop_back();
      if (!batch.is_live(zone) || free == narrowed.end()) {
        pending.push_back(std::move(node));
        continue;
      }
      variable = free - narrowed.begin();
    }
    // The narrowed box holds for this zone alone, which from here on has a subtree of its own.
    node.zones.pop_back();
    pending.push_back(std::move(node));
    Node lower{std::move(narrowed), {zone}};
    const Integer below = floor((*point)[*variable]);
    postpone(branch(lower, *variable, below == lower.box[*variable].upper ? below - 1 : below));
    postpone(std::move(lower));
  }
}

}  // namespace paretio
