// The headings of an .lp file's sections.
#pragma once

#include <cstddef>
#include <optional>

#include "io/lp_lexer.hpp"

namespace paretio {

enum class Section {
  maximize,
  minimize,
  prefer_maximize,
  prefer_minimize,
  constraints,
  bounds,
  general,
  binary,
  semi_continuous,
  sos,
  general_constraints,
  end
};

struct Keyword {
  Section section;
  std::size_t tokens;
};

/// The keyword that the next tokens spell, wherever they stand.
std::optional<Keyword> keyword_spelled(Lexer& lexer);

/// The same, if they start a line and are not plainly a label or a variable.
std::optional<Keyword> keyword_at(Lexer& lexer);

}  // namespace paretio
