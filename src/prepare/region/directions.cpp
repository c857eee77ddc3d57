#include "prepare/region/directions.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "prepare/region/bounds.hpp"
#include "prepare/region/wide_ends.hpp"
#include "presolve/propagation.hpp"
#include "presolve/reduction.hpp"

namespace paretio {
namespace {

// The linear programs together may have so many entries.
constexpr std::size_t kMostDirectionWork = 4'000'000;
constexpr std::size_t kLeastWorkOfAProgram = 300;
constexpr std::size_t kMostProgramsForAnEnd = 2000;

class DirectionSearch {
 public:
  DirectionSearch(Problem& problem, std::size_t objectives, bool all, SolveMonitor& monitor)
      : problem_(problem), objectives_(objectives), all_(all), monitor_(monitor) {}

  /// Narrows the upper end of direction * x. False where the problem proves empty.
  bool narrow(std::size_t variable, int direction) {
    std::optional<Integer>& end = end_at(problem_.box[variable], direction > 0);
    region_ = without_far_sides(problem_);
    const Interval near = scaled(region_.box[variable], direction);
    if (near.upper) return true;
    goal_ = {variable, direction};
    has_near_end_ = near.lower.has_value();
    programs_ = 0;
    greatest_.reset();
    if (!visit()) return true;
    if (!greatest_) return false;
    const Integer most = problem_.is_whole(variable) ? floor(*greatest_) : ceil(*greatest_);
    if (!end || most < direction * *end) end = direction * most;
    return propagate(problem_, monitor_);
  }
  bool has_work_left() const { return work_ < kMostDirectionWork; }

 private:
  /// Raises `greatest_` to the goal's maximum over the solutions in the region that can take no step back.
  /// False where it gives up.
  bool visit() {
    work_ += kLeastWorkOfAProgram + count_entries(region_);
    if (work_ > kMostDirectionWork || ++programs_ > kMostProgramsForAnEnd) return false;
    const std::optional<Generator> best = relaxed_maximum(region_, {{goal_}}, monitor_);
    if (!best) return true;
    if (best->is_point()) {
      greatest_ = std::max(greatest_, std::optional(Rational(best->forms[0], best->t)));
      return true;
    }
    const SparseVector& ray = best->x;
    if (!gains_nothing(ray)) return false;
    // The ray over this divisor is the shortest step that keeps whole variables whole.
    Integer divisor = 0;
    for (const auto& [j, value] : ray) divisor = problem_.is_whole(j) ? gcd(divisor, value) : divisor;
    if (divisor.sign() == 0) divisor = abs(ray.front().value);
    std::vector<Row> sides = sides_behind(ray, divisor);
    return std::ranges::all_of(sides, [&](Row& near) {
      region_.rows.push_back(std::move(near));
      const bool has_ended = visit();
      region_.rows.pop_back();
      return has_ended;
    });
  }

  /// Whether a step back is better in an objective and no worse in the others, or else loses nothing at all.
  bool gains_nothing(const SparseVector& ray) const {
    bool is_better = false;
    for (std::size_t i = 0; i < problem_.criteria.size(); ++i) {
      if (i == objectives_ && is_better) return true;
      const Criterion& criterion = problem_.criteria[i];
      const int gain = evaluate(Form{criterion.numerator.terms}, ray).sign();
      if (gain > 0 || evaluate(Form{criterion.denominator.terms}, ray).sign() != 0) return false;
      is_better = is_better || gain < 0;
    }
    return is_better || !all_;
  }

  /// For each side of the problem that the ray leaves, the row that says "within one step of it".
  std::vector<Row> sides_behind(const SparseVector& ray, const Integer& divisor) const {
    std::vector<Row> sides;
    const auto add = [&](const SparseVector& terms, const Interval& range) {
      const Integer change = evaluate(Form{terms}, ray);
      if (change.sign() == 0 || !(change.sign() > 0 ? range.lower : range.upper)) return;
      const Integer reach = ceil_divide(abs(change), divisor) - (problem_.is_whole(Form{terms}) ? 1 : 0);
      sides.push_back({terms, change.sign() > 0 ? Interval{.upper = *range.lower + reach}
                                                : Interval{.lower = *range.upper - reach}});
    };
    if (!has_near_end_) add({goal_}, {.lower = 0});
    for (const Entry& entry : ray) add({{entry.index, 1}}, problem_.box[entry.index]);
    for (const Row& row : problem_.rows) add(row.terms, row.range);
    return sides;
  }

  Problem& problem_;
  std::size_t objectives_;
  bool all_;
  SolveMonitor& monitor_;
  Problem region_;
  std::optional<Rational> greatest_;
  Entry goal_;                 // The variable, and its direction.
  bool has_near_end_ = false;  // Without one, the steps back end at 0.
  std::size_t programs_ = 0;
  std::size_t work_ = 0;
};

}  // namespace

bool bound_by_directions(Problem& problem, std::size_t objectives, bool all, SolveMonitor& monitor) {
  DirectionSearch search(problem, objectives, all, monitor);
  return std::ranges::all_of(wide_variables(problem), [&](std::size_t j) {
    return !is_wide(problem.box[j]) || !search.has_work_left() ||
           (search.narrow(j, 1) && search.narrow(j, -1));
  });
}

Problem recession_cone(Problem problem) {
  const auto to_origin = [](Interval& range) {
    if (range.lower) range.lower = 0;
    if (range.upper) range.upper = 0;
  };
  for (Interval& bounds : problem.box) to_origin(bounds);
  for (Row& row : problem.rows) to_origin(row.range);
  return problem;
}

}  // namespace paretio
