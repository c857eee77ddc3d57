// What tells the .lp files of other programs apart.
#pragma once

#include <string>
#include <string_view>

namespace paretio {

/// A program's file holds no slips, and always has its End.
enum class LpAuthor { person, gurobi, other_program };

/// By the comment or the layout with which each program opens its files.
LpAuthor author_of(std::string_view text);

/// Throws ModelError at the first SOS constraint, or the first sign of lp_solve's dialect. These always end
/// in some syntax error, which would seldom name the cause.
void refuse_other_dialects(std::string_view text, const std::string& source);

}  // namespace paretio
