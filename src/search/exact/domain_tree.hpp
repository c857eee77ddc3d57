// The open nodes of a depth-first branch and bound on a Domain. Every exact tree is a loop of this form:
//
//     for (DomainTree tree(domain, log); tree.next();) {
//       if (domain.propagate(log) && !is_closed_otherwise()) tree.branch(bound);
//     }
//
// A node that is not split counts as closed. The log gets each branch, and the end of each closed node but
// the last, which is how a certificate nests them. The domain stays at the last node.
#pragma once

#include <functional>
#include <vector>

#include "presolve/domain.hpp"

namespace paretio {

class DomainTree {
 public:
  /// The root is the domain as it is.
  DomainTree(Domain& domain, DomainLog& log) : domain_(domain), log_(log), open_{Node{domain.mark()}} {}

  /// Moves the domain to the next open node. False if there is none.
  bool next();
  std::size_t depth() const { return depth_; }

  /// Splits the node at hand into one with this bound on a whole variable, and one with the opposite.
  void branch(const Bound& first);
  /// Splits it into cases that cover it, each of which adds its rows to the domain. The caller logs the step.
  void split(std::vector<std::function<void()>> cases);

  /// The boxes of the nodes that next() has yet to reach, in the reverse order.
  std::vector<Box> open_boxes() const;

 private:
  struct Node {
    Domain::Mark parent;
    std::size_t depth = 0;
    bool follows_parent = true;  // Otherwise it follows a closed node.
    std::optional<Bound> bound = {};
    std::function<void()> assume = {};
  };

  Domain& domain_;
  DomainLog& log_;
  std::vector<Node> open_;  // The next one is the last.
  std::size_t depth_ = 0;
};

}  // namespace paretio
