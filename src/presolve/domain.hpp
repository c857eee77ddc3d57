// A box and rows that can be narrowed, propagated and restored, in exact arithmetic. Probing, the exact trees
// and the scope of a proof all work on one.
//
// Each change of a bound goes on a trail, with the side of a row that has implied it, or as a decision. So a
// domain can go back to an earlier state, and can tell which rows have led to a conflict.
//
// Propagation goes in rounds. A round first counts the new bounds in the slacks of their rows, and then takes
// the sides whose slack is less than the range of a term. A variable with a long column is thus counted once
// a round, however many of its rows have moved it.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "presolve/propagation.hpp"

namespace paretio {

/// The lower or the upper limit of a row.
struct RowSide {
  std::size_t row;
  bool is_upper;

  friend bool operator==(const RowSide&, const RowSide&) = default;
};

/// Hears the steps that are taken on a domain, so that a proof can state them. This one ignores them.
class DomainLog {
 public:
  virtual ~DomainLog() = default;

  /// If not, no work is spent on finding out which rows were used.
  virtual bool is_on() const { return false; }
  /// This side has narrowed the box, or has shown that it is empty.
  virtual void use(RowSide /*side*/) {}
  /// A branch with this bound begins. The opposite bound holds after its end.
  virtual void branch(const Bound& /*first*/) {}
  /// The branch at hand holds no solution.
  virtual void end() {}
};

class Domain {
 public:
  /// Whether propagation also takes the steps that cut only a sliver off a wide range.
  enum class Steps { all, large };

  struct Change {
    Bound bound;
    std::optional<Integer> before;
    std::optional<RowSide> reason;  // None for a decision.
  };
  struct Mark {
    std::size_t changes;
    std::size_t rows;
    bool is_empty;
  };

  Domain(Problem given, Steps steps);

  /// Only the lower side of a row can be strict.
  void add_row(Row row, bool is_strict = false);
  /// Takes a decision, unless the box implies it.
  void narrow(const Bound& bound);
  void narrow(std::size_t variable, bool is_upper, const Integer& value) {
    narrow({variable, is_upper, value});
  }

  /// Narrows the box by single rows, within a limit on the work. False where that proves it empty.
  bool propagate(WorkMeter* meter = nullptr);
  /// The same, and logs the steps.
  bool propagate(DomainLog& log, WorkMeter* meter = nullptr);
  /// Logs the sides that have implied the changes since the mark, in their order. If the box is empty, it
  /// logs only those that show that.
  void explain(const Mark& mark, DomainLog& log) const;

  /// Take it after propagation, because restore() drops the propagation that was still due.
  Mark mark() const { return {trail_.size(), problem.rows.size(), is_empty_}; }
  /// Takes back the bounds and the rows that have come since.
  void restore(const Mark& mark);
  /// Frees the memory of the changes that have been propagated. All marks are void after that.
  void forget_trail();
  std::span<const Change> changes_since(const Mark& mark) const {
    return std::span(trail_).subspan(mark.changes);
  }
  Box box_at(const Mark& mark) const;

  /// The variable's entries, by row.
  const SparseVector& column(std::size_t variable) const { return columns_[variable]; }
  /// In entries of the rows.
  std::size_t work() const { return work_; }

  /// Its box and its rows may change only through the functions above.
  Problem problem;

 private:
  /// The arrays are indexed by `is_upper`.
  struct Activity {
    std::array<std::optional<Slack>, 2> slacks = {};  // On the counted box, for the sides with a limit.
    std::array<bool, 2> is_queued = {};
    std::optional<Integer> widest = Integer(0);  // No term has a wider range. None is infinite.
    bool is_strict = false;
  };

  void record(Bound bound, std::optional<RowSide> reason);
  void count_end(std::size_t variable, bool is_upper, bool wakes_rows);
  void count_changes();
  void wake(RowSide side);
  void apply(RowSide side);
  bool is_sliver(const Bound& bound) const;
  void clear_queue();
  std::vector<RowSide> reasons_of_conflict(const Mark& mark) const;

  Steps steps_;
  std::vector<SparseVector> columns_;
  std::vector<Activity> activities_;
  std::size_t entries_ = 0;
  std::size_t work_ = 0;

  std::vector<Change> trail_;
  bool is_empty_ = false;
  std::optional<RowSide> conflict_;  // The side that the box cannot keep. None where two bounds cross.

  Box counted_;  // The box as the slacks know it.
  std::size_t counted_changes_ = 0;
  std::vector<std::array<int, 2>> moves_;  // By end: the rounds of this propagation in which it has moved.
  std::vector<RowSide> queue_;
  std::vector<Bound> implied_;
};

}  // namespace paretio
