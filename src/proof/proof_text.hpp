// The text of a certificate, one line for each call. docs/certificate-format.md defines the steps.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "model/problem.hpp"

namespace paretio {

/// The number by which a certificate refers to one side of a row.
using RowName = std::size_t;

/// For a row with one limit: the form that is above 0 where the row is broken.
Form violation_of(const Row& row);

class ProofText {
 public:
  /// Starts a line of any kind.
  ProofText& line(std::string_view step);
  ProofText& word(std::string_view word);
  ProofText& operator<<(const Integer& value);
  ProofText& operator<<(const Form& form);

  void end() { line("end"); }
  /// The first branch has this bound, and the second has the other values.
  void branch(std::size_t variable, bool is_upper, const Integer& bound);
  /// The first branch assumes that a row with one limit is broken, under this name. The second has the row,
  /// under the next.
  void split(RowName name, const Row& row);
  /// Derives a row that follows from one side of another in the box, after a division by `factor` and, if so
  /// marked, after tighten_coefficients().
  void derive(RowName name, const Row& row, RowName parent, const Integer& factor, bool is_tightened);

  /// Each line starts with its line break.
  std::string text;
};

}  // namespace paretio
