// How large a linear function can be on a model's relaxation.
#pragma once

#include <map>
#include <optional>
#include <variant>
#include <vector>

#include "model/scaling.hpp"
#include "run/monitor.hpp"

namespace paretio {

/// A variable that runs off while the function grows without end.
struct OpenEnd {
  std::size_t variable = 0;
  bool upper = true;
};

class UpperBounds {
 public:
  /// Keeps the model by reference. It may gain variables and rows, but must have no extrema. Its first
  /// variables are so many stated ones.
  UpperBounds(const Model& model, std::size_t stated_variables, SolveMonitor& monitor);

  /// From the bounds that single rows give, or else from a linear program. Anything on an infeasible model.
  std::variant<Rational, OpenEnd> of(const Affine& function);
  /// From those bounds alone.
  std::optional<Rational> by_bounds(const Affine& function) const;
  /// Notes that a variable is at least, or at most, the value in every solution.
  void note(std::size_t variable, int direction, const Rational& value);

 private:
  struct Ends {
    std::optional<Rational> lower;
    std::optional<Rational> upper;
  };

  /// Where the function is a multiple of a row.
  std::optional<Rational> by_row(const Affine& function) const;
  std::variant<Rational, OpenEnd> by_program(const Affine& function);

  const Model& model_;
  std::size_t stated_variables_;
  SolveMonitor& monitor_;
  std::map<SparseVector, Ends> rows_;  // By their terms, made whole and coprime.
  std::vector<Ends> ends_;
  bool is_infeasible_ = false;
};

}  // namespace paretio
