// The searches of one piece, which work on a batch by turns.
//
// No search starts anew for a turn. What one finds cuts the zones of all, and what one proves the others
// skip. If the mode trusts HiGHS, they also skip the zones that it holds to be empty, and the batch then ends
// without a proof.
#pragma once

#include <memory>
#include <vector>

#include "run/monitor.hpp"
#include "run/scheduler.hpp"
#include "search/prepared_problem.hpp"
#include "search/search.hpp"

namespace paretio {

struct Contender {
  std::size_t kind;  // Its place in the list of searches.
  std::unique_ptr<Search> search;
  Share share;
  Evidence word = Evidence::proof;  // For a zone that it no longer has pending.
  /// Whether it works alone until it can do no more.
  bool goes_first = false;
};

/// The searches that suit a piece, with the leader first. search/portfolio/searches.cpp defines it, so that
/// nothing here knows any search by name.
std::vector<Contender> contenders_for(const PreparedProblem& prepared, SolveMonitor& monitor, SearchMode mode,
                                      std::size_t stack_bytes);

/// Belongs to one thread.
class Portfolio {
 public:
  Portfolio(const PreparedProblem& prepared, SolveMonitor& monitor, SearchMode mode, std::size_t stack_bytes);

  /// When this returns, every solution in a live zone has been reported, by a proof or by the word of HiGHS.
  Evidence search(Batch& batch, const Listener& listener);

 private:
  /// What a contender has done in this batch.
  struct Standing {
    bool has_begun = false;
    bool has_news = false;       // Whether zones are done that it has not been told of.
    std::vector<ZoneId> closed;  // By its own word.
  };

  void begin(Batch& batch, const Listener& listener);
  void take_turns();
  /// False where the search has nothing more to do.
  bool take_turn(Scheduler::Turn turn);
  /// Notes the zones that the running search has closed, and returns how many of them are new.
  std::size_t collect_closed(bool has_ended);
  void note_find(const Point& point);
  void end();

  const PreparedProblem& prepared_;
  SolveMonitor& monitor_;
  bool trusts_highs_;
  std::vector<Contender> contenders_;
  Scheduler scheduler_;
  std::size_t most_points_ = 0;

  Batch* batch_ = nullptr;
  Listener listener_;
  std::vector<Standing> standings_;
  std::size_t running_ = 0;
  double worth_of_finds_ = 0;     // In this turn.
  std::vector<ZoneId> done_;      // These need no more work,
  std::vector<ZoneId> presumed_;  // some of them by the word of HiGHS alone.
  bool is_done_ = false;
};

}  // namespace paretio
