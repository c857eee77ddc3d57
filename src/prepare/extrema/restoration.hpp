// From the answer for a model with helpers to that for the stated one.
#pragma once

#include "paretio/result.hpp"
#include "prepare/extrema/expansion.hpp"

namespace paretio {

/// Takes the helpers out of every part of the result. A helper may be loose where that costs nothing that was
/// proved, so the values are computed anew.
void remove_helpers(const Expansion& expansion, Result& result);

}  // namespace paretio
