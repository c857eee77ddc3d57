// The lines of an MPS file: headings, and fields between blanks or in fixed columns.
#pragma once

#include <optional>

#include "io/words.hpp"

namespace paretio {

enum class MpsSection { name, sense, objective_name, rows, columns, rhs, ranges, bounds, end, unsupported };

struct MpsHeading {
  MpsSection section;
  std::string_view feature = {};  // What an unsupported section holds.
};

class MpsLines {
 public:
  /// Only the fixed layout allows blanks in names.
  MpsLines(std::string_view text, bool is_fixed) : words_(text), is_fixed_(is_fixed) {}

  /// The fields of the next line that is no comment. Empty at the end.
  const std::vector<Word>& next();
  /// Set where that line starts a section.
  const std::optional<MpsHeading>& heading() const { return heading_; }
  /// The comment in which PuLP, and no other program, says that the objective is maximised.
  const std::optional<Place>& pulp_maximizes() const { return pulp_maximizes_; }

 private:
  bool split_by_columns(std::size_t line);

  WordReader words_;
  bool is_fixed_;
  bool is_in_data_ = false;
  std::vector<Word> fields_;
  std::optional<MpsHeading> heading_;
  std::optional<Place> pulp_maximizes_;
};

}  // namespace paretio
