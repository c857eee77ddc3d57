// Every feasible solution, one by one: the fastest method where there are few, with any number of objectives.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "methods/answer.hpp"
#include "methods/listing/listing_table.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// Whether listing should go on, after so many steps and with so many points.
using MayContinue = std::function<bool(std::size_t steps, std::size_t points)>;

/// The front, from one table for each piece. With `all`, each point gets all its solutions. Nothing if
/// `may_continue` ends it.
std::optional<Answer> front_by_listing(const std::vector<ListingTable>& tables, bool all,
                                       const MayContinue& may_continue, SolveMonitor& monitor);

}  // namespace paretio
