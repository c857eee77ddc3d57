// A few efficient points that are spread over the front, without the front (after Sayin, 2000).
//
// A point z is missed by min_p max_i (z_i - p_i) / r_i, over the chosen points p, where r is the range of the
// efficient points known. We start from each criterion's best point, and keep adding the one that is missed
// most. One tree finds it: each find moves all zones a little beyond its own miss, so the last is nearly the
// worst, and the empty zones prove a tolerance.
//
// To prove one point efficient can take longer than an approximation of the whole front. Where the points do
// not come quickly, coarse rounds therefore give a first choice with its guarantee, which is the answer of a
// stop.
#pragma once

#include "methods/answer.hpp"
#include "search/solve_context.hpp"

namespace paretio {

/// Finds a point in a zone of a mixed problem whose levels are all strict. The searches cannot do that.
using FindBeyond = std::function<std::optional<Point>(const Corner&)>;

/// At most `count` points. The answer has a tolerance unless they are the whole front. `known` are feasible,
/// and with `is_front` they are all of it. Throws NoMaximum.
Answer represent_front(const SolveContext& context, std::size_t count, std::span<const FrontPoint> known,
                       bool is_front, const FindBeyond& find_beyond,
                       const std::function<void(const Amounts&)>& report);

}  // namespace paretio
