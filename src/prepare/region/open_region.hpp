// Finite boxes for a model whose rows leave some variables open. No bound is guessed: each is proved to keep
// an efficient solution for every point of the front.
//
// A variable that helps no criterion is capped by the most that a row can ask of it. Then come the bounds of
// objective_bounds.hpp and of directions.hpp. The same steps narrow loose bounds, and a big M shrinks to
// match.
//
// Where a ratio leaves a variable open after all that, we solve the model in a trial box. The points found
// leave zones, and a zone's rows often bound it; the box grows to hold those. A zone that stays open is
// searched for a solution, which starts another round, or proved empty.
#pragma once

#include <functional>
#include <vector>

#include "model/problem.hpp"
#include "pareto/archive.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// What enclose() throws where a limit stops the search of a trial box.
struct StoppedInTrial : Stopped {
  explicit StoppedInTrial(std::vector<FrontPoint> found) : points(std::move(found)) {}

  std::vector<FrontPoint> points;  // Feasible, but proved efficient only within the trial box.
};

/// Closes the boxes, and drops pieces found to be empty. The last criteria are so many preferences. The boxes
/// keep an efficient solution for each point, one that is as good in the preferences as any other of its
/// solutions, and with `all` every efficient solution. Continuous variables may stay open.
/// Throws NoMaximum and NeedsBound.
/// Calls `on_open(variable)` if the rows of an integer model leave one open, before the work that this takes.
void enclose(Pieces& pieces, bool all, std::size_t preferences, SolveMonitor& monitor,
             const std::function<void(std::size_t)>& on_open = {});

}  // namespace paretio
