// The front by zones (after Klamroth, Lacour and Vanderpooten, 2015).
//
// The points found so far leave open a union of zones {z > u}. With u_i = p / q and integer data,
// N_i(x) / D_i(x) > u_i says exactly q N_i(x) - p D_i(x) >= 1, so each zone is an integer program. A solution
// in it is a new point, which cuts the zones; the front is complete when every zone is proved empty. Threads
// take batches of neighbouring zones, and search each batch with one tree.
//
// A first round may take the word of HiGHS for a zone, and so gets all points soon. Where a proof is wanted,
// a second one then searches those zones without it.
#pragma once

#include <optional>
#include <string>

#include "methods/answer.hpp"
#include "pareto/frontier.hpp"
#include "search/solve_context.hpp"

namespace paretio {

/// A search that can be stopped and taken up again, also with another tolerance. It is a stage of the
/// checkpoint.
class FrontSearch {
 public:
  FrontSearch(const SolveContext& context, const std::string& name);

  void offer(std::span<const FrontPoint> points);
  /// Goes on until every feasible point is matched within these amounts. Throws Stopped.
  void close(const Amounts& amounts);
  /// Whether close() may end on the word of HiGHS. At first the context's mode says so.
  void trust_highs(bool trusts) { trusts_highs_ = trusts; }
  bool trusts_highs() const { return trusts_highs_; }
  bool is_proved(const Amounts& amounts) const;
  /// The points so far, with what is known of them, for a search that was to reach these amounts.
  Answer answer(const Amounts& amounts, bool complete);

  Frontier& frontier() { return frontier_; }
  const SolveContext& context() const { return context_; }

 private:
  void run_round(const Amounts& amounts, SearchMode mode);

  const SolveContext& context_;
  bool trusts_highs_;
  Frontier frontier_;
  std::optional<Checkpoint::Tracker> tracker_;
};

/// Needs at least one piece, and finite boxes. With `all`, each point gets all its solutions.
Answer front_by_zones(const Pieces& pieces, bool all, SolveMonitor& monitor,
                      const SearchSettings& settings = {}, SearchMode mode = {},
                      const LongRunServices& services = {}, const std::string& name = stage::kFront);

/// Goes on from a snapshot, and takes no new batch after this time on the monitor.
Snapshot advance_front(const SolveContext& context, Snapshot start, double deadline);

}  // namespace paretio
