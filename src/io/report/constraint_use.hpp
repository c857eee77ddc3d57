// How much of each constraint the solutions use, as data for the report.
#pragma once

#include <nlohmann/json.hpp>

#include "paretio/model.hpp"
#include "paretio/result.hpp"

namespace paretio {

/// {"rows": [[name, lower, upper], …], "values": […], "left_out": count}, with exact numbers as text. There
/// is a list of values for each solution, and a last one for a checked point. Equations are no rows, since
/// every solution meets them exactly. Rows beyond what a page can hold are only counted.
nlohmann::json constraint_use(const Result& result, const Model& model);

}  // namespace paretio
