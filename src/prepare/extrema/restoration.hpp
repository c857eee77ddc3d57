// From the answer for a model with helpers to that for the stated one.
#pragma once

#include "paretio/model.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// The order of solutions in a result: the better objectives first, and then by the variables.
bool is_listed_before(const Model& model, const Solution& a, const Solution& b);

/// Takes the helpers out of every part of the result. A helper can exceed its true value where the proof did
/// not depend on it, so the stated model's functions are evaluated anew.
void remove_helpers(const Model& model, Result& result);

}  // namespace paretio
