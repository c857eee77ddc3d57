// The questions that other machines can help with. The Python package uses them; they are no part of the API.
#pragma once

#include "paretio/solve.hpp"
#include "run/cluster.hpp"

namespace paretio {

/// The cluster may be null.
Result front(const Model& model, const Options& options, Cluster* cluster);
Result best(const Model& model, const Options& options, Cluster* cluster);

}  // namespace paretio
