// The zones that the points leave open, and the proof that a scope has no solution in them.
#pragma once

#include <functional>
#include <vector>

#include "proof/scope.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// In the order of their numbers.
struct ZoneBatches {
  /// The whole space alone.
  explicit ZoneBatches(std::size_t objectives) : batches{{whole_space(objectives)}} {}
  /// Those of the points, which are moved by the tolerance already.
  ZoneBatches(const std::vector<Corner>& points, std::size_t objectives, SolveMonitor& monitor);

  std::vector<std::vector<Corner>> batches;  // Neighbours that have levels in the same objectives.
  std::vector<double> tolerance = {};
};

/// Takes the steps so far away, to the file.
using StepSink = std::function<void(ProofText&)>;

/// Closes the branch at hand, without its end.
void close_zones(ProofScope& scope, const ZoneBatches& zones, ProofText& steps, const StepSink& flush,
                 SolveMonitor& monitor);

}  // namespace paretio
