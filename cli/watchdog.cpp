#include "watchdog.hpp"

#include <chrono>
#include <cstdlib>

namespace paretio::cli {

Watchdog::Watchdog(std::optional<double> seconds, std::function<int()> give_up) {
  constexpr double kLongestWait = 1e8;  // A clock's ticks would overflow at some hundred times this.
  if (!seconds || !(*seconds < kLongestWait)) return;
  thread_ = std::async(std::launch::async, [wait = std::chrono::duration<double>(*seconds),
                                            done = done_.get_future(), last_words = std::move(give_up)] {
    if (done.wait_for(wait) == std::future_status::timeout) std::_Exit(last_words());
  });
}

}  // namespace paretio::cli
