// A problem and its zones as programs in doubles, for a solver with absolute tolerances.
//
// Variables go back to the user's units. A row of small whole numbers stays as it is, so that the solver sees
// its structure, and any other is scaled by a power of two. One criterion leads: it is the objective, and its
// level a cutoff. The bound on it then closes other zones as well, as in the epsilon-constraint method. Each
// other level u is a row N - u D >= step. A step that the solver could not tell from 0 grows to a margin.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/problem.hpp"
#include "pareto/level.hpp"
#include "search/highs/mip_solver.hpp"
#include "search/highs/weighted_sums.hpp"

namespace paretio {

class ZoneProgram {
 public:
  explicit ZoneProgram(const Problem& problem);

  /// Nothing where a number is beyond the solver's range.
  std::optional<MipModel> model() const;

  bool is_linear() const;

  struct Question {
    Corner zone;
    std::size_t lead = 0;
    MipQuery query = {};
    std::vector<double> weights = {};  // Where a weighted sum takes the place of the lead, and of the rows.
    double scale = 1;
    double constant = 0;

    bool is_sum() const { return !weights.empty(); }
    /// The sum, or a linear lead, where the query's objective has this value.
    double value_at(double objective) const { return objective / scale + constant; }
  };
  /// Needs linear criteria.
  std::optional<Question> ask(const Corner& zone, const WeightedSum& sum) const;
  /// Each failure so far makes the margins wider. `known` is a solution of the solver's, or empty. Nothing
  /// where a level is beyond the solver's range.
  std::optional<Question> ask(const Corner& zone, std::span<const double> tolerance, int failures,
                              std::span<const double> known) const;
  /// Adds what follows if the bound is right.
  void record(const Question& question, double bound, PresumedBounds& bounds) const;

  /// The criteria at a solution of the solver's.
  std::vector<double> values_at(std::span<const double> x) const;

 private:
  /// N and D over the same columns.
  struct RoughCriterion {
    std::vector<int> columns;
    std::vector<double> top;
    std::vector<double> bottom;
    double top_constant = 0;
    double bottom_constant = 0;
    bool is_linear = false;
    bool is_whole = false;
  };
  struct Demand {
    MipRow row;
    double scale = 1;
    double constant = 0;
    double room = 0;  // A cutoff may lie this far below the row's limit, and still keep out what it does.
  };

  double unit(std::size_t variable) const { return units_.empty() ? 1 : units_[variable]; }
  RoughCriterion roughen(const Criterion& criterion) const;
  std::size_t choose_lead(const Corner& zone, bool is_exact) const;
  /// `otherwise` stands in for the level of a ratio that has none.
  Demand demand(std::size_t criterion, const Level& level, int failures, double otherwise = 0) const;
  double denominator_at(std::size_t criterion, std::span<const double> x) const;

  const Problem& problem_;
  std::vector<double> units_;
  std::vector<RoughCriterion> criteria_;
  std::size_t usual_lead_ = 0;
};

}  // namespace paretio
