#include "search/tree/open_nodes.hpp"

#include <algorithm>

namespace paretio {
namespace {

// The first levels keep their relaxations however short memory is, since a fresh start costs most there. From
// kDeep on, the stack counts as over its limit, since adding up its bytes at each branch would be slow.
constexpr std::size_t kShallow = 4;
constexpr std::size_t kDeep = 1000;
// An entry of a row is held by row and by column, in the subproblem and in a scaled copy, and in the factors.
constexpr std::size_t kBytesPerEntry = 100;

}  // namespace

Node& OpenNodes::push() {
  if (size_ == stack_.size()) stack_.emplace_back();
  return stack_[size_++];
}

Node& OpenNodes::push_new(std::vector<ZoneId> zones, const Batch& batch) {
  Node& node = push();
  static_cast<NodeState&>(node) = NodeState();
  node.subproblem = prepared_.subproblem;
  node.zones = std::move(zones);
  node.version = batch.version();
  node.free_in_subproblem = node.subproblem->width();
  return node;
}

std::size_t OpenNodes::count_free(const Node& node) {
  const simd::BoxView box = node.box();
  std::size_t free = 0;
  for (std::size_t j = 0; j < node.subproblem->width(); ++j) free += box.lower[j] < box.upper[j] ? 1 : 0;
  return free;
}

void OpenNodes::push_root(const Node& root, std::vector<ZoneId> zones, const Batch& batch) {
  Node& node = push_new(std::move(zones), batch);
  provide_relaxation(node);
  node.subproblem = root.subproblem;
  node.relaxation->copy(*root.relaxation);
  node.relaxed_zone = root.relaxed_zone;
  node.free = count_free(node);
  root_bytes_ = root.relaxation->bytes();
}

void OpenNodes::push_saved(const Box& box, std::vector<ZoneId> zones, const Batch& batch) {
  Node& node = push_new(std::move(zones), batch);
  node.save_box(node.subproblem->box());
  for (std::size_t j = 0; j < box.size(); ++j) {
    if (!prepared_.problem.is_whole(j)) continue;
    node.saved_box[j] = box[j].lower->to_double();
    node.saved_box[node.saved_box.size() / 2 + j] = box[j].upper->to_double();
  }
  node.free = count_free(node);
  node.has_branched = true;
}

Node& OpenNodes::push_copy(const Node& node) {
  Node& child = push();
  static_cast<NodeState&>(child) = node;
  provide_relaxation(child);
  child.relaxation->copy(*node.relaxation);
  return child;
}

void OpenNodes::raise_deepest(bool is_urgent) {
  if (size_ == 0 || size_ > (is_urgent ? 2 * kDeep : kDeep / 2)) return;
  std::size_t bytes = 0;
  for (std::size_t at = 0; at < size_; ++at)
    bytes +=
        stack_[at].relaxation ? stack_[at].relaxation->bytes() : sizeof(double) * stack_[at].saved_box.size();
  if (bytes > (is_urgent ? 2 * most_bytes_ : most_bytes_ / 4 * 3)) return;
  std::size_t deepest = size_ - 1;
  // A node that holds split-off zones has no depth to compare, and no node below it may pass it.
  for (std::size_t at = size_ - 1; at-- > 0;) {
    if (stack_[at].last_branch.lead == kNoZone) break;
    if (stack_[at].last_branch.depth > stack_[deepest].last_branch.depth) deepest = at;
  }
  std::rotate(stack_.begin() + static_cast<std::ptrdiff_t>(deepest),
              stack_.begin() + static_cast<std::ptrdiff_t>(deepest) + 1,
              stack_.begin() + static_cast<std::ptrdiff_t>(size_));
}

/// Relaxations are handed on, since large blocks that come and go would fragment the heap.
void OpenNodes::provide_relaxation(Node& node) {
  if (node.relaxation) return;
  // On the way back from a deep dive, each node would otherwise leave one more behind in an unused entry.
  for (std::size_t at = size_; at < stack_.size() && idle_.empty(); ++at) {
    if (stack_[at].relaxation) idle_.push_back(std::move(stack_[at].relaxation));
  }
  if (idle_.empty()) idle_.push_back(simplex_.make_relaxation());
  node.relaxation = std::move(idle_.back());
  idle_.pop_back();
}

bool OpenNodes::is_over_limit() const {
  if (size_ >= kDeep) return true;
  std::size_t bytes = 0;
  for (const Node& node : stack_) bytes += node.relaxation ? node.relaxation->bytes() : 0;
  for (const auto& relaxation : idle_) bytes += relaxation->bytes();
  return bytes > most_bytes_;
}

/// Frees the unused entries first.
void OpenNodes::limit_memory(Node& waiting) {
  if (root_bytes_ * (stack_.size() + idle_.size()) < most_bytes_ || size_ <= kShallow || !is_over_limit())
    return;
  stack_.resize(size_);
  idle_.resize(std::min<std::size_t>(idle_.size(), 1));
  if (!is_over_limit()) return;
  waiting.save_box(waiting.relaxation->box());
  idle_.push_back(std::move(waiting.relaxation));
}

bool OpenNodes::has_room_for_rows() {
  const auto has_room = [&] {
    std::size_t entries = 0;
    for (const Node& node : stack_)
      entries += node.subproblem
                     ? node.subproblem->entries() / static_cast<std::size_t>(node.subproblem.use_count())
                     : 0;
    return kBytesPerEntry * entries < most_bytes_;
  };
  if (has_room()) return true;
  stack_.resize(size_);
  idle_.clear();
  return has_room();
}

std::vector<ZoneId> OpenNodes::zones(const Batch& batch) const {
  std::vector<ZoneId> all;
  for (std::size_t at = 0; at < size_; ++at)
    all.insert(all.end(), stack_[at].zones.begin(), stack_[at].zones.end());
  batch.refresh(all);
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

void OpenNodes::list(const NodeSaver::Visit& visit) const {
  for (std::size_t at = 0; at < size_; ++at) visit(stack_[at].exact_box(prepared_.problem), stack_[at].zones);
}

}  // namespace paretio
