#include "search/node_saver.hpp"

#include <algorithm>
#include <map>

#include "store/codec.hpp"

namespace paretio {
namespace {

// All seconds here are counted work, since the same run reads back what it has saved.
constexpr double kSecondsBetweenSaves = 0.002;
// The work until the next save, for each bound that a save looks at. That is 50 times what the look costs.
constexpr double kSecondsPerSavedBound = 2e-6;
// The run as a whole keeps what a quick search finds, and what a large batch proves.
constexpr double kLongSearchSeconds = 0.02;
constexpr std::size_t kMostZonesOfAFinishedTree = 8;
constexpr std::size_t kMostSavedZones = 512;
constexpr std::size_t kMostSavedSolutions = 64;

Box box_of_solution(const SparseVector& x, std::size_t variables) {
  Box box(variables, {0, 0});
  for (const auto& [variable, value] : x) box[variable] = {value, value};
  return box;
}

/// The part of the saved bounds that lies within the problem's.
Interval within(Interval saved, const Interval& bounds) {
  saved.lower = std::max(saved.lower, bounds.lower);
  if (bounds.upper) saved.upper = std::min(saved.upper.value_or(*bounds.upper), *bounds.upper);
  return saved;
}

std::uint64_t fingerprint_of(const Problem& problem) { return hash_of(Encoder()(problem).take()); }

}  // namespace

bool has_saved_nodes(const PreparedProblem& prepared) {
  NodeStore* store = prepared.settings.node_store;
  return store && !store->is_empty() && store->has_open_nodes(fingerprint_of(prepared.problem));
}

NodeSaver::NodeSaver(const PreparedProblem& prepared)
    : problem_(prepared.problem),
      store_(problem_.is_continuous() ? nullptr : prepared.settings.node_store),
      after_saving_(prepared.settings.switches().after_saving_nodes) {}

std::uint64_t NodeSaver::fingerprint() {
  if (!fingerprint_) fingerprint_ = fingerprint_of(problem_);
  return *fingerprint_;
}

std::vector<ZoneId> NodeSaver::begin(const Batch& batch, const Visit& visit) {
  if (!store_) return batch.live();
  batch_ = &batch;
  clock_ = {};
  next_save_ = kSecondsBetweenSaves;
  steps_ = 0;
  replaced_.clear();
  skipped_.clear();
  solutions_.clear();
  has_resumed_ = false;
  if (store_->is_empty()) return batch.live();
  std::vector<ZoneId> unknown;
  std::map<NodeStore::Id, std::vector<std::pair<ZoneId, NodeStore::Cover>>> by_tree;
  for (const ZoneId zone : batch.live()) {
    const NodeStore::Cover cover = store_->cover(fingerprint(), batch.corner(zone));
    if (cover.tree) {
      by_tree[cover.id].emplace_back(zone, cover);
    } else {
      unknown.push_back(zone);
    }
  }
  for (const auto& [id, covered] : by_tree) resume(covered, visit);
  return unknown;
}

void NodeSaver::resume(const std::vector<std::pair<ZoneId, NodeStore::Cover>>& covered, const Visit& visit) {
  const NodeStore::Cover& first = covered.front().second;
  const SavedTree& tree = *first.tree;
  if (tree.nodes.empty()) return;
  has_resumed_ = true;
  steps_ = std::max(steps_, tree.steps);
  std::vector<std::vector<ZoneId>> heirs(tree.zones.size());
  std::vector<bool> is_taken_whole(tree.zones.size());
  for (const auto& [zone, cover] : covered) {
    heirs[cover.zone].push_back(zone);
    if (batch_->corner(zone) == tree.zones[cover.zone]) is_taken_whole[cover.zone] = true;
  }
  bool is_replaced = true;
  Box box = problem_.box;
  for (const SavedNode& node : tree.nodes) {
    for (const auto& [variable, bounds] : node.changes) {
      if (variable < box.size() && problem_.is_whole(variable))
        box[variable] = within(bounds, problem_.box[variable]);
    }
    std::vector<ZoneId> zones;
    for (const std::uint64_t zone : node.zones) {
      zones.insert(zones.end(), heirs[zone].begin(), heirs[zone].end());
      is_replaced = is_replaced && is_taken_whole[zone];
    }
    if (!zones.empty() && std::ranges::none_of(box, &Interval::is_empty)) visit(box, std::move(zones));
  }
  if (is_replaced) replaced_.push_back(first.id);
}

void NodeSaver::note_solution(const Point& point) {
  if (!store_ || solutions_.size() > kMostSavedSolutions) return;
  const auto holds_it = [&](ZoneId zone) { return meets(point.levels, batch_->corner(zone)); };
  if (std::ranges::any_of(batch_->live(), holds_it)) solutions_.insert(point.x);
}

void NodeSaver::note_skipped(std::span<const ZoneId> zones) {
  if (store_) skipped_.insert(skipped_.end(), zones.begin(), zones.end());
}

bool NodeSaver::count_step() {
  ++steps_;
  return after_saving_ || clock_.seconds() >= next_save_;
}

void NodeSaver::save(const std::function<void(const Visit&)>& list) {
  next_save_ = clock_.seconds() + kSecondsBetweenSaves;
  const bool has_fractions = problem_.is_mixed() && !solutions_.empty();
  if (batch_->live().size() > kMostSavedZones || solutions_.size() > kMostSavedSolutions || has_fractions)
    return;
  batch_->refresh(skipped_);
  SavedTree tree{fingerprint(), steps_};
  std::map<ZoneId, std::uint64_t> indices;
  for (const ZoneId zone : batch_->live()) {
    if (std::ranges::count(skipped_, zone) > 0) continue;
    indices[zone] = tree.zones.size();
    tree.zones.push_back(batch_->corner(zone));
  }
  if (tree.zones.empty()) return;
  Box last = problem_.box;
  const Visit add = [&](const Box& box, std::vector<ZoneId> zones) {
    next_save_ += kSecondsPerSavedBound * static_cast<double>(box.size() + zones.size());
    batch_->refresh(zones);
    SavedNode node;
    for (const ZoneId zone : zones) {
      if (const auto index = indices.find(zone); index != indices.end()) node.zones.push_back(index->second);
    }
    if (node.zones.empty()) return;
    for (std::size_t j = 0; j < box.size(); ++j) {
      if (problem_.is_whole(j) && box[j] != last[j]) node.changes.push_back({j, last[j] = box[j]});
    }
    tree.nodes.push_back(std::move(node));
  };
  list(add);
  for (const SparseVector& x : solutions_) add(box_of_solution(x, last.size()), batch_->live());
  for (const NodeStore::Id id : std::exchange(replaced_, {store_->add(std::move(tree))})) store_->erase(id);
  if (after_saving_) after_saving_();
}

void NodeSaver::finish() {
  if (!store_) return;
  const bool was_long = has_resumed_ || after_saving_ || clock_.seconds() > kLongSearchSeconds;
  // A batch that was cleared has proved no more than its last save holds.
  if (was_long && batch_->live().empty()) return;
  if (was_long && batch_->live().size() <= kMostZonesOfAFinishedTree)
    return save([](const Visit& /*visit*/) {});
  for (const NodeStore::Id id : std::exchange(replaced_, {})) store_->erase(id);
}

}  // namespace paretio
