// The published methods in the driver: the class of model that each needs, and the way to its answer.
#pragma once

#include <string>
#include <string_view>

#include "solve/run.hpp"

namespace paretio {

bool is_published(std::string_view method);
std::vector<std::string_view> published_names();

/// Throws ModelError, with the methods that would do, where the question or the model is outside the paper of
/// the run's method.
Result answer_as_published(Run& run);

}  // namespace paretio
