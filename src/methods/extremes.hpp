// The ideal and the nadir point, without the front (Ehrgott and Tenfelde-Podehl, 2003).
//
// Some efficient solution that is worst in objective i is also efficient for the other objectives alone. So
// we find that smaller front, raise objective i as far as each of its points allows, and take the least. The
// ideal values lie on the same smaller fronts.
#pragma once

#include "methods/answer.hpp"
#include "model/problem.hpp"
#include "run/monitor.hpp"
#include "search/search.hpp"
#include "search/settings.hpp"

namespace paretio {

/// Efficient points, among which each criterion takes its best and its worst value on the front.
Answer extremes_by_zones(const Pieces& pieces, SolveMonitor& monitor, const SearchSettings& settings,
                         SearchMode mode);

/// Drops the points that are not needed for that.
void keep_extremes(Answer& answer);

}  // namespace paretio
