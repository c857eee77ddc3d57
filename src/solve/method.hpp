// Which engine answers a question.
#pragma once

#include <optional>
#include <string_view>

#include "methods/answer.hpp"
#include "model/problem.hpp"
#include "run/monitor.hpp"
#include "run/tuning.hpp"

namespace paretio {

/// The front by listing, if that is the method, or if "auto" finds it the faster one. Nothing where zones
/// should answer. Needs finite boxes. Where only some points are wanted, listing must beat the time that
/// zones take for those.
std::optional<Answer> try_listing(const Pieces& pieces, bool all, std::string_view method,
                                  const Tuning& tuning, SolveMonitor& monitor,
                                  std::optional<int> wanted_points = {});

}  // namespace paretio
