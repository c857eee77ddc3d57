// "The model in integers": every objective is maximised, and each abs, max and min has a helper variable.
#pragma once

#include <optional>
#include <vector>

#include "paretio/model.hpp"
#include "verify/form.hpp"

namespace paretio::checker {

struct Bounds {
  std::optional<Number> lower = {};
  std::optional<Number> upper = {};

  bool is_fixed() const { return lower && lower == upper; }
  bool is_empty() const { return lower && upper && *upper < *lower; }
};

/// Its value in the model is factor * N / D + shift.
struct Function {
  Form numerator;
  Form denominator = {1};
  mpq_class factor = 1;
  mpq_class shift = 0;
  std::optional<Fraction> lower_limit = {};  // Both are limits on N / D.
  std::optional<Fraction> upper_limit = {};

  bool is_ratio() const { return !denominator.terms.empty() || denominator.constant == 0; }
};

struct Problem {
  // By variable. The helpers follow the model's variables.
  std::vector<mpz_class> units;  // Each variable is the model's times its unit.
  std::vector<bool> whole;
  std::vector<Bounds> box;
  std::size_t first_helper = 0;

  std::vector<std::vector<Form>> gaps;  // By helper: how far it lies above each of its parts.

  std::vector<Function> functions;  // The objectives, the preferences, the constraints, and the gaps.
  std::size_t objectives = 0;
  std::size_t first_gap = 0;

  std::size_t variables() const { return box.size(); }
  bool is_whole(const Form& form) const;
  bool is_whole(const Function& function) const;
};

/// Needs a valid model.
Problem in_integers(const Model& model, const Rational& relax);

}  // namespace paretio::checker
