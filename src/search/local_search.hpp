// Pareto local search: add, drop and swap moves around each new point, and around the points that they give.
// On models with inequality rows it finds most of the front, and leaves the trees little but proofs.
// Moves are screened in single precision. What passes meets the exact test; what is missed, a tree finds.
#pragma once

#include <span>
#include <vector>

#include "pareto/frontier.hpp"
#include "search/searcher.hpp"
#include "simd/kernels.hpp"

namespace paretio {

/// Belongs to one thread.
class LocalSearch {
 public:
  /// Compares points in the first `objectives` criteria.
  LocalSearch(const std::vector<PreparedProblem>& prepared_pieces, std::size_t objectives,
              SolveMonitor& monitor);

  /// Offers the neighbours of so many points. A long run wastes time on points that a tree's next find
  /// dominates.
  void explore(const Point& start, Archive::Handle handle, std::size_t centres, Frontier& frontier);

 private:
  void visit_neighbours(const Point& centre, Frontier& frontier);
  /// Tries every raise, after lowering a column by 1. Column `idle_` stands for no change.
  void try_raises(std::size_t lowered, Frontier& frontier);
  void try_move(std::size_t lowered, std::size_t raised, Frontier& frontier);
  bool is_blocked() const;
  void block(std::span<const float> keys);

  const simd::Kernels& kernels_ = simd::kernels();
  const PreparedProblem* prepared_ = nullptr;  // Null where moves cannot help.
  std::size_t objectives_;
  WorkMeter meter_;
  std::size_t idle_ = 0;
  std::size_t stride_ = 0;
  // Each side of a row reads needs . x <= limit. The lines of the tables are those needs, and then each
  // objective's numerator and denominator.
  std::size_t sides_ = 0;
  simd::Array<float> table_;
  std::vector<double> constants_;  // -limit, or the form's constant.

  std::vector<std::pair<Point, Archive::Handle>> pending_;
  std::uint32_t visits_ = 0;
  std::vector<std::uint32_t> last_change_;  // By column: the last visit at which its value was a new one.
  std::vector<std::uint32_t> lowerings_;
  std::vector<double> last_values_;
  const Point* centre_ = nullptr;
  std::vector<double> at_centre_;  // The value of each line.
  std::vector<float> after_lowering_;
  std::vector<double> values_;
  simd::Array<float> headroom_;
  simd::Array<float> keys_;
  std::vector<float> query_;
  std::vector<std::uint32_t> raises_;
  std::vector<float> blockers_;  // The centre, and the points that last covered a neighbour.
  std::size_t next_blocker_ = 0;
};

}  // namespace paretio
