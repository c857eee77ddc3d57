// Switches for tests and benchmarks. Set them only while nothing runs.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "paretio/number.hpp"

namespace paretio {

class MipSolver;
class Search;
class SolveMonitor;
struct MipModel;
struct PreparedProblem;

struct SearchSeams {
  /// In place of HiGHS. Tests show that no solver can make an answer wrong.
  std::function<std::unique_ptr<MipSolver>(const MipModel&)> make_mip_solver = {};
  /// Gives HiGHS a short turn every few nodes, which no small model would otherwise last long enough for.
  /// Nothing is then listed.
  bool takes_short_turns = false;
  /// If set, a run with a checkpoint saves its open nodes at every step, and then calls this.
  std::function<void()> after_saving_nodes = {};
  /// In place of our own search, unless it gives null.
  std::function<std::unique_ptr<Search>(const PreparedProblem&, SolveMonitor&)> make_own_search = {};
  /// In the user's units. Presolve, the cuts and the sparse tree then throw std::logic_error if they lose
  /// one.
  std::vector<std::vector<Rational>> known_solutions = {};
  /// A part of branch and cut to do without, so that a benchmark can show what it gains.
  enum class Part { nothing, presolve, cuts, propagation, strong_branching, dives };
  Part left_out = Part::nothing;
  /// Without these, the certificate of a small model has the steps that only large ones would need.
  bool proves_by_lists = true;
  bool proves_in_doubles = true;
};

inline SearchSeams& search_seams() {
  static SearchSeams seams;
  return seams;
}

inline bool uses_part(SearchSeams::Part part) { return search_seams().left_out != part; }

}  // namespace paretio
