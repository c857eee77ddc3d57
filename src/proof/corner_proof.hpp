// The proof for the corners of a continuous front: no solution lies beyond a facet of their dominated hull.
#pragma once

#include "lp/program.hpp"
#include "proof/zone_proof.hpp"

namespace paretio {

/// Takes the points as (z, 1) and the rays as (r, 0), in whole numbers and with a point first. Each facet h
/// has h . g <= 0 for all of those. They come in the checker's order.
std::vector<Weights> facets_around(const std::vector<Weights>& generators, SolveMonitor& monitor);

/// A direction of the region in which the objectives change by a multiple of the ray. Throws NoProof.
Generator direction_of(const ProofScope& scope, const Weights& ray, SolveMonitor& monitor);

/// Closes the branch at hand, without its end.
void close_facets(ProofScope& scope, const std::vector<Weights>& facets, ProofText& steps,
                  const StepSink& flush, SolveMonitor& monitor);

}  // namespace paretio
