#include "prepare/region/signs.hpp"

#include <functional>

#include "prepare/region/bounds.hpp"
#include "prepare/region/feasibility.hpp"
#include "prepare/region/undefined.hpp"
#include "prepare/region/zero_denominator.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

struct Part {
  Problem problem;
  std::optional<Owner> undefined;  // The function whose denominator is zero throughout, if any.
};

Problem where(Problem problem, const Form& form, const Interval& range) {
  problem.rows.push_back(row_for(problem, form, range));
  return problem;
}

/// Calls `take(problem, sign)` for each sign that the denominator may have, with the part where it has it.
/// With continuous variables the parts include their borders, which is harmless once the border proves empty.
void for_each_sign(Problem problem, const Form& denominator, SolveMonitor& monitor,
                   const std::function<void(Problem, int)>& take) {
  const Interval range = range_of(denominator, problem.box);
  if (range.lower && range.lower->sign() > 0) return take(std::move(problem), 1);
  if (range.upper && range.upper->sign() < 0) return take(std::move(problem), -1);
  bool is_split = false;
  for (const int sign : {0, -1, 1}) {
    if (sign > 0 && !is_split) return take(std::move(problem), 1);
    const int nearest = problem.is_whole(denominator) ? sign : 0;
    Interval values{nearest, nearest};
    if (sign != 0) end_at(values, sign > 0).reset();
    Problem part = where(problem, denominator, values);
    if (!propagate(part, monitor) || !find_solution(part, monitor)) continue;
    is_split = true;
    take(std::move(part), sign);
  }
}

/// Multiplies both parts of a ratio until its denominator is at least 1. That ends: the solutions form a
/// closed set, on which the denominator is never zero.
void lift_denominator(Problem& piece, std::size_t criterion, SolveMonitor& monitor) {
  constexpr int kFactor = 16;
  Criterion& ratio = piece.criteria[criterion];
  const Form& denominator = ratio.denominator;
  if (piece.is_whole(denominator) || range_of(denominator, piece.box).lower >= 1) return;
  while (find_solution(where(piece, denominator, {.upper = 1}), monitor)) ratio = rescaled(ratio, kFactor);
  piece.rows.push_back(exact_row(denominator, {.lower = 1}));
}

}  // namespace

Pieces split_by_sign(const Model& model, const ScaledModel& scaled, Problem problem, SolveMonitor& monitor) {
  if (!tighten_quickly(problem, monitor)) return {};
  const std::vector<RatioRow>& ratio_rows = scaled.ratio_rows;
  const Box box = problem.box;
  const std::vector<Criterion> ratios =
      scaled.skips_undefined ? ratios_of(problem, ratio_rows) : std::vector<Criterion>();
  const auto refuse_if_feasible = [&](const Problem& part, const Owner& owner) {
    // With continuous variables the parts beside a zero include it, so it cannot be skipped here.
    const bool may_skip = part.is_whole(owner.denominator);
    if (const std::optional<SparseVector> x =
            find_defined(part, std::span(ratios).first(may_skip ? ratios.size() : 0), monitor)) {
      throw zero_denominator(model, scaled, owner, range_of(owner.denominator, box),
                             to_assignments(scaled, *x));
    }
  };

  // A zero in one ratio row is no error where another row excludes the point, so those parts wait.
  std::vector<Part> parts;
  parts.push_back({std::move(problem), {}});
  for (const RatioRow& row : ratio_rows) {
    const Owner owner = owner_of(model, row);
    for (Part& part : std::exchange(parts, {})) {
      for_each_sign(std::move(part.problem), owner.denominator, monitor, [&](Problem side, int sign) {
        if (sign != 0) append_rows({row.constraint, rescaled(row.ratio, sign), row.lower, row.upper}, side);
        parts.push_back({std::move(side), sign == 0 ? owner : part.undefined});
      });
    }
  }
  Pieces pieces;
  for (Part& part : parts) {
    if (part.undefined) {
      refuse_if_feasible(part.problem, *part.undefined);
    } else if (ratio_rows.empty() || tighten_quickly(part.problem, monitor)) {
      pieces.push_back(std::move(part.problem));
    }
  }

  for (std::size_t i = 0; i < model.objectives.size() + model.preferences.size(); ++i) {
    for (Problem& piece : std::exchange(pieces, {})) {
      const Form denominator = piece.criteria[i].denominator;
      for_each_sign(std::move(piece), denominator, monitor, [&](Problem side, int sign) {
        if (sign == 0) return refuse_if_feasible(side, owner_of(model, i, side.criteria[i]));
        if (sign < 0) side.criteria[i] = rescaled(side.criteria[i], sign);
        lift_denominator(side, i, monitor);
        pieces.push_back(std::move(side));
      });
    }
  }
  return pieces;
}

}  // namespace paretio
