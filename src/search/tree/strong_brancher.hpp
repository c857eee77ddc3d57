// Reliability branching (Achterberg, Koch and Martin, 2005). A variable whose pseudocosts rest on few
// branches has both its children tried for some pivots first.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "run/tuning.hpp"
#include "search/tree/node.hpp"
#include "search/tree/pseudocosts.hpp"

namespace paretio {

class StrongBrancher {
 public:
  StrongBrancher(const Problem& problem, const Tuning& tuning, Simplex& simplex, Pseudocosts& pseudocosts)
      : problem_(problem),
        tuning_(tuning),
        simplex_(simplex),
        pseudocosts_(pseudocosts),
        scratch_(simplex.make_relaxation()) {}

  /// Nothing where every integer variable is within the tolerance of a whole number.
  std::optional<Branch> choose(const Node& node, double tolerance);

 private:
  struct Candidate {
    std::size_t column;
    double value;
    std::array<double, 2> losses;  // Of the depth, down and up.
    double score;
  };

  void try_children(const Node& node, Candidate& candidate);

  const Problem& problem_;
  const Tuning& tuning_;
  Simplex& simplex_;
  Pseudocosts& pseudocosts_;
  std::unique_ptr<Relaxation> scratch_;
  std::vector<Relaxation::Basic> fractions_;
  std::vector<Candidate> candidates_;
  std::size_t work_ = 0;
};

}  // namespace paretio
