#include "search/exact/domain_tree.hpp"

namespace paretio {

bool DomainTree::next() {
  if (open_.empty()) return false;
  const Node node = std::move(open_.back());
  open_.pop_back();
  if (!node.follows_parent) {
    log_.end();
    domain_.restore(node.parent);
  }
  if (node.bound) domain_.narrow(*node.bound);
  if (node.assume) node.assume();
  depth_ = node.depth;
  return true;
}

void DomainTree::branch(const Bound& first) {
  log_.branch(first);
  open_.push_back({domain_.mark(), depth_ + 1, false, opposite(first)});
  open_.push_back({domain_.mark(), depth_ + 1, true, first});
}

void DomainTree::split(std::vector<std::function<void()>> cases) {
  for (std::size_t at = cases.size(); at-- > 0;)
    open_.push_back({domain_.mark(), depth_ + 1, at == 0, {}, std::move(cases[at])});
}

std::vector<Box> DomainTree::open_boxes() const {
  std::vector<Box> boxes;
  for (const Node& node : open_) {
    Box& box = boxes.emplace_back(domain_.box_at(node.parent));
    if (node.bound) end_at(box[node.bound->variable], node.bound->is_upper) = node.bound->value;
  }
  return boxes;
}

}  // namespace paretio
