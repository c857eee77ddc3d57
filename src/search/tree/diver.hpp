// Dives for a solution: rounds one variable after another, and solves again after each. It works on a copy of
// the node, so it proves nothing and loses nothing.
//
// With a tolerance, a solution that falls a little short of the zone will do; see kNearMiss. The zones that
// it leaves lie farther from the front, so they are quicker to prove empty.
#pragma once

#include <vector>

#include "search/tree/domains.hpp"
#include "search/tree/pseudocosts.hpp"
#include "search/tree/solution_finder.hpp"

namespace paretio {

class Diver {
 public:
  Diver(const PreparedProblem& prepared, Simplex& simplex, const ZoneGoals& goals, Domains& domains,
        SolutionFinder& finder, const Pseudocosts& pseudocosts);

  /// Needs a relaxation that is solved for the lead. Dives if that is due; true where a find has cut the
  /// batch.
  bool dive(Node& node, std::span<const double> tolerance);
  /// About how much depth its dives have lost on the way to a solution, or 0 before the first.
  double usual_gap() const { return gap_; }

 private:
  enum class Rule { upwards, nearest, pseudocosts };

  bool is_due(Node& node);
  /// Rounds until the relaxation is whole. False where it gives up.
  bool descend(Rule rule);
  Branch choose(Rule rule) const;
  /// Takes the first side of the branch. False where the zone is then out of reach.
  bool take(const Branch& rounding);
  static void copy(const Node& from, Node& to);

  const Problem& problem_;
  const Tuning& tuning_;
  Simplex& simplex_;
  const ZoneGoals& goals_;
  Domains& domains_;
  SolutionFinder& finder_;
  const Pseudocosts& pseudocosts_;
  Node node_;
  Node before_;
  std::vector<Relaxation::Basic> fractions_;
  std::size_t work_ = 0;
  double gap_ = 0;
  std::array<double, 3> successes_ = {1, 1, 1};  // By rule.
  std::array<double, 3> dives_ = {1, 1, 1};
};

}  // namespace paretio
