// Rounds of cuts at a node. A round moves the node to a subproblem with the new cuts, and without those that
// have slack.
//
// The rounds start with the cheapest source of cuts, and add a dearer one when they stall. Each source keeps
// a record of the share of the gap that its rounds close, and is tried only now and then while that is small.
// So a model pays for cuts about as far as they help it.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "cuts/separator.hpp"
#include "search/prepared_problem.hpp"
#include "search/tree/node.hpp"

namespace paretio {

class NodeCutter {
 public:
  NodeCutter(const PreparedProblem& prepared, Simplex& simplex);

  /// Needs a relaxation that is solved for the lead, and the gap: a guess of the depth that lies between
  /// the relaxation and the best solution, or 0. True where it has added cuts.
  bool add_cuts(Node& node, double usual_gap);

 private:
  enum Source { pool, paths, tableau, kSources };
  struct Record {
    double share = 1;
    int skipped = 0;
    int pause = 0;
  };
  struct Round {
    Record* record;
    double depth;
    double gap;
  };

  /// Records the depth that the last round has gained. If that round was not this node's, it has closed its
  /// zone, and so gained all of the depth.
  void judge_last_round(Node& node);
  /// Moves the node's rounds on to a source that is due. False where none is.
  bool choose_source(Node& node);
  std::vector<RowId> separate(Node& node);
  void round_tableau_rows(const Node& node);
  void replace_cuts(Node& node, std::span<const RowId> added);

  const PreparedProblem& prepared_;
  const Tuning& tuning_;
  Separator separator_;
  std::unique_ptr<Relaxation> scratch_;
  std::vector<Relaxation::Basic> fractions_;
  std::vector<Multiplier> multipliers_;
  std::vector<double> x_;
  std::array<std::array<Record, kSources>, 2> records_;  // Before any branch, and below.
  std::optional<Round> last_round_;
};

}  // namespace paretio
