// From a sheet and a question about it to a model.
#pragma once

#include <set>
#include <string>

#include "io/table/sheet.hpp"
#include "paretio/table.hpp"

namespace paretio {

/// Fills the model, whose source must be set. Gives the titles of the columns that the question uses,
/// in lower case.
std::set<std::string> add_choices(Sheet sheet, const TableQuestion& question, Model& model);

}  // namespace paretio
