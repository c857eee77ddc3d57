// What a run tells its user before the answer: progress and warnings.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "paretio/number.hpp"

namespace paretio {

struct Progress;

/// How far a run has come. All its threads write here.
struct Tally {
  std::atomic<std::size_t> points = 0;
  std::atomic<std::size_t> open_zones = 0;
  std::atomic<std::uint64_t> nodes = 0;
  std::atomic<std::uint64_t> pivots = 0;
  std::atomic<std::uint64_t> exact_solves = 0;
  std::atomic<bool> only_proof_remains = false;
  /// Set before any search ends on the word of HiGHS, and never cleared.
  std::atomic<bool> took_highs_word = false;
};

/// Either may be empty. See Options.
struct Callbacks {
  std::function<void(const Progress&)> on_progress = {};
  std::function<void(std::string_view)> on_warning = {};
};

/// Safe to use from all threads of a run. It never makes two calls at once.
class Reporter {
 public:
  explicit Reporter(Callbacks callbacks) : callbacks_(std::move(callbacks)) {}

  void warn(std::string_view message);
  /// Appends all warnings so far.
  void add_warnings(std::vector<std::string>& warnings);

  /// What a front has proved so far, in the user's units.
  void note_tolerance(std::vector<Rational> tolerance);
  /// Reports the progress, unless it has just done so.
  void report(const Tally& tally, double now);

 private:
  static constexpr double kSecondsBetweenReports = 0.1;

  Callbacks callbacks_;
  std::atomic<double> next_report_ = kSecondsBetweenReports;
  std::mutex mutex_;
  std::vector<std::string> warnings_;
  std::optional<std::vector<Rational>> tolerance_;
};

}  // namespace paretio
