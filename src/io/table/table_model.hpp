// From a sheet and a question about it to a model.
#pragma once

#include "io/table/sheet.hpp"
#include "paretio/table.hpp"

namespace paretio {

Model model_of_sheet(Sheet sheet, const TableQuestion& question);

}  // namespace paretio
