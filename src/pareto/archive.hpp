// The points found so far that no other one dominates.
#pragma once

#include <span>
#include <vector>

#include "pareto/dominance_index.hpp"
#include "pareto/level.hpp"

namespace paretio {

/// A point with the solutions known for it.
struct FrontPoint {
  Corner levels;
  std::vector<SparseVector> solutions;
  bool proved_efficient = false;
};

/// About the memory that a solution takes on its way into an answer.
std::size_t answer_bytes(std::size_t criteria, const SparseVector& x);

class Archive {
 public:
  enum class Standing { dominated, tied, nondominated };

  /// With `keep_ties`, a solution that ties is kept beside the first; the caller offers none twice.
  explicit Archive(std::size_t criteria, bool keep_ties = false);

  /// Keeps a nondominated point, and drops those that it dominates.
  Standing offer(const Corner& levels, const SparseVector& x);
  /// A point that is as good in every criterion, or null.
  FrontPoint* cover(const Corner& levels);
  /// The entry at exactly these levels, or null.
  FrontPoint* find(const Corner& levels);

  /// One solution of each point that meets one of the corners.
  std::vector<SparseVector> solutions_above(const std::vector<Corner>& corners);

  /// A quick test on rounded keys. True only if some point is better in every criterion.
  bool surely_dominates(std::span<const float> keys);
  /// For heuristics: the rounded keys of a point that they make as good in every criterion, if there is one.
  std::span<const float> rough_cover(std::span<const float> keys);

  std::size_t size() const { return points_.size() - free_.size(); }
  /// The answer_bytes() of all its solutions.
  std::size_t bytes() const { return bytes_; }
  std::vector<FrontPoint> points() const;

  /// Stands for a point for as long as the archive holds it, which is quicker to ask than find().
  struct Handle {
    DominanceIndex::Id id = 0;
    std::uint64_t generation = 0;
  };
  Handle last_added() const { return last_added_; }
  bool holds(Handle handle) const { return generations_[handle.id] == handle.generation; }

 private:
  bool keep_ties_;
  std::size_t bytes_ = 0;
  std::vector<FrontPoint> points_;  // A free place has no solutions.
  std::vector<float> keys_;
  std::vector<DominanceIndex::Id> free_;
  DominanceIndex index_;
  std::vector<std::uint64_t> generations_;  // By id: how many of its points have been dominated.
  Handle last_added_;
  std::vector<float> last_dominator_;  // Successive queries are alike, and often fall to the same point.
};

}  // namespace paretio
