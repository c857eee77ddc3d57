// The functions of an .lp file: affine, or one ratio of two affine parts.
#pragma once

#include <cstddef>

#include "io/lp/lp_lexer.hpp"
#include "model/canonical.hpp"
#include "paretio/model.hpp"

namespace paretio {

inline constexpr std::string_view kNoCallsInTables =
    "abs, max and min are not supported for a table; convert it to an .lp file first";

/// What an expression needs of the file around it.
class Scope {
 public:
  virtual ~Scope() = default;
  /// The index of the variable, which is new if the name is.
  virtual std::size_t variable(const Token& name) = 0;
  /// Whether the next token is a label or a section's keyword, and so no variable.
  virtual bool at_heading() = 0;
  /// Whether "6%" is the number 0.06.
  virtual bool has_percentages() const { return false; }
  /// Where abs, max and min go, if they are allowed.
  virtual std::vector<Extremum>* extrema() { return nullptr; }
};

/// Reads as much as continues the function. With `one_line`, it goes on to another line only after an
/// operator or inside brackets.
Ratio read_function(Lexer& lexer, Scope& scope, bool one_line = false);

/// Reads "a <= b", or a range with numbers at both ends, as people type them on a command line.
Constraint read_comparison(Lexer& lexer, Scope& scope);

/// Whether a name such as "max(a,b)" could be a call.
bool is_call_without_blanks(std::string_view name);
/// Reads it as one, and returns the index that its terms take. `own_name` is as for the lexer, and the
/// model says how numbers are read.
std::size_t read_call(std::string_view name, Place place, Scope& scope,
                      std::function<std::size_t(std::string_view)> own_name, Model& model);

/// As in "cost: cost".
bool is_just_variable(const Ratio& function, std::size_t variable);

/// Reads one unsigned number.
Rational read_number(Lexer& lexer);

}  // namespace paretio
