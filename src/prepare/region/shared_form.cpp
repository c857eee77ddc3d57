#include "prepare/region/shared_form.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lp/exact/optimizer.hpp"
#include "model/validation.hpp"
#include "prepare/region/zero_denominator.hpp"

namespace paretio {
namespace {

/// The sign of a form on a region, or 0 with a point at which it vanishes. On an empty region, any sign.
struct Sign {
  int sign = 1;
  Generator zero = {};
};

std::optional<Generator> any_point(const Box& box, std::vector<Row> rows, const Form& form,
                                   SolveMonitor& monitor) {
  const Program program(box, std::move(rows), {form});
  Optimizer optimizer(program, monitor);
  if (!optimizer.make_feasible()) return std::nullopt;
  return optimizer.solution().point();
}

Sign sign_of(const Form& form, const SharedForm& region, SolveMonitor& monitor) {
  const Interval range = range_of(form, region.box);
  if (range.lower && range.lower->sign() > 0) return {1};
  if (range.upper && range.upper->sign() < 0) return {-1};
  std::vector<Row> rows = region.rows;
  rows.push_back(exact_row(form, {0, 0}));
  if (std::optional<Generator> zero = any_point(region.box, std::move(rows), form, monitor))
    return {0, std::move(*zero)};
  // The region is convex, so one point tells for all.
  const std::optional<Generator> point = any_point(region.box, region.rows, form, monitor);
  return {point ? point->forms.front().sign() : 1};
}

/// The first objective that has the shared denominator, and the first that has another. A constant goes with
/// any.
struct DenominatorOwners {
  std::size_t owner = 0;
  std::optional<std::size_t> other = {};
};

DenominatorOwners compare_denominators(const Model& model, const ScaledModel& scaled) {
  const std::vector<Criterion>& criteria = scaled.problem.criteria;
  std::optional<std::size_t> owner;
  for (std::size_t i = 0; i < model.objectives.size(); ++i) {
    const Form& denominator = criteria[i].denominator;
    if (denominator == Form{}) return {i};
    if (criteria[i].is_linear() && criteria[i].numerator == Form{}) continue;
    if (!owner) owner = i;
    const Form& shared = criteria[*owner].denominator;
    if (denominator != shared && negated(denominator) != shared) return {*owner, i};
  }
  return {owner.value_or(0)};
}

std::size_t owner_of_denominator(const Model& model, const ScaledModel& scaled) {
  const auto [owner, other] = compare_denominators(model, scaled);
  if (!other) return owner;
  const std::vector<Criterion>& criteria = scaled.problem.criteria;
  const bool has_linear = criteria[*other].is_linear() || criteria[owner].is_linear();
  throw error_at(
      model.source, model.objectives[*other].place,
      fmt::format("{} and {} have different denominators{}. With continuous variables such a front "
                  "is curved, and has no corners to list. The method auto approximates it",
                  describe_criterion(model, owner), describe_criterion(model, *other),
                  has_linear ? " (that of a linear objective is 1)" : ""));
}

}  // namespace

Generator generator_at(const SharedForm& shared, SparseVector solution) {
  Generator point{{}, divisor_of(solution), {}};
  for (const Form& form : shared.forms) point.forms.push_back(evaluate(form, solution));
  if (point.t != 1) solution.pop_back();
  point.x = std::move(solution);
  return point;
}

bool has_one_denominator(const Model& model, const ScaledModel& scaled) {
  return !compare_denominators(model, scaled).other;
}

SharedForm share_denominator(const Model& model, const ScaledModel& scaled, SolveMonitor& monitor) {
  const std::size_t owner = owner_of_denominator(model, scaled);
  const std::vector<Criterion>& criteria = scaled.problem.criteria;
  SharedForm shared{scaled.problem.box, scaled.problem.rows, {}};
  const auto refusal = [&](const Owner& function, const Generator& zero) {
    return zero_denominator(model, scaled, function, range_of(function.denominator, shared.box),
                            to_assignments(scaled, zero.x, zero.t));
  };

  // One ratio row may keep the denominator of another away from zero, so those in doubt wait.
  for (std::vector<RatioRow> waiting = scaled.ratio_rows; !waiting.empty();) {
    Sign last;
    const auto add = [&](const RatioRow& row) {
      last = sign_of(row.ratio.denominator, shared, monitor);
      if (last.sign == 0) return false;
      const Criterion ratio = rescaled(row.ratio, last.sign);
      if (row.lower) shared.rows.push_back(exact_row(excess(ratio, *row.lower), {.lower = 0}));
      if (row.upper) shared.rows.push_back(exact_row(excess(ratio, *row.upper), {.upper = 0}));
      return true;
    };
    if (std::erase_if(waiting, add) == 0) throw refusal(owner_of(model, waiting.back()), last.zero);
  }

  const auto positive = [&](std::size_t i) {
    const Sign found = sign_of(criteria[i].denominator, shared, monitor);
    if (found.sign == 0) throw refusal(owner_of(model, i, criteria[i]), found.zero);
    return rescaled(criteria[i], found.sign);
  };
  const Form denominator = positive(owner).denominator;
  for (const auto& [top, bottom] : std::span(criteria).first(model.objectives.size()))
    shared.forms.push_back(bottom == denominator ? top : negated(top));
  shared.forms.push_back(denominator);
  for (std::size_t i = model.objectives.size(); i < criteria.size(); ++i) {
    Criterion preference = positive(i);
    shared.forms.push_back(std::move(preference.numerator));
    shared.forms.push_back(std::move(preference.denominator));
  }
  return shared;
}

}  // namespace paretio
