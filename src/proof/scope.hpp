// What the checker is sure to know in the branch at hand: a box, and rows with their names.
//
// The checker may know more, since each of its steps narrows all that it can. That never makes a later step
// fail.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.hpp"
#include "pareto/level.hpp"
#include "proof/proof_text.hpp"

namespace paretio {

/// Stands for an abs, max or min.
struct Helper {
  std::size_t variable;
  std::vector<Form> gaps;  // How far it lies above each part. One of them is 0.
  bool is_convex;          // Whether nothing gains from a value beyond the true one.
};

class ProofScope {
 public:
  struct Label {
    RowName name = 0;  // Of the lower side. The upper has the next.
    bool is_strict = false;
    bool is_replaced = false;              // By stronger rows, so that a relaxation needs it no more.
    std::optional<std::size_t> goal = {};  // In place of a name: the row is this objective's goal,
    Integer weight = 0;                    // with this weight.
  };
  struct Change {
    std::size_t variable;
    bool is_upper;
    std::optional<Integer> before;
  };
  struct Mark {
    std::size_t changes;
    std::size_t rows;
    RowName free_name;
  };

  /// Takes the box and the criteria of the problem, and none of its rows.
  explicit ProofScope(Problem without_rows);

  Mark mark() const { return {changes_.size(), labels.size(), free_name}; }
  void restore(const Mark& mark);
  std::span<const Change> changes_since(const Mark& mark) const {
    return std::span(changes_).subspan(mark.changes);
  }

  // These write nothing.
  void add(Row row, Label label);
  /// The form is at least 0, or above 0.
  void assume(RowName name, Form form, bool is_strict = false);
  /// The goals of the one zone that is open.
  void assume_zone(const Corner& zone);
  void narrow(std::size_t variable, bool is_upper, const Integer& bound);
  /// So many names in a row.
  RowName take_names(std::size_t count = 2) { return std::exchange(free_name, free_name + count); }

  /// Narrows the box by single rows. False where that proves it empty.
  bool propagate();
  /// The same, and writes the steps: where the box is empty, only those that show it.
  bool propagate(ProofText& steps);
  /// Takes multipliers by the index of the row. A positive one picks the lower side.
  void write_sum(ProofText& steps, const SparseVector& multipliers) const;

  /// Whether the checker can list the box with all rows, once it is small enough.
  bool can_list() const;
  /// The binary logarithm of the number of whole points in the box, or infinity where none can be listed.
  double bits() const;
  std::size_t count_rows(std::size_t variable) const { return columns_[variable].size(); }
  std::vector<std::size_t> rows_of(std::size_t variable) const;

  Problem problem;
  std::vector<Label> labels;
  std::vector<Helper> helpers;
  RowName free_name = 0;
  bool has_signs = false;  // Whether every denominator is known to be positive.
  std::size_t work = 0;    // Of propagation, in entries.

 private:
  using Side = std::size_t;  // Twice the row, plus 1 for its upper side.
  struct Use {
    Side side;
    std::size_t first_change;
  };

  void enqueue(Side side);
  void apply(Side side);
  void keep_needed_uses();

  std::vector<std::vector<Side>> columns_;  // The sides that a lower upper bound tightens.
  std::vector<Change> changes_;
  std::vector<Side> queue_;
  std::vector<char> is_queued_;
  std::vector<Use> uses_;  // Those of the last propagation that changed something.
  bool is_empty_ = false;
};

}  // namespace paretio
