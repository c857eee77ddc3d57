// What the linear programs of a continuous problem have shown so far: corners of its region, and half-spaces
// around its front. They hold for every zone and every tolerance, so all threads and rounds share them.
#pragma once

#include <deque>
#include <exception>
#include <mutex>
#include <optional>
#include <vector>

#include "lp/exact/optimizer.hpp"
#include "model/no_maximum.hpp"
#include "pareto/outer_bound.hpp"

namespace paretio {

/// A point with its divisor as the last entry.
SparseVector as_solution(const Generator& generator);

/// Safe to use from several threads.
class CornerPool {
 public:
  /// A point of the region, or a direction in which a denominator rises.
  struct Member {
    Generator generator;
    Basis basis;
    Integer divisor;            // Positive. For a point, its t.
    std::vector<double> forms;  // Over the divisor.

    SparseVector solution() const { return as_solution(generator); }
  };
  /// A point that is best in one criterion, and then in as many of the others as have a best value there.
  struct Extreme {
    const Member* member;
    std::size_t settled;
  };

  explicit CornerPool(const Problem& problem);

  /// One for each criterion, or none where the problem is infeasible. Throws NoMaximum. All that follows
  /// needs this first.
  const std::vector<Extreme>& extremes(SolveMonitor& monitor);
  /// Whether they have been found already.
  bool has_extremes();

  /// Its forms are the numerators, and then the distinct denominators.
  const Program& program() const { return *program_; }
  std::size_t bottom(std::size_t criterion) const { return bottoms_[criterion]; }
  bool has_one_denominator() const { return std::ranges::max(bottoms_) == bottoms_.size(); }

  /// Members never move or change. Returns the one that is alike if there is one, and whether there was none.
  std::pair<const Member*, bool> add(const Generator& generator, const Basis& basis);
  /// Appends the members that the list lacks.
  void update(std::vector<const Member*>& members);

  /// Calls `use(outer_bound)` while no other thread can.
  template <class Use>
  auto with_bound(const Use& use) {
    const std::scoped_lock lock(mutex_);
    return use(bound_);
  }

 private:
  Extreme find_extreme(std::size_t first, Optimizer& optimizer, SolveMonitor& monitor);

  const Problem& problem_;
  std::vector<std::size_t> bottoms_;
  std::mutex extremes_mutex_;  // Taken first, where both are.
  std::optional<Program> program_;
  std::optional<std::vector<Extreme>> extremes_;
  std::mutex mutex_;
  std::deque<Member> members_;
  OuterBound bound_;
};

}  // namespace paretio
