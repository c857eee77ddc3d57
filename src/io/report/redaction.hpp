// A report gets passed on, so it holds no coefficient of a constraint, and no folder of its writer.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "paretio/result.hpp"

namespace paretio {

/// A constraint that was typed without a name is named by its text. This gives such a text with "…" for each
/// number that is not one of these limits, and any other name as it is.
std::string without_coefficients(std::string_view name, const std::optional<Rational>& lower = {},
                                 const std::optional<Rational>& upper = {});

/// The result whose source, warnings and conflict keep to that.
Result redacted(Result result);

}  // namespace paretio
