// Follows each narrowed bound through all the rows, cuts too, until nothing more follows.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lp/safe_bound.hpp"
#include "search/tree/node.hpp"

namespace paretio {

class Propagator {
 public:
  /// Gets a node, a row, and whether its upper side is meant. May be empty.
  using Witness = std::function<void(const Node&, const Line&, bool)>;

  explicit Propagator(const Problem& problem) : problem_(problem) {}

  /// The column has just lost room at its lower end if `raised`, and else at its upper one.
  void note(const Node& node, std::size_t column, bool raised);
  /// False where the node's box is empty.
  bool run(Node& node, WorkMeter& meter, const Witness& witness);

 private:
  void narrow(Node& node, const SafeBound::Narrowing& narrowing);

  const Problem& problem_;
  SafeBound bound_;
  std::vector<std::uint32_t> queue_;  // Of sides: twice the row, plus 1 for its upper limit.
  std::vector<char> is_queued_;
};

}  // namespace paretio
