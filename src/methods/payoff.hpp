// The lexicographic payoff table. Row j is a solution that is best in criterion j, and among those in the
// others in their order. A criterion's span is the distance between its best and its worst value in the
// table.
//
// Proving a row can take far longer than an approximate front does. But if b is any feasible value of
// criterion j, and no solution with z_j >= b has z_i >= v, then row j lies below v in criterion i. That gives
// a span which is never too large, and so a tolerance that is never wider than asked.
#pragma once

#include <optional>
#include <vector>

#include "methods/answer.hpp"
#include "pareto/archive.hpp"
#include "pareto/zone_shift.hpp"
#include "search/searcher.hpp"

namespace paretio {

/// Raises one criterion of a point as far as the zone allows. False where the steps run out first. Where a
/// limit stops it, the point is the last one found.
bool raise(Searcher& searcher, Point& point, std::size_t criterion, Corner zone, std::size_t& steps);

/// Raises each criterion in turn without lowering any, which makes the point efficient. False as above.
bool raise_each(Searcher& searcher, Point& point, std::size_t steps);

/// The distance between each criterion's best and worst value in the rows of a payoff table.
Amounts spans_among(std::span<const FrontPoint> rows);

class PayoffTable {
 public:
  /// Starts from a point for each row, or else finds a first solution. Throws NoMaximum.
  PayoffTable(const std::vector<PreparedProblem>& prepared_pieces, SolveMonitor& monitor, SearchMode mode,
              const std::vector<FrontPoint>& starts = {});

  bool is_infeasible() const { return rows_.empty(); }
  /// Whether what the table holds to be proved may rest on HiGHS.
  bool took_highs_word() const { return searcher_.took_highs_word(); }
  /// Gives each row that is not proved so many steps. True once all are.
  bool work(std::size_t steps);
  /// Works until each span is exact, or proved to be at least half of what it seems, and returns what is
  /// proved.
  Amounts prove_spans();
  /// The spans between the rows so far, which may not be proved.
  Amounts spans() const { return spans_among(points()); }
  /// One for each row. It is marked as efficient where the row is proved.
  std::vector<FrontPoint> points() const;

 private:
  struct Line {
    Point point;
    std::size_t settled = 0;  // How many of its values are proved.
  };

  bool is_proved(const Line& row) const { return row.settled == rows_.size(); }
  /// Whether no row can gain more than a sliver of the span in its own criterion.
  bool is_near_best(std::size_t steps);
  std::optional<Rational> least_span(std::size_t criterion, std::size_t steps);

  const std::vector<PreparedProblem>& prepared_pieces_;
  Searcher searcher_;
  std::vector<Line> rows_;
};

/// The rows, proved: the front of one criterion, and the ends of the front of two, also where it is a
/// continuum.
Answer solve_payoff_table(const std::vector<PreparedProblem>& prepared_pieces, SolveMonitor& monitor,
                          SearchMode mode, std::span<const FrontPoint> known = {});

/// For each criterion, the best of some points, if there are any.
std::vector<FrontPoint> extremes_among(std::span<const FrontPoint> points);

}  // namespace paretio
