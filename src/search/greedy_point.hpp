// A first solution without a linear program, for problems so large that their root takes seconds.
//
// Every variable starts at its lower bound. In the order of their gain for the room that they take, each then
// rises as far as the rows allow. One that gains nothing rises only to mend a row.
#pragma once

#include <optional>

#include "search/prepared_problem.hpp"

namespace paretio {

/// Needs an integer problem with a finite box. Nothing where a row stays broken.
std::optional<Point> greedy_point(const PreparedProblem& prepared);

}  // namespace paretio
