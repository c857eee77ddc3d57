// What the checker is sure to know in the branch at hand: a domain whose rows have names.
//
// The checker may know more, since each of its steps narrows all that it can. That never makes a later step
// fail.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "pareto/level.hpp"
#include "presolve/domain.hpp"
#include "proof/proof_text.hpp"
#include "search/settings.hpp"

namespace paretio {

/// Stands for an abs, max or min.
struct Helper {
  std::size_t variable;
  std::vector<Form> gaps;  // How far it lies above each part. One of them is 0.
  bool is_convex;          // Whether nothing gains from a value beyond the true one.
};

class ProofScope : public Domain {
 public:
  /// How a step refers to a row.
  struct Label {
    RowName name = 0;  // Of the lower side. The upper has the next.
    bool is_strict = false;
    bool is_replaced = false;              // By stronger rows, so that a relaxation needs it no more.
    std::optional<std::size_t> goal = {};  // In place of a name: the row is this objective's goal,
    Integer weight = 0;                    // with this weight.
  };

  /// Takes the box and the criteria of the problem, and none of its rows.
  explicit ProofScope(const Problem& given);

  // These write nothing.
  void add(Row row, Label label);
  /// The form is at least 0, or above 0.
  void assume(RowName name, Form form, bool is_strict = false);
  /// The goals of the one zone that is open.
  void assume_zone(const Corner& zone);
  /// So many consecutive names. They stay taken when the scope is restored.
  RowName take_names(std::size_t count = 2) { return std::exchange(free_name, free_name + count); }

  using Domain::propagate;
  /// Propagates, and writes the steps.
  bool propagate(ProofText& steps);
  /// Takes multipliers by the index of the row. A positive one picks the lower side.
  void write_sum(ProofText& steps, const SparseVector& multipliers) const;

  /// Whether the checker can list the box with all rows, once it is small enough.
  bool can_list() const;
  /// The binary logarithm of the number of whole points in the box, or infinity where none can be listed.
  double bits() const;

  std::vector<Label> labels;  // By row. Those of rows that were taken back stay until the next row comes.
  std::vector<Helper> helpers;
  SearchSettings settings;
  RowName free_name = 0;
  bool has_signs = false;  // Whether every denominator is known to be positive.
};

/// Writes what is done on a scope as the steps of a certificate.
class ScopeLog final : public DomainLog {
 public:
  ScopeLog(const ProofScope& scope, ProofText& steps) : scope_(scope), steps_(steps) {}

  bool is_on() const override { return true; }
  void use(RowSide side) override { scope_.write_sum(steps_, {{side.row, side.is_upper ? -1 : 1}}); }
  void branch(const Bound& first) override { steps_.branch(first.variable, first.is_upper, first.value); }
  void end() override { steps_.end(); }

 private:
  const ProofScope& scope_;
  ProofText& steps_;
};

}  // namespace paretio
