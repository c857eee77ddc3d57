// From a node's columns to a solution. Every solution of a tree passes the exact test in report().
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/node_saver.hpp"
#include "search/search.hpp"
#include "search/tree/tree_audit.hpp"
#include "search/tree/zone_goals.hpp"

namespace paretio {

class SolutionFinder {
 public:
  SolutionFinder(const PreparedProblem& prepared, SolveMonitor& monitor, WorkMeter& meter,
                 const ZoneGoals& goals, NodeSaver& saver, TreeAudit& audit)
      : prepared_(prepared), monitor_(monitor), meter_(meter), goals_(goals), saver_(saver), audit_(audit) {}

  void begin(const Listener& listener) { listener_ = &listener; }

  /// Tells the listener. False where x is infeasible, or short of all the node's zones by more than a near
  /// miss.
  bool report(const Node& node, SparseVector x, std::span<const double> tolerance = {});
  /// The same for whole values of the node's columns.
  bool report_columns(const Node& node, std::span<const double> values,
                      std::span<const double> tolerance = {});
  /// The same for the relaxation, rounded to nearest.
  bool report_nearest(const Node& node);

  /// The same, where a near miss will do.
  bool report_near(const Node& node);

  /// Whether the zones are so wide that it pays to try rounding at this node, before anything else.
  bool rounds_early(const Node& node, std::size_t depth) const;
  /// Whether the relaxation, rounded to nearest, down or up, gives a solution that cuts the batch.
  bool try_rounding(const Node& node);

  /// The exact relaxation of the lead. Fixes the integer variables at these values of the columns, if given.
  std::optional<std::vector<Rational>> exact_point(const Node& node, std::span<const double> values = {});

 private:
  /// Sets rounded_ to the relaxation plus the nudge, rounded down.
  std::span<const double> round(const Node& node, double nudge);
  /// Whether rounded_ keeps the rows and is near the lead, in doubles. That saves most exact tests.
  bool seems_worth_reporting(const Node& node) const;

  const PreparedProblem& prepared_;
  SolveMonitor& monitor_;
  WorkMeter& meter_;
  const ZoneGoals& goals_;
  NodeSaver& saver_;
  TreeAudit& audit_;
  const Listener* listener_ = nullptr;
  simd::Array<double> rounded_;
};

}  // namespace paretio
