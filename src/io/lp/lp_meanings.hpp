// Words of an .lp file that look like variables and are none: calls without blanks, such as "max(a,b)", and
// the names of objectives. Only the whole file can tell. docs/model-file.md has the rules.
#pragma once

#include <vector>

#include "io/lp/lp_slips.hpp"
#include "paretio/model.hpp"

namespace paretio {

/// Replaces each such variable by what it stands for. `usage` has an entry for each variable, before and
/// after. A program means a variable by any word, so in its file one that may have been typed in is refused.
void resolve_meanings(Model& model, std::vector<NameUsage>& usage, bool is_by_program);

}  // namespace paretio
