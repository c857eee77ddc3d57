// Continuous variables that equations define from integer ones, such as "total = 12.5 a + 0.7 b". With the
// sums written out in their place, the model is often an integer one, whose search is ten times as fast.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "paretio/model.hpp"
#include "paretio/result.hpp"

namespace paretio {

class NamedSums {
 public:
  /// Nothing where the valid model is not mixed, has no such variable, or would grow too much.
  static std::optional<NamedSums> of(const Model& stated);

  /// Variables and constraints keep their places. A defined variable is fixed at 0 and used nowhere, and its
  /// equation has become the limits that its bounds set on its sum.
  const Model& model() const { return model_; }

  /// From values for the stated model to those for model().
  void clear(std::vector<Rational>& values) const;
  /// Gives the defined variables their values in each solution and direction.
  void restore(Result& result) const;

 private:
  Affine written_out(const Affine& affine) const;
  void restore(std::vector<Assignment>& x, bool is_direction) const;

  Model model_;
  std::map<std::size_t, Affine> sums_;  // By variable. They hold no defined one.
};

}  // namespace paretio
