// Every feasible solution, one by one: the fastest method where there are few, with any number of objectives.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "methods/answer.hpp"
#include "methods/listing/catalogue.hpp"
#include "run/watch.hpp"

namespace paretio {

/// Whether listing should go on, after so many steps and with so many points.
using Patience = std::function<bool(std::size_t steps, std::size_t points)>;

/// The front, from one catalogue for each piece. With `all`, each point
/// gets all its solutions. Nothing, if patience runs out.
std::optional<Answer> front_by_listing(const std::vector<Catalogue>& catalogues, bool all,
                                       const Patience& patience, Watch& watch);

}  // namespace paretio
