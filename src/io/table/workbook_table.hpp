// Which sheet of a workbook is the table.
#pragma once

#include <string>
#include <string_view>

#include "paretio/table.hpp"

namespace paretio {

Model model_of_workbook(std::string_view bytes, const TableQuestion& question, const std::string& file);

}  // namespace paretio
