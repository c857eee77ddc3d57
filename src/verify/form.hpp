// A form is c + a1 x1 + a2 x2 + ..., in integers.
#pragma once

#include <cstddef>
#include <vector>

#include "verify/number.hpp"

namespace paretio::checker {

struct Form {
  struct Term {
    std::size_t variable;
    Number coefficient;

    friend bool operator==(const Term&, const Term&) = default;
  };

  Number constant = 0;
  std::vector<Term> terms = {};  // By increasing variable.

  Number coefficient_of(std::size_t variable) const;
  /// The value at x / divisor, times the divisor.
  Number value_at(const std::vector<Number>& x, const Number& divisor) const;

  friend bool operator==(const Form&, const Form&) = default;
};

/// No term of these results has the coefficient 0.
Form operator*(const Number& factor, const Form& form);
Form operator+(const Form& first, const Form& second);
inline Form operator-(const Form& form) { return Number(-1) * form; }
inline Form operator-(const Form& first, const Form& second) { return first + -second; }

}  // namespace paretio::checker
