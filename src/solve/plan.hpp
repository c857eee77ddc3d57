// What a question, its options and its model add up to, or why they do not fit together.
#pragma once

#include <string>
#include <vector>

#include "model/scaling.hpp"
#include "paretio/options.hpp"
#include "search/search.hpp"
#include "search/settings.hpp"
#include "solve/choosing/rule.hpp"

namespace paretio {

struct Plan {
  enum class Route {
    integer,
    finite,   // Some variables are continuous, but the front has finitely many points.
    corners,  // All variables are continuous, and the answer is exact.
    mixed,    // The front may be a continuum, and zones answer, with the hull where it can serve them.
  };

  Route route = Route::integer;
  std::string method;  // Listing may still take its place.
  bool may_list = false;
  SearchMode mode;
  Trees trees = Trees::by_measure;
  std::vector<Tolerance> tolerance;  // One for each objective, or none.
  std::optional<Rule> rule;          // For best.
  std::string notice;                // A warning, where the plan has chosen a tolerance itself.
};

/// All three throw ModelError.
void check_options(Question question, const Options& options);
void refuse_ranks_beside_preference(Question question, const Model& model, const Options& options);
Plan make_plan(Question question, const Model& model, const ScaledModel& scaled, const Options& options,
               bool has_cluster);

/// Such as "best --all".
std::string command_of(Question question, const Options& options);

}  // namespace paretio
