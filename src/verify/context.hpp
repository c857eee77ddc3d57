// The context of "The steps": what is assumed in the branch at hand, and the branches that wait.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <vector>

#include "verify/budget.hpp"
#include "verify/problem.hpp"

namespace paretio::checker {

/// Says that the form is at least 0 or, if it is strict, above 0.
struct Row {
  Form form;
  bool is_strict = false;
};

class Context {
 public:
  /// Adds the assumptions of one branch to the context, when that branch begins.
  using Branch = std::function<void()>;

  /// The root, with so many zones or facets, which are all open.
  Context(const Problem& problem, std::size_t zones, Budget& budget);

  const Bounds& bounds(std::size_t variable) const { return box_[variable]; }
  bool is_fixed(std::size_t variable) const { return is_fixed_[variable] != 0; }
  /// By name.
  const std::map<std::size_t, Row>& rows() const { return rows_; }
  /// Of the function's denominator, or 0 for a ratio that has no sign yet.
  int sign(std::size_t function) const { return signs_[function]; }
  bool has_all_signs() const { return signed_ratios_.size() == ratios_; }
  /// The numbers of the open zones or facets.
  const std::vector<std::uint32_t>& open() const { return open_; }
  bool is_closed() const { return open_.empty(); }

  // An empty box closes the context.
  void assume_at_least(std::size_t variable, const Number& value);
  void assume_at_most(std::size_t variable, const Number& value);
  void assume_row(std::size_t name, Form form, bool is_strict = false);
  void assume_sign(std::size_t ratio, int sign);
  /// The row of the function's lower limit gets the name, and that of its upper limit the next. Needs its
  /// sign.
  void assume_limits(std::size_t name, std::size_t function);

  /// Calls `is_closed` once for each open zone or facet.
  template <class Predicate>
  void close_if(const Predicate& is_closed) {
    std::erase_if(open_, is_closed);
  }
  void close_all() { open_.clear(); }

  /// Begins the first of some branches, which must cover all cases together. The others wait.
  void branch(std::vector<Branch> branches);
  /// Begins a branch in which only the named ones stay open. A branch with the others waits.
  void branch_on_zones(std::vector<std::uint32_t> named);
  /// Leaves a closed branch for the one that has waited least. Returns false where none waits.
  bool next_branch();

 private:
  struct WaitingBranch {
    Branch begin;
    std::vector<std::uint32_t> open;
    // The lengths of the three trails, and the memory that was held, at the step that made the branch.
    std::size_t old_bounds;
    std::size_t added_rows;
    std::size_t signed_ratios;
    std::size_t held;
  };
  struct OldBounds {
    std::size_t variable;
    Bounds bounds;
  };

  void set_bounds(std::size_t variable, Bounds bounds);
  void narrow(std::size_t variable, Bounds bounds);
  /// The caller then gives the branch its open zones.
  void add_waiting(Branch begin);
  void undo_to(const WaitingBranch& branch);

  const Problem& problem_;
  Budget& budget_;
  std::vector<Bounds> box_;
  std::vector<char> is_fixed_;
  std::map<std::size_t, Row> rows_;
  std::vector<int> signs_;
  std::size_t ratios_ = 0;
  // In decreasing order, since proofs name the lowest numbers first, and a vector is cheap to change at its
  // end.
  std::vector<std::uint32_t> open_;

  // The trails of what has been assumed since the root, in order.
  std::vector<OldBounds> old_bounds_;
  std::vector<std::size_t> added_rows_;
  std::vector<std::size_t> signed_ratios_;
  std::vector<WaitingBranch> waiting_;
};

}  // namespace paretio::checker
