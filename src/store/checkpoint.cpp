#include "store/checkpoint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>

#include "model/evaluator.hpp"
#include "model/validation.hpp"
#include "store/codec.hpp"

namespace paretio {
namespace {

constexpr double kShortestRest = 0.001;
constexpr double kLongestRest = 1e8;  // A clock's ticks would overflow at some thousand times this.

Snapshot decoded(std::string_view bytes) {
  Snapshot snapshot;
  Decoder(bytes).whole(snapshot);
  return snapshot;
}

bool has_shape(const Snapshot& snapshot, std::size_t width) {
  const auto are_zones = [&](const std::vector<Corner>& zones) {
    return std::ranges::all_of(zones, [&](const Corner& zone) { return zone.size() == width; });
  };
  const auto are_amounts = [&](const Amounts& amounts) {
    return amounts.empty() || (amounts.size() == width && std::ranges::min(amounts) >= 0);
  };
  return are_zones(snapshot.open) && are_zones(snapshot.closed) && are_zones(snapshot.unsettled) &&
         are_amounts(snapshot.shift) && are_amounts(snapshot.proved.value_or(Amounts())) &&
         are_amounts(snapshot.spans) && are_zones(snapshot.presumed) &&
         are_amounts(snapshot.unproved.value_or(Amounts()));
}

}  // namespace

Checkpoint::Checkpoint(const Options& options, SolveMonitor& monitor)
    : file_(options.checkpoint),
      interval_(std::clamp(options.checkpoint_interval, kShortestRest, kLongestRest)),
      monitor_(monitor) {
  if (!file_.exists()) return;
  try {
    contents_ = unpack_checkpoint(file_.read());
  } catch (const Malformed& flaw) {
    throw refusal(flaw.what());
  }
}

void Checkpoint::assign(const Model& model, const std::string& question) {
  const std::uint64_t fingerprint = fingerprint_of(model);
  if (file_.exists() && contents_.fingerprint != fingerprint) {
    if (!model.has_shortened_numbers && !model.exact) throw refusal("is the checkpoint of another model");
    const ModelError error = refusal(fmt::format(
        "is the checkpoint of another model, or of this one {} --exact", model.exact ? "without" : "with"));
    if (model.has_shortened_numbers && !allows_rewriting()) throw NeedsExactDigits(error.what());
    throw ModelError(error);
  }
  if (file_.exists() && contents_.question != question) {
    throw refusal(fmt::format("is the checkpoint of another question: '{}', not '{}'",
                              printable(contents_.question.substr(0, 40)), question));
  }
  contents_.fingerprint = fingerprint;
  contents_.question = question;
  objectives_ = model.objectives.size();
  for (SavedTree& tree : std::exchange(contents_.trees, {})) nodes_.add(std::move(tree));
  monitor_.memory.expect_copies_of_zones();
}

ModelError Checkpoint::refusal(std::string_view cause) const {
  return error_at(file_.name(), {},
                  fmt::format("this file {}. It is left as it is; name another file to start anew", cause));
}

void Checkpoint::verify(const std::string& name, const Pieces& pieces) const {
  const Snapshot snapshot = decoded(contents_.stages.at(name));
  const bool has_preferences = contents_.question.starts_with("best");
  const std::size_t criteria = has_preferences ? pieces.front().criteria.size() : objectives_;
  const std::size_t width = name == stage::kTies          ? criteria
                            : name == stage::kPreferences ? criteria - objectives_
                                                          : objectives_;
  const bool has_zones = !snapshot.open.empty() || !snapshot.closed.empty() || !snapshot.presumed.empty();
  const bool is_whole = name == stage::kPayoff ? snapshot.solutions.size() == objectives_
                                               : name == stage::kTies || name == stage::kThinned || has_zones;
  if (!has_shape(snapshot, width) || !is_whole) throw Malformed("a search does not fit the model");

  const std::vector<Evaluator> evaluators(pieces.begin(), pieces.end());
  const auto is_feasible = [&](const SparseVector& x) {
    const auto is_known = [&](const Entry& entry) {
      return entry.index < pieces.front().box.size() || entry.index == kDivisor;
    };
    return std::ranges::all_of(x, is_known) && std::ranges::any_of(evaluators, [&](const Evaluator& piece) {
             return piece.values_at(x).has_value();
           });
  };
  if (!std::ranges::all_of(snapshot.solutions, is_feasible) ||
      !std::ranges::all_of(snapshot.efficient, is_feasible)) {
    throw Malformed("a solution is not feasible");
  }
}

void Checkpoint::start(const Pieces& pieces) {
  try {
    for (const auto& [name, bytes] : contents_.stages) verify(name, pieces);
  } catch (const Malformed& flaw) {
    throw refusal(fmt::format("is damaged: {}", flaw.what()));
  }
  try {
    if (!file_.exists()) file_.replace(pack_checkpoint(contents_));  // Only a file that exists can be locked.
  } catch (const std::system_error& error) {
    warn_of_failure(error);
  }
  saver_ = std::thread([this] {
    std::unique_lock resting(rest_mutex_);
    while (!wake_.wait_for(resting, std::chrono::duration<double>(interval_), [&] { return is_ending_; })) {
      const std::scoped_lock lock(mutex_);
      save();
    }
  });
}

void Checkpoint::stop_saving() {
  if (!saver_.joinable()) return;
  {
    const std::scoped_lock lock(rest_mutex_);
    is_ending_ = true;
  }
  wake_.notify_one();
  saver_.join();
}

void Checkpoint::finish() {
  if (!saver_.joinable()) return;
  stop_saving();
  const std::scoped_lock lock(mutex_);
  save();
}

void Checkpoint::refresh(const std::string& name) {
  try {
    if (monitor_.memory.may_be_inconsistent()) throw std::bad_alloc();
    // Memory is checked again, since another thread may run out while the snapshot is taken.
    if (const std::optional<Snapshot> snapshot = tracked_.at(name)();
        snapshot && !monitor_.memory.may_be_inconsistent())
      contents_.stages.insert_or_assign(name, Encoder()(*snapshot).take());
  } catch (const std::bad_alloc&) {
    monitor_.reporter.warn("there is too little memory to bring the checkpoint up to date");
  }
}

void Checkpoint::save() {
  for (const auto& [name, take] : tracked_) refresh(name);
  try {
    contents_.trees = nodes_.trees();
    file_.replace(pack_checkpoint(contents_));
    is_failing_ = false;
  } catch (const std::exception& error) {
    warn_of_failure(error);
  }
}

void Checkpoint::warn_of_failure(const std::exception& error) {
  if (std::exchange(is_failing_, true) && !is_ending_) return;
  monitor_.reporter.warn(fmt::format("the checkpoint cannot be saved: {}. The last good one stays{}",
                                     error.what(), is_ending_ ? "" : ", and the search goes on"));
}

bool Checkpoint::has(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  return contents_.stages.contains(name);
}

std::optional<Snapshot> Checkpoint::load(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  const auto stored = contents_.stages.find(name);
  return stored == contents_.stages.end() ? std::nullopt : std::optional(decoded(stored->second));
}

void Checkpoint::store(const std::string& name, const Snapshot& snapshot) {
  const std::scoped_lock lock(mutex_);
  contents_.stages.insert_or_assign(name, Encoder()(snapshot).take());
}

Checkpoint::Tracker::Tracker(Checkpoint* checkpoint, std::string name, Take take)
    : checkpoint_(checkpoint), name_(std::move(name)) {
  if (!checkpoint_) return;
  const std::scoped_lock lock(checkpoint_->mutex_);
  checkpoint_->tracked_.insert_or_assign(name_, std::move(take));
}

Checkpoint::Tracker::~Tracker() {
  if (!checkpoint_) return;
  const std::scoped_lock lock(checkpoint_->mutex_);
  checkpoint_->refresh(name_);
  checkpoint_->tracked_.erase(name_);
}

}  // namespace paretio
