// A model as a certificate sees it. docs/certificate-format.md defines its units and the names of its rows.
#pragma once

#include "model/scaling.hpp"
#include "proof/scope.hpp"

namespace paretio {

struct Statement {
  /// A function whose denominator is not 1.
  struct Quotient {
    std::size_t function;
    Criterion ratio;
    std::optional<Rational> lower = {};
    std::optional<Rational> upper = {};
  };

  /// Needs a valid model that is widened already.
  Statement(const Model& model, bool skips_undefined);

  /// Assumes that a denominator has this sign, as the step `sign` with this name does.
  static void assume_sign(ProofScope& scope, RowName name, const Quotient& quotient, int sign);

  /// From the values of the model's variables.
  SparseVector solution_at(std::vector<Rational> values) const;

  ProofScope scope{{}};             // Its criteria are the objectives.
  std::vector<Integer> stretch;     // By variable.
  std::vector<Unit> units;          // By objective.
  std::vector<Quotient> quotients;  // The constraints first.
  // The variables that are whole though not declared so, in an order in which the checker can confirm that.
  std::vector<std::size_t> whole;
};

}  // namespace paretio
