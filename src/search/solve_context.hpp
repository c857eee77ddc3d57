// What the searches of one question share.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "pareto/archive.hpp"
#include "run/cluster.hpp"
#include "search/searcher.hpp"
#include "store/checkpoint.hpp"

namespace paretio {

/// What a long run has beside its threads. Either may be null.
struct LongRunServices {
  Checkpoint* checkpoint = nullptr;
  Cluster* cluster = nullptr;

  std::optional<Snapshot> load(const std::string& name) const {
    return checkpoint ? checkpoint->load(name) : std::nullopt;
  }
};

struct SolveContext {
  const Pieces& pieces;
  const std::vector<PreparedProblem>& prepared_pieces;  // Of the pieces.
  SolveMonitor& monitor;
  LongRunServices services = {};
  SearchMode mode = {};
  std::span<const FrontPoint> starts = {};  // Feasible, and best known from the outset.

  const Problem& problem() const { return pieces.front(); }
  const Tuning& tuning() const { return prepared_pieces.front().tuning(); }
};

}  // namespace paretio
