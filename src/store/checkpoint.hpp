// Keeps a run's searches in a file. A run has several, its stages, each under a name. A thread of its own
// saves them now and then, so that no search has to reach a point at which it could.
#pragma once

#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "paretio/error.hpp"
#include "paretio/model.hpp"
#include "paretio/options.hpp"
#include "pareto/snapshot.hpp"
#include "run/monitor.hpp"
#include "store/checkpoint_file.hpp"
#include "store/node_store.hpp"

namespace paretio {

namespace stage {
inline constexpr const char* kPayoff = "payoff";
inline constexpr const char* kApproximation = "approximation";
inline constexpr const char* kThinned = "thinned";
inline constexpr const char* kFront = "front";
inline constexpr const char* kPreferences = "preferences";
inline constexpr const char* kBest = "best";
inline constexpr const char* kUnprovedBest = "unproved best";
inline constexpr const char* kTies = "ties";
}  // namespace stage

class Checkpoint {
 public:
  /// Reads the file if there is one. Throws ModelError unless it is whole, and is not in use.
  Checkpoint(const Options& options, SolveMonitor& monitor);
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  ~Checkpoint() { stop_saving(); }

  /// Throws ModelError where the file belongs to another model or question.
  void assign(const Model& model, const std::string& question);
  /// Starts the saves. Throws ModelError unless all that is stored fits the pieces, with feasible solutions,
  /// or where another run has made the file since this one began.
  void start(const Pieces& pieces);
  /// Saves for the last time, if it has started.
  void finish();

  // A search goes on with the model as it was read and prepared when the search began.
  /// False where its solutions may have fractions in variables that only efficiency makes whole.
  bool allows_implied_integers() const { return contents_.first_version >= 2; }
  /// False where it is for the model with every digit as written, and with its named sums as variables.
  bool allows_rewriting() const { return contents_.first_version >= 4; }

  NodeStore& nodes() { return nodes_; }
  bool has(const std::string& name);
  std::optional<Snapshot> load(const std::string& name);
  void store(const std::string& name, const Snapshot& snapshot);

  /// Gives nothing to leave the stage as it is.
  using Take = std::function<std::optional<Snapshot>()>;

  /// While it lives, each save takes a snapshot of a stage, on another thread. So does its end.
  class Tracker {
   public:
    /// Does nothing without a checkpoint.
    Tracker(Checkpoint* checkpoint, std::string name, Take take);
    Tracker(const Tracker&) = delete;
    Tracker& operator=(const Tracker&) = delete;
    ~Tracker();

   private:
    Checkpoint* checkpoint_;
    std::string name_;
  };

 private:
  ModelError refusal(std::string_view cause) const;
  void verify(const std::string& name, const Pieces& pieces) const;
  /// Both need the lock. A failure is a warning, and leaves what was there.
  void refresh(const std::string& name);
  void save();
  void warn_of_failure(const std::exception& error);
  void stop_saving();

  CheckpointFile file_;
  double interval_;
  std::size_t objectives_ = 0;
  SolveMonitor& monitor_;
  std::mutex mutex_;
  CheckpointContents contents_;
  NodeStore nodes_;
  std::map<std::string, Take> tracked_;
  bool is_failing_ = false;
  std::mutex rest_mutex_;
  std::condition_variable wake_;
  bool is_ending_ = false;
  std::thread saver_;
};

}  // namespace paretio
