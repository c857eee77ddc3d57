// The text after ENDATA. Public files keep notes there, but some writers put sections of the model there too.
#pragma once

#include <string>

#include "io/mps/mps_lines.hpp"

namespace paretio {

/// Reads the lines that are left. Throws ModelError at a record, a section or a second model.
/// Where the file's headings are in capitals, no other word is taken for one.
void check_after_endata(MpsLines& lines, bool has_capital_headings, const std::string& source);

}  // namespace paretio
