// From a continuous model to the program that its methods see.
#pragma once

#include <vector>

#include "lp/program.hpp"
#include "model/scaling.hpp"
#include "paretio/model.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A region, and forms on it: the objectives' numerators, their one denominator, and then each preference's
/// numerator and denominator. All are maximised, and all denominators are positive on the whole region.
struct SharedForm {
  Box box;
  std::vector<Row> rows;
  std::vector<Form> forms;

  Program program() && { return {std::move(box), std::move(rows), std::move(forms)}; }
};

bool has_one_denominator(const Model& model, const ScaledModel& scaled);

/// Throws ModelError where a denominator reaches zero, or where those of the objectives differ.
SharedForm share_denominator(const Model& model, const ScaledModel& scaled, SolveMonitor& monitor);

/// A solution, with the values of the forms at it.
Generator generator_at(const SharedForm& shared, SparseVector solution);

}  // namespace paretio
