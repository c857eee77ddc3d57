#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace paretio {

struct Progress {
  std::size_t points = 0;  ///< Found so far, and dominated by none of the others.
  std::size_t open_zones = 0;
  double seconds = 0;
};

struct Options {
  /// Every solution of a point, not only one. On a continuous model: every extreme point.
  bool all = false;
  /// For best(): the solutions that are efficient both for the objectives and for the preferences.
  bool common = false;
  /// "auto"; "listing" or "zones" for integer models; "hull" for continuous ones; or one of
  /// docs/published-methods.md.
  std::string method = "auto";
  /// The most threads to use; 0 for all cores.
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
};

}  // namespace paretio
