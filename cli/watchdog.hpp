// A time limit on work that looks at no clock, such as reading a file.
#pragma once

#include <functional>
#include <future>
#include <optional>

namespace paretio::cli {

class Watchdog {
 public:
  /// Unless it is destroyed within the time, another thread calls `give_up`, and ends the process with the
  /// exit code that this returns. Without a time, it does nothing.
  Watchdog(std::optional<double> seconds, std::function<int()> give_up);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog() { done_.set_value(); }

 private:
  std::promise<void> done_;
  std::future<void> thread_;  // Its destructor waits.
};

}  // namespace paretio::cli
