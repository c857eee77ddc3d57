#include "prepare/extrema/upper_bounds.hpp"

#include <algorithm>

#include "exact/arithmetic.hpp"
#include "model/canonical.hpp"
#include "prepare/region/bounds.hpp"
#include "presolve/propagation.hpp"

namespace paretio {
namespace {

/// Also holds each ratio row whose denominator the box keeps from changing its sign.
Problem relaxation_of(ScaledModel& scaled) {
  Problem problem = std::move(scaled.problem);
  for (RatioRow& row : scaled.ratio_rows) {
    const Interval range = range_of(row.ratio.denominator, problem.box);
    if (range.lower && range.lower->sign() > 0) append_rows(row, problem);
  }
  return problem;
}

/// The terms are the factor times these whole ones, of which the first is positive.
std::pair<SparseVector, Rational> factored(const Affine& affine) {
  const Rational& first = affine.terms.front().coefficient;
  Integer multiple = 1;
  for (const Term& term : affine.terms) multiple = lcm(multiple, (term.coefficient / first).denominator());
  SparseVector terms;
  terms.reserve(affine.terms.size());
  for (const Term& term : affine.terms)
    terms.push_back({term.variable, (term.coefficient / first * multiple).numerator()});
  return {std::move(terms), first / multiple};
}

}  // namespace

UpperBounds::UpperBounds(const Model& model, std::size_t stated_variables, SolveMonitor& monitor)
    : model_(model), stated_variables_(stated_variables), monitor_(monitor) {
  ScaledModel scaled = scale(model);
  Problem problem = relaxation_of(scaled);
  for (const Constraint& row : model.constraints) {
    const auto [top, bottom] = canonical(row.function);
    if (top.terms.empty() || !bottom.terms.empty() || bottom.constant != 1) continue;
    auto [terms, factor] = factored(top);
    Ends& ends = rows_[std::move(terms)];
    auto& from_lower = factor > 0 ? ends.lower : ends.upper;
    auto& from_upper = factor > 0 ? ends.upper : ends.lower;
    if (row.lower) from_lower = (*row.lower - top.constant) / factor;
    if (row.upper) from_upper = (*row.upper - top.constant) / factor;
  }
  is_infeasible_ = !propagate(problem, monitor);
  for (std::size_t j = 0; j < problem.box.size(); ++j) {
    const auto to_user = [&](const std::optional<Integer>& end) {
      return end ? std::optional(Rational(*end, scaled.stretch[j])) : std::nullopt;
    };
    ends_.push_back({to_user(problem.box[j].lower), to_user(problem.box[j].upper)});
  }
}

void UpperBounds::note(std::size_t variable, int direction, const Rational& value) {
  std::optional<Rational>& end = direction > 0 ? ends_[variable].upper : ends_[variable].lower;
  if (!end || direction * value < direction * *end) end = value;
}

std::optional<Rational> UpperBounds::by_bounds(const Affine& function) const {
  Rational most = function.constant;
  for (const auto& [j, coefficient] : function.terms) {
    const std::optional<Rational>& end = coefficient > 0 ? ends_[j].upper : ends_[j].lower;
    if (!end) return std::nullopt;
    most += coefficient * *end;
  }
  return most;
}

std::variant<Rational, OpenEnd> UpperBounds::of(const Affine& function) {
  if (is_infeasible_) return Rational(0);
  const Affine plain = canonical(Ratio{function}).numerator;
  const std::optional<Rational> box = by_bounds(plain);
  const std::optional<Rational> row = plain.terms.empty() ? std::nullopt : by_row(plain);
  if (!box && !row) return by_program(plain);
  return box && row ? std::min(*box, *row) : box ? *box : *row;
}

std::optional<Rational> UpperBounds::by_row(const Affine& function) const {
  const auto [terms, factor] = factored(function);
  const auto row = rows_.find(terms);
  if (row == rows_.end()) return std::nullopt;
  const std::optional<Rational>& end = factor > 0 ? row->second.upper : row->second.lower;
  return end ? std::optional(factor * *end + function.constant) : std::nullopt;
}

std::variant<Rational, OpenEnd> UpperBounds::by_program(const Affine& function) {
  monitor_.check();
  Model asked{model_.variables, {{"", Sense::maximize, {function}}}, {}, model_.constraints, {}, {}};
  ScaledModel scaled = scale(asked);
  const Problem problem = relaxation_of(scaled);
  const Form& form = problem.criteria.front().numerator;
  const std::optional<Generator> best = relaxed_maximum(problem, form, monitor_);
  is_infeasible_ = !best;
  if (is_infeasible_) return Rational(0);
  if (best->is_point()) return scaled.units.front().to_user(Rational(best->forms[0], best->t));
  // The stated variables come first, and a helper runs off only with one of them.
  const auto gains = [&](const Entry& step) { return evaluate(form, {step}).sign() > 0; };
  const auto own = std::ranges::find_if(best->x, gains);
  const Entry& step = own != best->x.end() && own->index < stated_variables_ ? *own : best->x.front();
  return OpenEnd{step.index, step.value.sign() > 0};
}

}  // namespace paretio
