// What a tree tells the writer of a certificate. A tree without a log pays one test of a null pointer.
//
// The calls come in the order of a depth-first search. Each split of a node puts its first part on top of the
// stack, and the node itself goes on as the second part once the first has ended.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lp/safe_bound.hpp"
#include "search/tree/zone_goals.hpp"

namespace paretio {

class ProofLog {
 public:
  virtual ~ProofLog() = default;

  /// The tree starts on a batch with these goals.
  virtual void begin(const ZoneGoals& goals) = 0;
  /// How far the checker lets the variables go beyond the trial box. Null where no bound is made up.
  virtual OpenZones* open_zones() = 0;
  /// Turns the multipliers of a solve into numbers that a certificate can state. Returns by how much the
  /// checker's slack may exceed the one that they give.
  virtual double round(const Node& node, Relaxation::Outcome outcome,
                       std::vector<Multiplier>& multipliers) = 0;

  /// The safe bound of these multipliers has removed zones from the node, or narrowed its box.
  virtual void note_bound(const Node& node, std::span<const Multiplier> multipliers) = 0;
  /// One side of a row has narrowed the node's box, or emptied it.
  virtual void note_propagation(const Node& node, const Line& row, bool is_upper) = 0;
  /// The node is about to branch.
  virtual void note_branch(const Node& node, const Branch& branch) = 0;
  /// This new node has taken some of the zones of the one below it.
  virtual void note_zones(const Node& first) = 0;
  /// The node on top has no zone left.
  virtual void note_end() = 0;

  /// Ends a node by having the checker list what the bound leaves of it. False where that is too much.
  virtual bool close_by_listing(const Node& node, std::span<const Multiplier> multipliers,
                                const SafeBound& bound) = 0;
  /// Ends a node of one zone in exact arithmetic, and returns nothing. If it may branch and the exact
  /// relaxation has a fractional point, it returns a branch that cuts off that point instead.
  virtual std::optional<Branch> close_exactly(const Node& node, bool may_branch) = 0;
};

}  // namespace paretio
