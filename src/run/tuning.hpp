// The constants that tune the searches. None of them decides a result: any values within the ranges give a
// true answer. Tests pass in others to reach rare paths on small models, and `./dev bench parts` varies them.
//
// Seconds are counted work, as in run/work.hpp. A part is off where its entry is 0.
#pragma once

#include <cstddef>
#include <string_view>

namespace paretio {

// Each entry has a type, a name, a default, a least and a greatest value, and a meaning.
// clang-format off
#define PARETIO_TUNING(ENTRY) \
  /* The scheduler. Odds are the work that a search gets for each second of the leader's. */ \
  ENTRY(double, seconds_alone, 0.05, 0, 10, "The leader's work before any other search is owed some") \
  ENTRY(double, leader_turn, 0.004, 0, 1, "The seconds between two counts of the leader's progress") \
  ENTRY(double, clear_lead, 1.5, 1, 100, "The ratio of rates at which another search becomes the leader") \
  ENTRY(double, worth_of_a_find, 0.3, 0, 1, "A point that a later one may replace, against a closed zone") \
  ENTRY(double, tree_turn, 0.02, 0, 10, "The shortest turn of a tree that does not lead") \
  ENTRY(double, tree_odds, 0.4, 0, 100, "Its odds where it is as fast as the leader") \
  ENTRY(double, tree_floor, 0.02, 0, 2, "Its least odds") \
  ENTRY(double, highs_wait, 0.05, 0, 10, "A guess of what a solve by HiGHS takes on a small model") \
  ENTRY(double, highs_turn, 0.002, 0, 10, "The shortest turn of HiGHS") \
  ENTRY(double, highs_odds, 0.1, 0, 100, "Its odds where it is as fast as the leader; half on dense models") \
  ENTRY(double, highs_floor, 0.01, 0, 1000, "Its least odds") \
  /* Which searches a problem gets. */ \
  ENTRY(double, listing_share, 1, 0, 100, "The work that listing gets, against what zones would need") \
  ENTRY(bool, dense_tree_alone, true, 0, 1, "Whether a dense or an assignment problem gets no branch and cut") \
  ENTRY(std::size_t, sparse_first_cells, 300'000, 0, 1e12, "From this size of a tableau on, branch and cut leads") \
  ENTRY(std::size_t, sparse_only_cells, 1'500'000, 0, 1e12, "From this size on, there is no dense tree") \
  /* Branch and cut. */ \
  ENTRY(int, presolve_probings, 3, 0, 100, "The rounds of probing in presolve") \
  ENTRY(bool, cuts, true, 0, 1, "Whether nodes get cuts") \
  ENTRY(bool, propagation, true, 0, 1, "Whether a narrowed bound is followed through all rows") \
  ENTRY(bool, strong_branching, true, 0, 1, "Whether branches are tried before one is chosen") \
  ENTRY(bool, dives, true, 0, 1, "Whether nodes dive for a solution") \
  /* Searches for points alone. */ \
  ENTRY(std::size_t, steps_before_walks, 4000, 0, 1e9, "The steps of the trees before the first random walks") \
  ENTRY(bool, walks_on_dense, false, 0, 1, "Whether dense problems get random walks too") \
  /* HiGHS. */ \
  ENTRY(double, highs_silence, 10, 0.01, 1e6, "The seconds on the clock after which a silent HiGHS is stuck") \
  /* A few spread points. */ \
  ENTRY(std::size_t, steps_of_a_first_try, 1000, 1, 1e9, "The steps of a search whose proof can wait") \
  ENTRY(double, seconds_before_rounds, 2, 0, 1e6, "The work on a mixed model before rounds give a guarantee") \
  /* Certificates. */ \
  ENTRY(bool, proves_by_lists, true, 0, 1, "Whether the checker is left to list small nodes") \
  ENTRY(bool, proves_in_doubles, true, 0, 1, "Whether the second pass uses the trees in floating point")
// clang-format on

struct Tuning {
#define PARETIO_FIELD(type, name, initial, least, most, meaning) type name = initial;
  PARETIO_TUNING(PARETIO_FIELD)
#undef PARETIO_FIELD

  /// Throws std::invalid_argument on an unknown name, or a value outside its range.
  void set(std::string_view name, double value);
};

}  // namespace paretio
