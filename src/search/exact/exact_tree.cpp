#include "search/exact/exact_tree.hpp"

#include <algorithm>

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

void ExactTree::begin(Batch& batch, const Listener& listener) {
  batch_ = &batch;
  listener_ = &listener;
  tree_.reset();
  parts_.clear();
  const auto add = [&](const Box& box, std::vector<ZoneId> zones) {
    parts_.push_back({box, std::move(zones)});
  };
  add(prepared_.problem.box, saver_.begin(batch, add));
  domain_.emplace(prepared_.problem, Domain::Steps::all).propagate(&meter_);
  root_ = domain_->mark();
}

bool ExactTree::step(double /*seconds*/) {
  while (!tree_ || !tree_->next()) {
    if (plant_tree()) continue;
    saver_.finish();
    return false;
  }
  monitor_.check();
  ++monitor_.tally.nodes;
  if (saver_.is_due()) {
    saver_.save([&](const NodeSaver::Visit& visit) {
      for (const Part& part : parts_) visit(part.box, part.zones);
      for (const Box& open : tree_->open_boxes()) visit(open, {zone_});
      visit(domain_->problem.box, {zone_});
    });
  }
  listener_->poll(*batch_);
  process();
  return true;
}

bool ExactTree::plant_tree() {
  tree_.reset();
  for (; !parts_.empty(); parts_.pop_back()) {
    batch_->refresh(parts_.back().zones);
    if (!parts_.back().zones.empty()) break;
  }
  if (parts_.empty()) return false;
  // What propagation finds holds for one zone alone, so each zone gets a tree of its own.
  Part& part = parts_.back();
  zone_ = part.zones.back();
  part.zones.pop_back();
  depth_ = part.depth;
  domain_->restore(root_);
  for (std::size_t j = 0; j < part.box.size(); ++j) {
    if (part.box[j].lower) domain_->narrow(j, false, *part.box[j].lower);
    if (part.box[j].upper) domain_->narrow(j, true, *part.box[j].upper);
  }
  const Problem& problem = prepared_.problem;
  const Problem without_rows{problem.box, {}, problem.criteria, problem.continuous};
  for (Row& row : rows_with_zone(without_rows, batch_->corner(zone_))) domain_->add_row(std::move(row));
  tree_.emplace(*domain_, no_log_);
  return true;
}

void ExactTree::process() {
  if (batch_->is_live(zone_) && !domain_->propagate(&meter_)) return;
  const std::optional<Bound> branch = batch_->is_live(zone_) ? solve_node() : std::nullopt;
  if (!batch_->is_live(zone_)) {
    // What is left of the zone inherits the open nodes, and this one.
    for (Box& open : tree_->open_boxes()) parts_.push_back({std::move(open), {zone_}, depth_});
    parts_.push_back({domain_->problem.box, {zone_}, depth_ + tree_->depth()});
    return tree_.reset();
  }
  if (branch) tree_->branch(*branch);
  if (open_integer(prepared_.problem)) {
    // Depth first could follow a ray for ever, so the children wait behind all other parts.
    for (Box& open : tree_->open_boxes()) parts_.push_front({std::move(open), {zone_}, depth_ + 1});
    tree_.reset();
  }
}

std::vector<ZoneId> ExactTree::pending() {
  std::vector<ZoneId> zones;
  if (tree_) zones.push_back(zone_);
  for (const Part& part : parts_) zones.insert(zones.end(), part.zones.begin(), part.zones.end());
  batch_->refresh(zones);
  return zones;
}

void ExactTree::skip(std::span<const ZoneId> zones) {
  saver_.note_skipped(zones);
  for (Part& part : parts_) batch_->remove(part.zones, zones);
  if (std::ranges::find(zones, zone_) != zones.end()) tree_.reset();
}

std::optional<Bound> ExactTree::solve_node() {
  const Problem& problem = prepared_.problem;
  const Box& box = domain_->problem.box;
  const std::optional<std::vector<Rational>> point =
      deepest_point(problem, box, batch_->corner(zone_), monitor_, prepared_.settings.trees == Trees::sparse);
  if (!point) return std::nullopt;
  const std::optional<Point> candidate =
      prepared_.point_at(problem.is_mixed() ? solution_of(*point) : rounded_down(*point));
  if (candidate && meets(candidate->levels, batch_->corner(zone_))) {
    listener_->found(*candidate, *batch_);
    saver_.note_solution(*candidate);
  }
  if (!free_integer(problem, box)) return std::nullopt;
  const std::size_t variable = choose_variable(problem, box, *point, depth_ + tree_->depth());
  const Integer below = floor((*point)[variable]);
  return Bound{variable, true, below == box[variable].upper ? below - 1 : below};
}

}  // namespace paretio
