#include "proof/tree_prover.hpp"

#include "exact/arithmetic.hpp"
#include "lp/dense/tableau.hpp"
#include "lp/sparse/dual_simplex.hpp"

namespace paretio {
namespace {

constexpr std::size_t kProofStackBytes = std::size_t{64} << 20;

std::unique_ptr<Simplex> simplex_for(const RelaxedScope& relaxed, SolveMonitor& monitor) {
  if (relaxed.pool) return std::make_unique<SparseSimplex>(relaxed.problem, monitor);
  return std::make_unique<DenseSimplex>(monitor);
}

}  // namespace

TreeProver::TreeProver(const RelaxedScope& relaxed, SolveMonitor& monitor)
    : relaxed_(relaxed),
      log_(relaxed, monitor),
      tree_(*relaxed.prepared, simplex_for(relaxed, monitor), monitor, kProofStackBytes, &log_) {
  listener_.tolerance = relaxed.tolerance;
}

void TreeProver::start(ProofScope& scope, const std::vector<Corner>& zones, std::size_t first) {
  // The simplex needs a finite level also where the zones ask nothing.
  std::vector<Corner> finite = zones;
  for (std::size_t i = 0; i < relaxed_.floors.size(); ++i) {
    if (!zones.front()[i].is_anything()) continue;
    const Level least = Level::at_least(exact_value(relaxed_.floors[i]));
    for (Corner& zone : finite) zone[i] = least;
  }
  log_.reset(scope, zones, first);
  tree_.begin(batch_.emplace(std::move(finite)), listener_);
}

}  // namespace paretio
