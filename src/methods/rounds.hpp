// From coarse to fine. Each round closes all zones with a smaller shift, so a stop leaves points over the
// whole front, and the guarantee of the last round that ended. The rounds' costs grow geometrically.
#pragma once

#include <functional>

#include "methods/answer.hpp"
#include "methods/front.hpp"

namespace paretio {

/// Runs the rounds that are clearly coarser than the target, while they still add points and have not enough,
/// and reports each that ends. Goes on from the round that the search was in. Throws Stopped.
void approach(FrontSearch& search, const Amounts& target, const std::function<void(const Amounts&)>& report,
              std::size_t enough_points = ~std::size_t{0});

/// For a stopped answer without a guarantee: adds the points and the tolerance of a fraction of a second of
/// rounds.
void add_quick_guarantee(const SolveContext& context, Answer& answer);

}  // namespace paretio
