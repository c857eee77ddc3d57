#include "search/exact/exact_tree.hpp"

#include "exact/arithmetic.hpp"
#include "lp/exact/exact_zone.hpp"

namespace paretio {
namespace {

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

}  // namespace

Evidence ExactTree::search(Batch& batch, const Listener& listener) {
  const Problem& problem = prepared_.problem;
  const auto add = [&](const Box& box, std::vector<ZoneId> zones) {
    parts_.push_back({box, std::move(zones)});
  };
  parts_.clear();
  add(problem.box, saver_.begin(batch, add));
  Domain domain(problem, Domain::Steps::all);
  domain.propagate(&meter_);
  const Domain::Mark root = domain.mark();
  const Problem without_rows{problem.box, {}, problem.criteria, problem.continuous};
  while (!parts_.empty()) {
    Part& part = parts_.back();
    batch.refresh(part.zones);
    if (part.zones.empty()) {
      parts_.pop_back();
      continue;
    }
    // What propagation finds holds for one zone alone, so each zone gets a tree of its own.
    const ZoneId zone = part.zones.back();
    part.zones.pop_back();
    domain.restore(root);
    for (std::size_t j = 0; j < part.box.size(); ++j) {
      if (part.box[j].lower) domain.narrow(j, false, *part.box[j].lower);
      if (part.box[j].upper) domain.narrow(j, true, *part.box[j].upper);
    }
    for (Row& row : rows_with_zone(without_rows, batch.corner(zone))) domain.add_row(std::move(row));
    if (!search_zone(domain, zone, part.depth, batch, listener)) return Evidence::none;
  }
  saver_.finish();
  return Evidence::proof;
}

bool ExactTree::search_zone(Domain& domain, ZoneId zone, std::size_t depth, Batch& batch,
                            const Listener& listener) {
  const Box& box = domain.problem.box;
  DomainLog no_log;
  DomainTree tree(domain, no_log);
  const auto list_open_nodes = [&](const NodeSaver::Visit& visit) {
    for (const Part& part : parts_) visit(part.box, part.zones);
    for (const Box& open : tree.open_boxes()) visit(open, {zone});
    visit(box, {zone});
  };
  while (tree.next()) {
    monitor_.check();
    ++monitor_.nodes;
    if (saver_.is_due()) saver_.save(list_open_nodes);
    listener.poll(batch);
    if (listener.yield && listener.yield()) return false;
    if (batch.is_live(zone) && !domain.propagate(&meter_)) continue;
    const std::optional<Bound> branch =
        batch.is_live(zone) ? solve_node(box, zone, depth + tree.depth(), batch, listener) : std::nullopt;
    if (!batch.is_live(zone)) {
      // What is left of the zone inherits the open nodes, and this one.
      for (Box& open : tree.open_boxes()) parts_.push_back({std::move(open), {zone}, depth});
      parts_.push_back({box, {zone}, depth + tree.depth()});
      break;
    }
    if (branch) tree.branch(*branch);
    if (open_integer(prepared_.problem)) {
      // Depth first could follow a ray for ever, so the children wait behind all other parts.
      for (Box& open : tree.open_boxes()) parts_.push_front({std::move(open), {zone}, depth + 1});
      break;
    }
  }
  return true;
}

std::optional<Bound> ExactTree::solve_node(const Box& box, ZoneId zone, std::size_t depth, Batch& batch,
                                           const Listener& listener) {
  const Problem& problem = prepared_.problem;
  const std::optional<std::vector<Rational>> point =
      deepest_point(problem, box, batch.corner(zone), monitor_);
  if (!point) return std::nullopt;
  const std::optional<Point> candidate =
      prepared_.point_at(problem.is_mixed() ? solution_of(*point) : rounded_down(*point));
  if (candidate && meets(candidate->levels, batch.corner(zone))) {
    listener.found(*candidate, batch);
    saver_.note_solution(*candidate);
  }
  if (!free_integer(problem, box)) return std::nullopt;
  const std::size_t variable = choose_variable(problem, box, *point, depth);
  const Integer below = floor((*point)[variable]);
  return Bound{variable, true, below == box[variable].upper ? below - 1 : below};
}

}  // namespace paretio
