#include "prepare/region/zero_denominator.hpp"

#include <fmt/format.h>

#include "exact/decimal.hpp"
#include "model/extrema.hpp"
#include "model/validation.hpp"

namespace paretio {
namespace {

bool has_zero_numerator(const Model& model, const Owner& owner, const std::vector<Assignment>& point) {
  const Ratio& function = owner.is_constraint ? model.constraints[owner.index].function
                                              : criterion_at(model, owner.index).function;
  return PointValues(model, dense_values(point, model.variables.size())).of(function.numerator).sign() == 0;
}

std::string whole_remedy(const Model& model, const Form& form, const Interval& range) {
  const Row above = make_row(form, {.lower = 1});
  const Row below = make_row(form, {.upper = -1});
  const std::string terms = describe_terms(model, above.terms);
  const std::string positive = fmt::format("'{} >= {}'", terms, above.range.lower->to_string());
  const std::string negative = fmt::format("'{} <= {}'", terms, below.range.upper->to_string());
  if (range.lower && range.lower->sign() >= 0) return "the constraint " + positive;
  if (range.upper && range.upper->sign() <= 0) return "the constraint " + negative;
  return fmt::format("the constraint {} (or {}, to keep it negative)", positive, negative);
}

/// The distance from zero is only an example, because no distance is right for every model.
std::string continuous_remedy(const Model& model, const ScaledModel& scaled, const Form& form,
                              const Interval& range) {
  SparseVector terms = form.terms;
  for (Entry& term : terms) term.value *= scaled.stretch[term.index];
  const int side = range.upper && range.upper->sign() <= 0 ? -1 : 1;
  return fmt::format("a constraint that keeps it away from zero, such as '{} {} {}'",
                     describe_terms(model, terms),
                     side > 0 ? ">=" : "<=", readable(Rational(side, 1000) - form.constant));
}

}  // namespace

Owner owner_of(const Model& model, const RatioRow& row) {
  return {describe_constraint(model, row.constraint), model.constraints[row.constraint].place,
          row.ratio.denominator, true, row.constraint};
}

Owner owner_of(const Model& model, std::size_t criterion, const Criterion& ratio) {
  return {describe_criterion(model, criterion), criterion_at(model, criterion).place, ratio.denominator,
          false, criterion};
}

ModelError zero_denominator(const Model& model, const ScaledModel& scaled, const Owner& owner,
                            const Interval& range, const std::vector<Assignment>& point) {
  const Form& form = owner.denominator;
  const Model& stated = scaled.stated ? *scaled.stated : model;
  if (form.terms.empty()) {
    return error_at(model.source, owner.place,
                    fmt::format("the denominator of {} is always zero", owner.description));
  }
  return error_at(
      model.source, owner.place,
      fmt::format("the denominator of {} is zero at a feasible point: {}. To exclude it, add {}{}",
                  owner.description, describe_solution(stated, point),
                  scaled.problem.is_whole(form) ? whole_remedy(model, form, range)
                                                : continuous_remedy(model, scaled, form, range),
                  has_zero_numerator(stated, owner, point) && !scaled.skips_undefined
                      ? ". Or leave out all solutions at which a ratio is 0/0, with --skip-undefined"
                      : ""));
}

ModelError near_undefined(const Model& model, const ScaledModel& scaled, const Owner& owner, int sign) {
  const Interval side = sign > 0 ? Interval{.lower = 0} : Interval{.upper = 0};
  return error_at(model.source, owner.place,
                  fmt::format("continuous variables come as near as one likes to where {} is 0/0, and may "
                              "gain on the way, so the best solutions need not exist. Add {}",
                              owner.description, continuous_remedy(model, scaled, owner.denominator, side)));
}

}  // namespace paretio
