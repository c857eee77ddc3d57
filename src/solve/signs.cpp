#include "solve/signs.hpp"

#include <fmt/core.h>

#include <functional>

#include "model/propagation.hpp"
#include "model/validation.hpp"
#include "solve/bounds.hpp"
#include "solve/feasibility.hpp"

namespace paretio {
namespace {

/// A function with a denominator, as a message needs it.
struct Owner {
  std::string description;
  Place place;
  Form denominator;
};

struct Part {
  Problem problem;
  std::optional<Owner> undefined;  // The function whose denominator is zero throughout, if any.
};

Problem where(Problem problem, const Form& form, const Interval& range) {
  problem.rows.push_back(make_row(form, range));
  return problem;
}

/// Calls `take(problem, sign)` for each sign that the denominator may have, with the part where it has it.
void for_each_sign(Problem problem, const Form& denominator, Watch& watch,
                   const std::function<void(Problem, int)>& take) {
  const Interval range = range_of(denominator, problem.box);
  if (range.lower && range.lower->sign() > 0) return take(std::move(problem), 1);
  if (range.upper && range.upper->sign() < 0) return take(std::move(problem), -1);
  bool is_split = false;
  for (const int sign : {0, -1, 1}) {
    if (sign > 0 && !is_split) return take(std::move(problem), 1);
    Interval values{sign, sign};
    if (sign != 0) (sign > 0 ? values.upper : values.lower).reset();
    Problem part = where(problem, denominator, values);
    if (!propagate(part.rows, part.box, watch) || !find_solution(part, watch)) continue;
    is_split = true;
    take(std::move(part), sign);
  }
}

Criterion with_sign(const Criterion& ratio, int sign) {
  return sign > 0 ? ratio : Criterion{negated(ratio.numerator), negated(ratio.denominator)};
}

ModelError zero_denominator(const Model& model, const Owner& owner, const Box& box, const SparseVector& x) {
  const Form& form = owner.denominator;
  if (form.terms.empty()) {
    return error_at(model.source, owner.place,
                    fmt::format("the denominator of {} is always zero", owner.description));
  }
  std::vector<Assignment> point;
  point.reserve(x.size());
  for (const auto& [variable, value] : x) point.push_back({variable, value});
  const Interval range = range_of(form, box);
  const Row above = make_row(form, {.lower = 1});
  const Row below = make_row(form, {.upper = -1});
  const std::string terms = describe_terms(model, above.terms);
  const std::string positive = fmt::format("'{} >= {}'", terms, above.range.lower->to_string());
  const std::string negative = fmt::format("'{} <= {}'", terms, below.range.upper->to_string());
  std::string remedy = positive + " (or " + negative + ", to keep it negative)";
  if (range.upper && range.upper->sign() <= 0) remedy = negative;
  if (range.lower && range.lower->sign() >= 0) remedy = positive;
  return error_at(
      model.source, owner.place,
      fmt::format(
          "the denominator of {} is zero at a feasible point: {}. To exclude it, add the constraint {}",
          owner.description, describe_solution(model, point), remedy));
}

}  // namespace

Pieces split_by_sign(const Model& model, Problem problem, const std::vector<RatioRow>& ratio_rows,
                     Watch& watch) {
  if (!tighten_quickly(problem, watch)) return {};
  const Box box = problem.box;
  const auto refuse_if_feasible = [&](const Problem& part, const Owner& owner) {
    if (const std::optional<SparseVector> x = find_solution(part, watch)) {
      throw zero_denominator(model, owner, box, *x);
    }
  };

  // A zero in one ratio row is no error where another row excludes the point, so those parts wait.
  std::vector<Part> parts;
  parts.push_back({std::move(problem), {}});
  for (const RatioRow& row : ratio_rows) {
    const Owner owner{describe_constraint(model, row.constraint), model.constraints[row.constraint].place,
                      row.ratio.denominator};
    for (Part& part : std::exchange(parts, {})) {
      for_each_sign(std::move(part.problem), owner.denominator, watch, [&](Problem side, int sign) {
        if (sign != 0) {
          append_rows({row.constraint, with_sign(row.ratio, sign), row.lower, row.upper}, side.rows);
        }
        parts.push_back({std::move(side), sign == 0 ? owner : part.undefined});
      });
    }
  }
  Pieces pieces;
  for (Part& part : parts) {
    if (part.undefined) {
      refuse_if_feasible(part.problem, *part.undefined);
    } else if (ratio_rows.empty() || tighten_quickly(part.problem, watch)) {
      pieces.push_back(std::move(part.problem));
    }
  }

  for (std::size_t i = 0; i < model.objectives.size() + model.preferences.size(); ++i) {
    for (Problem& piece : std::exchange(pieces, {})) {
      const Form denominator = piece.criteria[i].denominator;
      for_each_sign(std::move(piece), denominator, watch, [&](Problem side, int sign) {
        if (sign == 0) {
          return refuse_if_feasible(
              side, {describe_criterion(model, i), criterion_at(model, i).place, denominator});
        }
        if (sign < 0) side.criteria[i] = with_sign(side.criteria[i], sign);
        pieces.push_back(std::move(side));
      });
    }
  }
  return pieces;
}

}  // namespace paretio
