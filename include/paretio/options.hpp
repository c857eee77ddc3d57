#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/number.hpp"
#include "paretio/result.hpp"

namespace paretio {

struct Progress {
  std::size_t points = 0;  ///< Found so far, and dominated by none of the others.
  std::size_t open_zones = 0;
  double seconds = 0;
  /// What a front has proved so far, as in Result::tolerance.
  std::optional<std::vector<Rational>> tolerance = {};
  /// Whether HiGHS finds nothing more, and only the proof remains. A stop then keeps the front.
  bool only_proof_remains = false;
  /// Whether the front is found, and its certificate is being written. A stop then keeps the front.
  bool writes_certificate = false;
  /// From verify(): how much of the file it has checked, from 0 to 1.
  std::optional<double> checked_share = {};
};

/// How much of one objective an approximate front may miss.
struct Tolerance {
  Rational amount;
  /// Whether the amount is a share of the objective's span in the payoff table, such as 1/100.
  bool is_share = false;
};

/// Reads "1%", "0.01,250" or "1%,250". Throws ModelError on any other text.
std::vector<Tolerance> parse_tolerance(std::string_view text);

struct Switches;

struct Options {
  /// Every solution of a point, not only one. On a continuous model: every extreme point.
  bool all = false;
  /// For best(): the solutions that are efficient both for the objectives and for the preferences.
  bool common = false;
  /// "auto"; "listing", "zones", "sparse" or "highs" for integer models; "hull" for continuous ones; or one
  /// of docs/published-methods.md.
  std::string method = "auto";
  /// The most threads to use; 0 for all cores, within any quota of CPU time.
  int threads = 0;
  /// Seconds after which the answer is `partial`.
  std::optional<double> time_limit = {};
  /// Set it from any thread, or from a signal handler, for a `partial` answer.
  const std::atomic<bool>* stop = nullptr;
  /// Called about ten times a second, from any of the solver's threads but never from two at once.
  std::function<void(const Progress&)> on_progress = {};
  /// Whether a continuous front lists its faces. Leaving them out saves time where they are many.
  bool faces = true;
  /// With a published method: gets its steps, one line at a time.
  std::function<void(std::string_view)> on_trace = {};
  /// For front(): a guaranteed approximation. One entry for each objective, or one share for all.
  std::vector<Tolerance> tolerance = {};
  /// Gets what the user should know, from any of the solver's threads but never from two at once.
  std::function<void(std::string_view)> on_warning = {};
  /// For front() and best(): a file that the search is saved to, and goes on from if it exists.
  std::string checkpoint = {};
  /// Seconds between two saves.
  double checkpoint_interval = 60;
  /// If false, the run may end once HiGHS finds nothing more, with Status::unproved.
  bool proof = true;
  /// Widens each limit of each constraint by this share of its size, and by this amount at least.
  Rational relax = 0;

  /// For best(): the names of objectives, the most important first. The others follow in the model's order.
  std::vector<std::string> priority = {};
  /// What later objectives of the priority may cost these. A share is one of the optimum's size.
  std::map<std::string, Tolerance> allow = {};
  /// For best(): the weights of a sum, with each objective in its own units and sense. Others weigh 0.
  std::map<std::string, Rational> weights = {};
  /// For best(): the values to come nearest to. An objective that is left out has its best value as target.
  std::map<std::string, Rational> target = {};
  /// For best(): a target that leaves out every objective.
  bool compromise = false;
  /// For front(): at most so many efficient solutions, spread over the front.
  std::optional<int> points = {};
  /// Leaves out the solutions at which some ratio is 0/0. Otherwise one is an error.
  bool skip_undefined = false;
  /// For front() and best(): solutions to begin from, given as for check(). An infeasible one gets a warning.
  std::vector<std::vector<Assignment>> start = {};
  /// For front(): a file for a proof that verify() can check. See Result::is_certified.
  std::string certificate = {};
  /// Every digit counts as written, so that no rounded number is refused. The model must be read that way
  /// too.
  bool exact = false;
  /// For Paretio's own tests and benchmarks, and no part of the API.
  const Switches* switches = nullptr;
};

}  // namespace paretio
