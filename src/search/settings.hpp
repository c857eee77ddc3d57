// What all searches of a run are told, beside their problem.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "paretio/number.hpp"
#include "run/tuning.hpp"

namespace paretio {

class MipSolver;
class NodeStore;
class Search;
class SolveMonitor;
struct MipModel;
struct PreparedProblem;

/// What tests and benchmarks pass in through Options::switches.
struct Switches {
  Tuning tuning = {};
  /// In place of HiGHS. Tests show that no solver can make an answer wrong.
  std::function<std::unique_ptr<MipSolver>(const MipModel&)> make_mip_solver = {};
  /// If set, a run with a checkpoint saves its open nodes at every step, and then calls this.
  std::function<void()> after_saving_nodes = {};
  /// In place of our own searches, unless it gives null.
  std::function<std::unique_ptr<Search>(const PreparedProblem&, SolveMonitor&)> make_own_search = {};
  /// In the user's units. Presolve, the cuts and the sparse tree then throw std::logic_error if they lose
  /// one.
  std::vector<std::vector<Rational>> known_solutions = {};
};

/// How a problem chooses between the dense tree and branch and cut.
enum class Trees { by_measure, by_size, sparse };

struct SearchSettings {
  const Switches* given_switches = nullptr;
  Trees trees = Trees::by_measure;
  NodeStore* node_store = nullptr;  // The checkpoint's, if there is one.

  const Switches& switches() const {
    static const Switches kDefaults;
    return given_switches != nullptr ? *given_switches : kDefaults;
  }
  const Tuning& tuning() const { return switches().tuning; }
};

}  // namespace paretio
