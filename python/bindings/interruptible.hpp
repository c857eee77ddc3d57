// Lets Ctrl-C through while the library does work that looks at no clock, such as reading a file.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <future>
#include <thread>
#include <utility>

namespace paretio::python {

/// Runs Python's signal handlers, and throws what they raise.
inline void handle_signals() {
  if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
}

/// Returns what `work` does on another thread. After a signal that raises, the work ends unattended, so it
/// must own all that it uses, and no Python object.
template <class Work>
auto interruptible(Work work) {
  std::packaged_task<decltype(work())()> task(std::move(work));
  auto result = task.get_future();
  std::thread(std::move(task)).detach();
  const auto is_done = [&] {
    const nanobind::gil_scoped_release released;
    return result.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
  };
  while (!is_done()) handle_signals();
  return result.get();
}

}  // namespace paretio::python
