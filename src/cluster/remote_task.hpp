// What goes to a worker and what comes back. Both sides have the same build, so the bytes need no version.
//
// A task is some neighbouring zones, the points that bound them, and a time. The worker searches as a whole
// run would, takes no new batch after that time, and returns its finds and what became of the zones. The
// finds cut all zones at home, and so narrow later tasks. Running a task twice does no harm.
#pragma once

#include <string>
#include <string_view>

#include "pareto/candidate_queue.hpp"
#include "pareto/snapshot.hpp"
#include "run/monitor.hpp"
#include "search/search.hpp"

namespace paretio {

struct RemoteTask {
  std::uint64_t milliseconds = 0;
  PreferenceQuery query = {};  // For a front, all criteria are objectives.
  Snapshot start = {};
  SearchMode mode = {};
  Trees trees = {};

  std::string encode() const;
  static RemoteTask decode(std::string_view bytes);
};

struct RemoteReply {
  Snapshot outcome = {};
  std::uint64_t nodes = 0;
  std::uint64_t pivots = 0;
  std::uint64_t exact_solves = 0;
  bool took_highs_word = false;

  std::string encode() const;
  static RemoteReply decode(std::string_view bytes);
};

}  // namespace paretio
