// The lines of an MPS file: headings, and fields between blanks or in fixed columns.
#pragma once

#include <optional>
#include <string>

#include "io/text/words.hpp"

namespace paretio {

enum class MpsSection { name, sense, objective_name, rows, columns, rhs, ranges, bounds, end, unsupported };

struct MpsHeading {
  MpsSection section;
  std::string_view feature = {};  // What an unsupported section holds.
};

/// The comment by which a file says that its further N rows are objectives too.
inline constexpr std::string_view kObjectivesComment = "* Every N row is an objective.";

/// Whether the word is spelled as a number or an infinity.
bool is_mps_number(std::string_view word);

class MpsLines {
 public:
  /// Only the fixed layout allows blanks in names.
  MpsLines(std::string_view text, bool is_fixed) : words_(text), is_fixed_(is_fixed) {}

  /// The fields of the next line. Empty at the end. Skips comments, but not an indented line that starts with
  /// '*' where that may be a record.
  const std::vector<Word>& next();
  /// That line split by the fixed columns. Empty where something stands between them.
  const std::vector<Word>& fixed_fields();
  bool is_fixed() const { return is_fixed_; }
  /// Set where that line starts a section.
  const std::optional<MpsHeading>& heading() const { return heading_; }
  /// Whether PuLP's comment says that the objective is maximised.
  bool pulp_maximizes() const { return pulp_maximizes_; }
  bool has_objectives_comment() const { return has_objectives_comment_; }

 private:
  WordReader words_;
  bool is_fixed_;
  bool is_in_data_ = false;
  bool expects_name_ = false;
  bool has_objectives_comment_ = false;
  bool pulp_maximizes_ = false;
  std::size_t line_ = 0;
  std::vector<Word> fields_;
  std::optional<MpsHeading> heading_;
};

/// Reads the lines that are left. Public files keep notes there, but some writers put sections of the model
/// there too. Throws ModelError at a record, a section or a second model. Where the file's headings are in
/// capitals, no other word is taken for one.
void check_after_endata(MpsLines& lines, bool has_capital_headings, const std::string& source);

}  // namespace paretio
