// "list": goes through the integer points of the box that a sum leaves possible.
#pragma once

#include "verify/sum.hpp"

namespace paretio::checker {

/// Each point that keeps all rows and lies in an open zone must be matched. Needs a context that is not
/// closed, and a sum that has just been applied with prices.
void check_all_points(const Problem& problem, const Front& front, const Context& context, const Sum& sum,
                      Budget& budget);

}  // namespace paretio::checker
