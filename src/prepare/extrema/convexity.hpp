// Which of a model's abs, max and min need a choice of their largest part.
#pragma once

#include <vector>

#include "paretio/model.hpp"
#include "run/monitor.hpp"

namespace paretio {

enum class Need {
  none,    // Its value decides nothing.
  convex,  // Nothing gains from a value beyond the true one.
  exact,
};

/// What the values of a model's functions are needed for.
struct Purpose {
  bool by_preferences = false;   // Without it, the preferences are only shown.
  bool skips_undefined = false;  // Then it matters whether a numerator is 0.
  /// Gives a helper also to what decides nothing, as certificates and the checkpoints before version 4 do.
  bool keeps_idle_helpers = false;
};

/// One for each extremum.
std::vector<Need> needs_of(const Model& model, const Purpose& purpose);

std::vector<Constraint> rows_without_extrema(const Model& model);

/// Whether the variables' bounds keep the denominator from being zero or, for a function with an extremum,
/// the rows without one. Throws Stopped.
bool is_plainly_defined(const Ratio& function, const Model& model, SolveMonitor& monitor);

}  // namespace paretio
