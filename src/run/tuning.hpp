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
  ENTRY(double, unproved_odds, 0.3, 0, 100, "The same where its word needs no proof") \
  ENTRY(double, unproved_wait, 0.5, 0, 1e6, "The most that a solve is then guessed to take") \
  ENTRY(double, highs_floor, 0.01, 0, 1000, "Its least odds") \
  /* Which searches a problem gets. */ \
  ENTRY(double, listing_share, 1, 0, 100, "The work that listing gets, against what zones would need") \
  ENTRY(bool, dense_tree_alone, true, 0, 1, "Whether a dense or an assignment problem gets no branch and cut") \
  ENTRY(std::size_t, sparse_first_cells, 300'000, 0, 1e12, "From this size of a tableau on, branch and cut leads") \
  ENTRY(std::size_t, sparse_only_cells, 1'500'000, 0, 1e12, "From this size on, there is no dense tree") \
  /* Both trees. */ \
  ENTRY(double, sweep_share, 0.45, 0, 10, "What a sweep may cost, against the subtree that it replaces") \
  ENTRY(bool, nearby_listing, true, 0, 1, "Whether a root lists the solutions near its relaxation") \
  ENTRY(bool, far_zones, true, 0, 1, "Whether zones that lie far from a node's lead get a subtree of their own") \
  ENTRY(std::size_t, rounding_levels, 32, 0, 1e6, "Rounding is tried once in so many levels of a dive") \
  ENTRY(std::size_t, early_rounding_levels, 3, 0, 1e6, "The same where a tolerance makes the zones wide") \
  ENTRY(bool, stronger_rows, true, 0, 1, "Whether the dense tree gets cliques and flow covers as rows") \
  /* Branch and cut. */ \
  ENTRY(int, presolve_probings, 3, 0, 100, "The rounds of presolve, each of which ends with probing") \
  ENTRY(bool, idle_blocks, true, 0, 1, "Whether a block that no objective touches is solved once") \
  ENTRY(bool, propagation, true, 0, 1, "Whether a narrowed bound is followed through all rows") \
  ENTRY(bool, deepest_first, true, 0, 1, "Whether the waiting node that lies deepest in its zone comes next") \
  ENTRY(std::size_t, cuts_in_a_round, 200, 0, 1e6, "The most cuts that a node takes at a time") \
  ENTRY(int, root_rounds, 50, 0, 1e4, "The most rounds of cuts before any branch") \
  ENTRY(int, rounds_below, 3, 0, 1e4, "The most rounds of cuts in a later node") \
  ENTRY(double, least_gain, 0.02, 0, 1, "The share of the gap below which a round of cuts has stalled") \
  ENTRY(bool, path_cuts, true, 0, 1, "Whether sums of a few connected rows are rounded") \
  ENTRY(bool, clique_cuts, true, 0, 1, "Whether cliques of the conflict graph become cuts") \
  ENTRY(std::size_t, tableau_rows, 50, 0, 1e6, "The most rows of the tableau that a round turns into cuts") \
  ENTRY(double, dive_share, 0.5, 0, 100, "The share of the work for dives, if all of them succeed") \
  ENTRY(double, trial_share, 0.15, 0, 1, "The share of the work for strong branching") \
  ENTRY(double, reliable_count, 4, 0, 1e6, "The observations after which a pseudocost needs no trial") \
  ENTRY(int, lookahead, 6, 1, 1e6, "Strong branching ends after so many candidates without a better one") \
  ENTRY(std::size_t, trial_pivots, 40, 1, 1e6, "The most pivots of one trial") \
  /* Searches for points alone. */ \
  ENTRY(bool, local_search, true, 0, 1, "Whether the neighbours of a new point are tried") \
  ENTRY(int, walks_in_a_turn, 8, 0, 1e4, "The random walks from known points in one turn") \
  ENTRY(std::size_t, steps_before_walks, 4000, 0, 1e9, "The steps of the trees before the first of those turns") \
  ENTRY(bool, walks_on_dense, false, 0, 1, "Whether dense problems get random walks too") \
  ENTRY(bool, doubling, true, 0, 1, "Whether a chain of small gains is followed by longer and longer steps") \
  ENTRY(std::size_t, greedy_variables, 20'000, 1, 1e12, "From so many variables on, a greedy point comes first") \
  /* Continuous problems. Depths are in tolerances. */ \
  ENTRY(double, mixture_gap, 0.4, 0.01, 10, "A mixture is listed once no point can lie this much deeper") \
  ENTRY(double, corner_gap, 0.4, 0, 10, "A corner, whose numbers are shorter, is listed if it lies this near") \
  /* HiGHS. */ \
  ENTRY(bool, highs_sums, true, 0, 1, "Whether it maximises weighted sums, whose bounds close many zones") \
  ENTRY(int, highs_nearby_nodes, 100, 0, 1e6, "The nodes for the small program around the relaxation") \
  ENTRY(double, highs_easy_seconds, 2, 0, 1e6, "After a longer solve, it gets its restarts and heuristics") \
  ENTRY(double, highs_patience, 1.5, 0.001, 1e6, "A sum is given up after these seconds, and a zone put off later") \
  ENTRY(double, highs_silence, 10, 0.01, 1e6, "The seconds on the clock after which a silent HiGHS is stuck") \
  /* Approximations. */ \
  ENTRY(double, thinning_share, 0.3, 0, 100, "The work for dropping points, against the work so far") \
  ENTRY(double, mixed_thinning_share, 0.45, 0, 100, "The same with continuous variables") \
  /* A few spread points. */ \
  ENTRY(std::size_t, steps_of_a_first_try, 1000, 1, 1e9, "The steps of a search whose proof can wait") \
  ENTRY(double, seconds_before_rounds, 2, 0, 1e6, "The work on a mixed model before rounds give a guarantee") \
  /* Certificates. */ \
  ENTRY(double, proof_turn, 0.005, 0, 10, "The shortest turn of a tree that does not lead, in the second pass") \
  ENTRY(double, proof_floor, 0.2, 0, 2, "Its least odds there") \
  ENTRY(double, proof_byte, 3e-8, 0, 1, "The seconds that a tree is charged for each byte of its proof") \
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
