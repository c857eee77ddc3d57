// Writes what a tree does as the steps of a certificate.
//
// The multipliers are rounded to whole numbers before the safe bound sees them. So whatever that concludes,
// the checker concludes from the same numbers. What doubles cannot settle goes to proof/exact_proof.hpp.
#pragma once

#include "proof/relaxed_scope.hpp"
#include "search/tree/proof_log.hpp"

namespace paretio {

class TreeLog final : public ProofLog {
 public:
  TreeLog(const RelaxedScope& relaxed, SolveMonitor& monitor) : relaxed_(relaxed), monitor_(monitor) {}

  /// Forgets the steps so far. The next ones are about these zones, whose numbers run on from `first`.
  void reset(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first);
  /// Hands over the steps, after the derivations of the cuts that they use.
  void write(ProofText& out);
  /// Of those steps so far.
  std::size_t bytes() const { return steps_.text.size(); }

  void begin(const ZoneGoals& goals) override;
  OpenZones* open_zones() override { return open_zones_ ? &*open_zones_ : nullptr; }
  double round(const Node& node, Relaxation::Outcome outcome, std::vector<Multiplier>& multipliers) override;

  void note_bound(const Node& node, std::span<const Multiplier> multipliers) override;
  void note_propagation(const Node& node, const Line& row, bool is_upper) override;
  void note_branch(const Node& node, const Branch& branch) override;
  void note_zones(const Node& first) override;
  void note_end() override;

  bool close_by_listing(const Node& node, std::span<const Multiplier> multipliers,
                        const SafeBound& bound) override;
  std::optional<Branch> close_exactly(const Node& node, bool may_branch) override;

 private:
  /// The second part of a split. A branch propagates both parts at once, so its first steps have to wait.
  struct SecondPart {
    const Node* node = nullptr;
    ProofText steps = {};
  };

  /// The largest size of an objective's level in the node's zones. Nothing where the checker would not take
  /// the tree's goal in one of them.
  std::optional<double> highest_level(const Node& node, std::size_t objective) const;
  /// The smallest such size other than 0. Infinite for a linear objective.
  double lowest_ratio(const Node& node, std::size_t objective) const;
  bool is_worth_listing(const Node& node, const SafeBound& bound);
  void write_sum(std::string_view step, const Node& node, std::span<const Multiplier> multipliers);
  /// Returns the name of one side of a row, and marks a cut as one to derive.
  RowName use_row(const Line& row, bool is_upper);
  /// Gives the scope the node's box, its cuts and its zone.
  void assume_node(const Node& node);

  const RelaxedScope& relaxed_;
  SolveMonitor& monitor_;
  ProofScope* scope_ = nullptr;
  const std::vector<Corner>* zones_ = nullptr;
  std::size_t first_zone_ = 0;
  const ZoneGoals* goals_ = nullptr;
  std::optional<OpenZones> open_zones_;
  bool may_list_ = false;

  ProofText steps_;
  std::vector<SecondPart> waiting_;
  std::vector<bool> is_used_;  // By the id of a cut.
  std::vector<Relaxation::Basic> basics_;
};

}  // namespace paretio
